package xcsp3

import (
	"context"
	"errors"
	"fmt"
	"html"
	"io"
	"strconv"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/restate/mapfile"
	"github.com/starfold/starfold/model"
)

// Extend copies a solver's output for a file from [Reduce], with each <instantiation>
// turned into that of the original. It writes each as soon as it has come. The names
// stand for the map and the output in errors.
func Extend(ctx context.Context, mapName string, mapping io.Reader, name string, output io.Reader, w io.Writer) error {
	m, err := mapfile.Read(ctx, mapName, mapping, mapfile.XCSP3)
	if err != nil {
		return err
	}
	e := newExtender(ctx, m, name)
	for line, err := range input.Lines(ctx, output) {
		if e.number++; err != nil {
			return &Error{File: name, Line: e.number, Err: err}
		}
		text, err := e.take(line)
		if err == nil && text != "" {
			_, err = io.WriteString(w, text)
		}
		if err != nil {
			return err
		}
	}
	if e.pending.Len() > 0 {
		return &Error{File: name, Line: e.first, Err: errors.New("the output is cut off within a solution")}
	}
	return nil
}

type extender struct {
	ctx     context.Context
	mapping *mapfile.Map
	reduced *Instance
	values  [][]model.Expr // of each output

	number, first int // the current line, and that where the pending solution began
	prefix        string
	pending       strings.Builder
}

func newExtender(ctx context.Context, m *mapfile.Map, name string) *extender {
	e := &extender{ctx: ctx, mapping: m, reduced: newInstance(name)}
	in := e.reduced
	in.Model, e.values, _ = m.Decode() // Reading has checked it.
	for x, v := range m.Inputs {
		array := m.Array(v.Type)
		if in.declared[array] == nil {
			in.declared[array] = &declaration{name: array}
		}
		d := in.declared[array]
		d.cells = append(d.cells, in.Model.Var(x))
		d.sizes, in.isSymbolic = []int{len(d.cells)}, append(in.isSymbolic, v.Type == mapfile.Symbol)
	}
	for i, symbol := range m.Symbols {
		in.symbolValues[symbol] = m.FirstSymbol + int64(i)
	}
	return e
}

// take returns what to print for one more line.
func (e *extender) take(line string) (_ string, err error) {
	defer input.Catch(e.reduced.file, &err)
	plain := strings.TrimSpace(input.Uncoloured(line))
	content, isValues := strings.CutPrefix(plain+" ", "v ")
	switch {
	case e.number == 1 && strings.HasPrefix(plain, "{"), plain == "----------":
		fail(e.number, "this is not the ordinary output of an XCSP3 solver")
	case e.pending.Len() == 0 && strings.HasPrefix(strings.TrimSpace(content), "<instantiation"):
		e.first, e.prefix = e.number, plain[:len(plain)+1-len(content)]
	case e.pending.Len() == 0 && isValues && strings.TrimSpace(content) != "":
		fail(e.number, "expected <instantiation> on a v line")
	case e.pending.Len() == 0 || e.prefix != "" && !isValues:
		return line + "\n", nil
	case e.pending.Len() > maxTextBytes:
		fail(e.first, "%w of %d MiB on a solution", ErrTooLarge, maxTextBytes>>20)
	}
	if e.pending.WriteString(content + "\n"); !strings.Contains(content, "</instantiation>") {
		return "", nil
	}
	r := newReader(e.ctx, e.reduced, strings.NewReader(e.pending.String()))
	r.markup.line = e.first
	e.pending.Reset()
	var text strings.Builder
	for solution := range r.children(&element{name: "instantiation"}) {
		text.WriteString(e.prefix + e.extend(r, r.load(solution)) + "\n")
	}
	return text.String(), nil
}

func (e *extender) extend(r *reader, solution *element) string {
	for name := range strings.FieldsSeq(solution.child("list").text) {
		if name, _, _ = strings.Cut(name, "["); r.declared[name] == nil {
			fail(solution.line, "%w", mapfile.Mismatch(name))
		}
	}
	text := []byte("<instantiation")
	for _, a := range solution.attributes {
		text = fmt.Appendf(text, ` %s="%s"`, a.name, html.EscapeString(solution.attribute(a.name, "")))
	}
	isNeeded := make([]bool, r.Model.NumVars())
	for x, in := range e.mapping.Inputs {
		isNeeded[x] = !in.IsFree
	}
	a := r.assignment(solution, isNeeded)
	if err := r.Model.Check(a); err != nil {
		fail(solution.line, "not a solution: %w", err)
	}
	text = append(text, "> <list>"...)
	for _, o := range e.mapping.Outputs {
		text = append(text, " "+o.Name+strings.Repeat("[]", len(o.IndexSets))...)
	}
	text = append(text, " </list> <values>"...)
	for i, o := range e.mapping.Outputs {
		for _, term := range e.values[i] {
			text = e.appendValue(append(text, ' '), o.Type, term, a)
		}
	}
	return string(text) + " </values> </instantiation>"
}

func (e *extender) appendValue(text []byte, kind string, term model.Expr, a model.Assignment) []byte {
	if term == nil {
		return append(text, '*')
	}
	value, _ := term.Eval(a)
	if i := uint64(value - e.mapping.FirstSymbol); kind == mapfile.Symbol && i < uint64(len(e.mapping.Symbols)) {
		return append(text, e.mapping.Symbols[i]...)
	}
	return strconv.AppendInt(text, value, 10)
}
