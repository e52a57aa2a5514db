// Package xcsp3 reads instances in the XCSP3 format (https://xcsp.org), and
// reads and writes their solutions.
//
// Files may be plain or packed with gzip, bzip2, xz or lzma, and in UTF-8,
// UTF-16 or Latin-1. What the package cannot represent it refuses by name.
package xcsp3

import (
	"context"
	"io"
	"os"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/model"
)

var (
	// ErrUnsupported means that a file uses a form that this package lacks.
	ErrUnsupported = input.ErrUnsupported
	// ErrTooLarge means that a file passes a limit on size or nesting.
	ErrTooLarge = input.ErrTooLarge
)

// An Error is a fault at one line of a file. It has the fields File, Line and Err,
// and unwraps to the last.
type Error = input.Error

// An Instance is a model with the names that its file gave to things.
type Instance struct {
	Model *model.Model

	file         string
	declarations []*declaration
	declared     map[string]*declaration
	symbols      []string // by value, from firstSymbol
	symbolValues map[string]int64
	isSymbolic   []bool // of each variable
}

// Read reads an instance. The name stands for the file in errors, which are of
// type [*Error].
func Read(ctx context.Context, name string, r io.Reader) (instance *Instance, err error) {
	defer input.Catch(name, &err)
	in := newInstance(name)
	newReader(ctx, in, open(ctx, r)).instance()
	return in, nil
}

func newInstance(file string) *Instance {
	return &Instance{Model: model.New(), file: file, declared: map[string]*declaration{}, symbolValues: map[string]int64{}}
}

// ReadFile reads the instance in the named file.
func ReadFile(ctx context.Context, name string) (*Instance, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Read(ctx, name, file)
}

// Symbol returns the name of a value of v, if v is a symbolic variable.
func (in *Instance) Symbol(v model.Var, value int64) (name string, ok bool) {
	if v.Index() >= len(in.isSymbolic) || !in.isSymbolic[v.Index()] || !in.isSymbol(value) {
		return "", false
	}
	return in.symbols[value-firstSymbol], true
}

// firstSymbol is the value of the first symbol. It is large and not round, so that
// no symbol equals an integer of the file, or a bound that split writes, by accident.
const firstSymbol = 1_100_499_282_097

func (in *Instance) isSymbol(value int64) bool {
	return value >= firstSymbol && value < firstSymbol+int64(len(in.symbols))
}

func open(ctx context.Context, r io.Reader) io.Reader {
	text, err := input.Open(ctx, r)
	if err != nil {
		fail(1, "%w", err)
	}
	return text
}

func fail(line int, format string, args ...any) { input.Fail(line, format, args...) }

func refuse(line int, what string) { fail(line, "%s is %w", what, ErrUnsupported) }
