package flatzinc

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/model"
)

// AppendSolution appends the outputs under a, one a line, and the line that ends a
// solution.
func (in *Instance) AppendSolution(text []byte, a model.Assignment) []byte {
	for i := range in.Outputs {
		text = in.Outputs[i].appendLine(text, a)
	}
	return append(text, separator+"\n"...)
}

func (o *Output) appendLine(text []byte, a model.Assignment) []byte {
	text = append(append(text, o.Name...), " = "...)
	if o.IndexSets != nil {
		text = fmt.Appendf(text, "array%dd(", len(o.IndexSets))
	}
	for _, set := range o.IndexSets {
		text = fmt.Appendf(text, "%d..%d, ", set.Min, set.Max)
	}
	if text = o.AppendValue(text, a); o.IndexSets != nil {
		text = append(text, ')')
	}
	return append(text, ";\n"...)
}

const separator = "----------"

// Solutions ranges over the solutions in a solver's output, as it reads. It passes
// over comments and status lines. If it cannot reach the end, its last pair has the
// reason.
func (in *Instance) Solutions(ctx context.Context, name string, r io.Reader) iter.Seq2[Printed, error] {
	return func(yield func(Printed, error) bool) {
		for part, err := range parts(ctx, name, r) {
			var solution Printed
			if err == nil && part.isSolution {
				solution, err = parseSolution(name, part, in.Outputs)
			}
			if (err != nil || part.isSolution) && (!yield(solution, err) || err != nil) {
				return
			}
		}
	}
}

// CheckOutputs returns an error, with its line, for a constraint on outputs alone that
// the values break. Whether the other variables can complete them takes a search.
func (in *Instance) CheckOutputs(values [][]int64) error {
	m, constraints := in.Declared()
	a, given := make(model.Assignment, in.Model.NumVars()), make([]bool, in.Model.NumVars())
	for i, o := range in.Outputs {
		if o.hasFloats() {
			continue
		}
		if i >= len(values) || len(values[i]) != len(o.Terms) {
			return fmt.Errorf("%w: the values of %s", model.ErrLength, o.Name)
		}
		for k, term := range o.Terms {
			v, isVar := term.(model.Var)
			if isVar && !given[v.Index()] && m.Domain(v).Contains(values[i][k]) {
				m.Restrict(v, model.Values(values[i][k]))
				a[v.Index()], given[v.Index()] = values[i][k], true
			}
			if value, _ := term.Eval(a); value != values[i][k] || isVar && !given[v.Index()] {
				return fmt.Errorf("%d is not a value of %s", values[i][k], o.Name)
			}
		}
	}
	for i, c := range constraints {
		if in.Model.Origin(i).Line == 0 || slices.ContainsFunc(c.Scope(), func(v model.Var) bool { return !given[v.Index()] }) {
			continue
		}
		m.Truncate(m.NumVars(), 0)
		m.Add(c) // It fails if these values overflow.
		if m.Err() == nil && !c.Holds(a) {
			return &Error{File: in.file, Line: in.Model.Origin(i).Line, Err: fmt.Errorf("%s does not hold", in.Model.Format(c))}
		}
	}
	return nil
}

// A part of a solver's output is a solution, or one comment or status line.
type part struct {
	line       int
	text       string
	isSolution bool
	isCutOff   bool // no separator follows the solution
}

func parts(ctx context.Context, name string, r io.Reader) iter.Seq2[part, error] {
	return func(yield func(part, error) bool) {
		number, solution := 0, strings.Builder{}
		first := 0 // line of the solution
		for line, err := range input.Lines(ctx, r) {
			number++
			line = input.Uncoloured(line)
			trimmed, more := strings.TrimSpace(line), true
			if err == nil && solution.Len() > maxTextBytes {
				err = fmt.Errorf("%w of %d MiB on a solution", ErrTooLarge, maxTextBytes>>20)
			}
			switch {
			case err != nil:
				yield(part{}, &Error{File: name, Line: number, Err: err})
				return
			case trimmed == separator:
				more = yield(part{line: cmp.Or(first, number), text: solution.String(), isSolution: true}, nil)
				solution.Reset()
				first = 0
			case trimmed == "" || trimmed[0] == '%' || strings.HasPrefix(trimmed, "====="):
				if more = yield(part{line: number, text: line}, nil); first > 0 {
					solution.WriteByte('\n')
				}
			default:
				first = cmp.Or(first, number)
				solution.WriteString(line + "\n")
			}
			if !more {
				return
			}
		}
		if first > 0 {
			yield(part{line: first, text: solution.String(), isSolution: true, isCutOff: true}, nil)
		}
	}
}
