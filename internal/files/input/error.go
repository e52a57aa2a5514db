package input

import (
	"errors"
	"fmt"
)

// ErrUnsupported means that a file is valid, but uses a form that its reader lacks.
var ErrUnsupported = errors.New("not supported")

// An Error is a fault at one line of a file.
type Error struct {
	File string
	Line int
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

type fault struct {
	line int
	err  error
}

// Fail unwinds a parser, which would otherwise be mostly error checks, up to [Catch].
func Fail(line int, format string, args ...any) { panic(fault{line, fmt.Errorf(format, args...)}) }

// Catch turns a call of [Fail] into an [Error]. It must be deferred.
func Catch(file string, err *error) {
	switch caught := recover().(type) {
	case nil:
	case fault:
		*err = &Error{File: file, Line: caught.line, Err: caught.err}
	default:
		panic(caught)
	}
}
