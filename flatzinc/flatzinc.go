// Package flatzinc reads FlatZinc, the language that MiniZinc compiles models to,
// and reads and writes solutions in its protocol.
//
// It has integers, Booleans, sets, and floats that are functions of those. Files may be
// text or JSON, plain or packed with gzip, bzip2, xz or lzma, and in UTF-8, UTF-16 or
// Latin-1. What the package cannot represent it refuses by name.
package flatzinc

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/model"
)

var (
	// ErrUnsupported means that a file has a type or predicate that this package lacks.
	ErrUnsupported = input.ErrUnsupported
	// ErrTooLarge means that a file passes a limit on size or nesting.
	ErrTooLarge = input.ErrTooLarge
	// ErrRounded is the warning that some floats are not exact.
	ErrRounded = errors.New("a float here has no exact form within 17 digits: it is computed in doubles, and compared to about 13 digits")
)

// An Error is a fault at one line of a file. It has the fields File, Line and Err,
// and unwraps to the last.
type Error = input.Error

// An Instance is a model with what its file asks to have printed.
type Instance struct {
	// Model has a variable with the values 0 and 1 for each Boolean one. It is
	// projected on the outputs.
	Model   *model.Model
	Outputs []Output
	// Unbounded lists the variables to which the file gives no bounds, even through
	// its constraints, or none that the solver can hold. Model has invented ones for
	// them, so it may lack solutions: see [Instance.IsConclusive].
	Unbounded []model.Var
	// ObjectiveUnit is set if the objective is a float. Model then has it as a number of these.
	ObjectiveUnit *big.Rat
	// Warnings describe the search annotations that will not be followed, and [ErrRounded].
	Warnings []*Error

	file    string
	arrays  []Output // of variables, with names from the model
	isBool  []bool   // of each variable
	written *written // unless all variables are narrow
}

// Read reads an instance. The name stands for the file in errors, which are of
// type [*Error].
func Read(ctx context.Context, name string, r io.Reader) (instance *Instance, err error) {
	defer input.Catch(name, &err)
	return newReader(ctx, name, r).instance(), nil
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

// The limits keep any file within 2 GiB of memory. They are listed for users in
// docs/minizinc.md.
const (
	maxTextBytes  = 256 << 20
	maxVariables  = 4_000_000
	maxNesting    = 1000
	maxModelBytes = 768 << 20
)

// An array can be named many times over, so the reader charges what it builds, at
// about these prices in bytes.
const (
	variableBytes   = 192
	constraintBytes = 128
	termBytes       = 24
)

// doubling grows twofold. A builder left to itself would copy a large text five times over.
type doubling struct{ strings.Builder }

func (d *doubling) Write(p []byte) (int, error) {
	d.Grow(len(p))
	return d.Builder.Write(p)
}

func readText(ctx context.Context, r io.Reader) string {
	decoded, err := input.Open(ctx, r)
	var text doubling
	if err == nil {
		_, err = io.Copy(&text, io.LimitReader(decoded, maxTextBytes+1))
	}
	if err == nil && text.Len() > maxTextBytes {
		err = fmt.Errorf("%w of %d MiB on the size of FlatZinc", ErrTooLarge, maxTextBytes>>20)
	}
	if err != nil {
		input.Fail(1+strings.Count(text.String(), "\n"), "%w", err)
	}
	return text.String()
}
