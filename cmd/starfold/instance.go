package main

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/model"
	"github.com/starfold/starfold/xcsp3"
)

// An instance is a file in either format. Unless it was read to the end, only
// isFlatZinc is set.
type instance struct {
	isFlatZinc bool
	*model.Model
	checksum string
	xcsp3    *xcsp3.Instance
	flatzinc *flatzinc.Instance
}

// readInstance returns when the context ends, even if a pipe has stalled.
func readInstance(ctx context.Context, path string) (*instance, error) {
	var isFlatZinc atomic.Bool
	isFlatZinc.Store(namedLikeFlatZinc(path)) // until the content tells
	in, err := unlessCancelled(ctx, func() (*instance, error) { return load(ctx, path, &isFlatZinc) })
	if err != nil {
		return &instance{isFlatZinc: isFlatZinc.Load()}, err
	}
	return in, nil
}

// unlessCancelled leaves work running if the context ends first.
func unlessCancelled[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var result, nothing T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return nothing, ctx.Err()
	}
}

// An instanceFile is open, decoded, and known to be in one format.
type instanceFile struct {
	io.Closer
	text       io.Reader
	isFlatZinc bool
}

func namedLikeFlatZinc(path string) bool { return strings.Contains(filepath.Base(path), ".fzn") }

func openInstance(ctx context.Context, path string) (*instanceFile, error) {
	file, err := open(path)
	if err != nil {
		return nil, err
	}
	holdCollector()
	text, err := input.Open(ctx, file)
	if err != nil {
		return nil, errors.Join(&input.Error{File: displayName(path), Line: 1, Err: err}, file.Close())
	}
	// Only now, so that an archive's dictionary lies in pages that stay untouched.
	prepareHeap(path)
	first, text := input.FirstByte(text)
	return &instanceFile{file, text, first != '<' && (first != 0 || namedLikeFlatZinc(path))}, nil
}

func load(ctx context.Context, path string, isFlatZinc *atomic.Bool) (*instance, error) {
	file, err := openInstance(ctx, path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	isFlatZinc.Store(file.isFlatZinc)
	return file.read(ctx, displayName(path))
}

func (f *instanceFile) read(ctx context.Context, name string) (in *instance, err error) {
	text, checksum := input.Summed(f.text)
	if in = (&instance{isFlatZinc: f.isFlatZinc}); f.isFlatZinc {
		if in.flatzinc, err = flatzinc.Read(ctx, name, text); err == nil {
			in.Model = in.flatzinc.Model
		}
	} else if in.xcsp3, err = xcsp3.Read(ctx, name, text); err == nil {
		in.Model = in.xcsp3.Model
	}
	in.checksum = checksum()
	return in, err
}

func (in *instance) optimises() bool {
	objective, _ := in.Objective()
	return objective != nil
}

// appendJSON writes an object with the names in their declared order, as no map would.
func (in *instance) appendJSON(text []byte, a model.Assignment) []byte {
	text = append(text, '{')
	field := func(i int, name string) {
		if i > 0 {
			text = append(text, ',')
		}
		text = append(appendString(text, name), ':')
	}
	if in.isFlatZinc {
		for i, o := range in.flatzinc.Outputs {
			field(i, o.Name)
			text = o.AppendJSON(text, a)
		}
		return append(text, '}')
	}
	for x, value := range a {
		field(x, in.Name(in.Var(x)))
		if symbol, ok := in.xcsp3.Symbol(in.Var(x), value); ok {
			text = appendString(text, symbol)
		} else {
			text = strconv.AppendInt(text, value, 10)
		}
	}
	return append(text, '}')
}

// warnOf prints the reader's warnings of one kind.
func (in *instance) warnOf(kind error) {
	if in.flatzinc == nil {
		return
	}
	for _, warning := range in.flatzinc.Warnings {
		if errors.Is(warning, kind) {
			warn(warning.Error())
		}
	}
}
