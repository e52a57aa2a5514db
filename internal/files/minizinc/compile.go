package minizinc

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A Model is a MiniZinc model with its data, which can be compiled with any subset of its
// constraints.
type Model struct {
	compiler string
	folder   string   // temporary, with the solver library and copies of the sources
	command  []string // the arguments of each compilation
	named    []*source
	sources  []*source // also those that are included
}

// Open takes the model and data files, and assignments as for the compiler's -D.
func Open(files, assignments []string) (*Model, error) {
	m := &Model{}
	for _, name := range files {
		if err := m.add(name); err != nil {
			return nil, err
		}
	}
	for _, assignment := range assignments {
		m.command = append(m.command, "-D", assignment)
	}
	var err error
	if m.compiler, err = exec.LookPath("minizinc"); err != nil {
		return nil, fmt.Errorf("%s needs the program minizinc, which is not on the PATH: install it from https://www.minizinc.org, or give a .fzn file", files[0])
	}
	if m.folder, err = os.MkdirTemp("", "starfold-"); err != nil {
		return nil, err
	}
	// The compiler never runs the solver, but wants one that exists.
	solver, err := Install(m.folder, m.compiler, "0.0.0")
	if err != nil {
		return nil, errors.Join(err, m.Close())
	}
	m.command = append(m.command, "--solver", solver, "--compile", "--no-output-ozn", "--output-fzn-to-stdout")
	return m, nil
}

func (m *Model) add(name string) error {
	switch filepath.Ext(name) {
	case ".mzn":
		s, err := m.load(name)
		m.named = append(m.named, s)
		return err
	case ".dzn", ".json":
		m.command = append(m.command, "--data", name)
		_, err := os.Stat(name)
		return err
	}
	return fmt.Errorf("%s is neither a model nor data: its name should end in .mzn, .dzn or .json", name)
}

// Close removes the temporary files.
func (m *Model) Close() error { return os.RemoveAll(m.folder) }

// Flat is what the compiler printed.
type Flat struct {
	Text     []byte
	warnings string
}

// Compile compiles the model as it is.
func (m *Model) Compile(ctx context.Context) (Flat, error) {
	return m.compile(ctx, func(s *source) string { return s.path })
}

// CompileTraced keeps each constraint's path, and most constraints out of the domains. The
// compiler still merges equal variables and narrows its own ones, and leaves no trace of why.
func (m *Model) CompileTraced(ctx context.Context) (Flat, error) {
	return m.compile(ctx, func(s *source) string { return s.path }, "-g", "--keep-paths", "--no-optimize", "--no-chain-compression")
}

// CompileOnly compiles the declarations, and of the constraints just the members.
func (m *Model) CompileOnly(ctx context.Context, members []Member) (Flat, error) {
	indices := map[*item][]string{}
	for _, member := range members {
		indices[member.item] = append(indices[member.item], member.indices)
	}
	return m.compileCopies(ctx, func(s *source) string { return s.withOnly(indices, guarded) })
}

func (m *Model) compileCopies(ctx context.Context, text func(*source) string, flags ...string) (Flat, error) {
	copyPath := func(s *source) string { return filepath.Join(m.folder, s.copyName()) }
	for _, s := range m.sources {
		if err := os.WriteFile(copyPath(s), []byte(text(s)), 0o600); err != nil {
			return Flat{}, err
		}
	}
	return m.compile(ctx, copyPath, flags...)
}

func (m *Model) compile(ctx context.Context, path func(*source) string, flags ...string) (Flat, error) {
	args := slices.Concat(m.command, flags)
	for _, s := range m.named {
		args = append(args, path(s))
	}
	var text, complaints bytes.Buffer
	command := exec.CommandContext(ctx, m.compiler, args...)
	command.Stdout, command.Stderr = &text, &complaints
	command.WaitDelay = time.Second // A wrapper's child may keep the pipes open.
	err := command.Run()
	switch {
	case ctx.Err() != nil:
		return Flat{}, ctx.Err()
	case err != nil:
		return Flat{}, fmt.Errorf("MiniZinc cannot compile %s (%w):\n%s", m.sources[0].name, err, strings.TrimSpace(complaints.String()))
	}
	return Flat{text.Bytes(), complaints.String()}, nil
}
