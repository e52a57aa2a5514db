package flatzinc

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/restate/mapfile"
	"github.com/starfold/starfold/model"
)

// Extend copies a solver's output for a file from [Reduce], with each solution turned
// into that of the original. It writes each as soon as it has come. The names stand for
// the map and the output in errors.
func Extend(ctx context.Context, mapName string, mapping io.Reader, name string, output io.Reader, w io.Writer) error {
	m, err := mapfile.Read(ctx, mapName, mapping, mapfile.FlatZinc)
	if err != nil {
		return err
	}
	e := newExtender(m)
	for part, err := range parts(ctx, name, output) {
		text := []byte(part.text + "\n")
		if err == nil && part.isSolution {
			text, err = e.extend(name, part)
		}
		if err == nil {
			_, err = w.Write(text)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

type extender struct {
	original   Instance // on the inputs
	printed    []Output
	isVerbatim map[string]bool
}

func newExtender(m *mapfile.Map) *extender {
	inputs, values, _ := m.Decode() // Reading has checked it.
	e := &extender{original: Instance{Model: inputs}, isVerbatim: map[string]bool{}}
	for i, o := range m.Outputs {
		e.original.Outputs = append(e.original.Outputs, Output{Name: o.Name, Terms: values[i], IndexSets: mapfile.Intervals(o.IndexSets), IsBool: o.Type == mapfile.Bool})
		e.isVerbatim[o.Name] = o.Type == mapfile.Verbatim
	}
	for x, in := range m.Inputs {
		i := slices.IndexFunc(e.printed, func(o Output) bool { return o.Name == m.Array(in.Type) })
		if i < 0 {
			i, e.printed = len(e.printed), append(e.printed, Output{Name: m.Array(in.Type)})
		}
		e.printed[i].Terms = append(e.printed[i].Terms, inputs.Var(x))
	}
	return e
}

func (e *extender) extend(name string, p part) (text []byte, err error) {
	defer input.Catch(name, &err)
	given := assignments(p)
	solution := readOutputs(given, p.line, e.printed, e.isVerbatim, mapfile.Mismatch)
	a := make(model.Assignment, e.original.Model.NumVars())
	for i, o := range e.printed {
		for k, v := range model.Add(o.Terms...).Scope() {
			a[v.Index()] = solution.Values[i][k]
		}
	}
	switch err = e.original.Model.Check(a); {
	case p.isCutOff:
		err = errors.New("the output is cut off within a solution")
	case len(e.printed) == 0:
		err = mapfile.Mismatch("solution")
	case err == nil:
		for _, o := range e.original.Outputs {
			if e.isVerbatim[o.Name] {
				text = fmt.Appendf(text, "%s = %s;\n", o.Name, valueOf(given, p.line, o.Name).text)
			} else {
				text = o.appendLine(text, a)
			}
		}
		return append(text, separator+"\n"...), nil
	}
	return nil, &Error{File: name, Line: p.line, Err: err}
}
