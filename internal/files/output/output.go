// Package output writes files whole or not at all.
package output

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// A File is a path, with the function that writes its content.
type File struct {
	Path  string
	Write func(io.Writer) error
}

// WriteFiles writes each file beside its place, and moves them there once all are
// written. A device or pipe, which cannot be replaced, is written last and in place.
func WriteFiles(files ...File) error {
	drafts, places := make([]string, len(files)), make([]string, len(files))
	for i, f := range files {
		places[i] = f.Path
		if resolved, err := filepath.EvalSymlinks(f.Path); err == nil {
			places[i] = resolved
		}
		if info, err := os.Stat(f.Path); err == nil && info.IsDir() {
			return fmt.Errorf("cannot write %s: it is a folder", f.Path)
		} else if err == nil && !info.Mode().IsRegular() {
			continue
		}
		drafts[i] = draftName(places[i])
		defer os.Remove(drafts[i])
		if err := f.writeAt(drafts[i], os.O_CREATE|os.O_EXCL); err != nil {
			return err
		}
	}
	for i, f := range files {
		var err error
		if drafts[i] == "" {
			err = f.writeAt(f.Path, 0)
		} else {
			err = os.Rename(drafts[i], places[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func draftName(path string) string {
	return filepath.Join(filepath.Dir(path), ".starfold-"+strconv.FormatUint(rand.Uint64(), 36))
}

func (f File) writeAt(path string, flags int) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, 0o666)
	if err == nil {
		buffered := bufio.NewWriter(file)
		err = cmp.Or(f.Write(buffered), buffered.Flush(), file.Close())
	}
	if onDraft, ok := errors.AsType[*fs.PathError](err); ok && onDraft.Path == path {
		return fmt.Errorf("cannot write %s: %w", f.Path, onDraft.Err)
	}
	return err
}

// ReplaceFolder has fill write into a fresh folder, which then takes the place of the
// one at path and of all that is in it.
func ReplaceFolder(path string, fill func(fresh string) error) error {
	path = filepath.Clean(path)
	fresh, old := draftName(path), draftName(path)
	if err := os.Mkdir(fresh, 0o777); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	defer os.RemoveAll(fresh)
	if err := fill(fresh); err != nil {
		return err
	}
	if err := os.Rename(path, old); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.Rename(fresh, path); err != nil {
		_ = os.Rename(old, path) // There may have been none.
		return err
	}
	return os.RemoveAll(old)
}

// Bytes returns a file whose content is known.
func Bytes(path string, content []byte) File {
	return File{path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}}
}
