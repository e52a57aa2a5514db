package xcsp3

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/model"
)

// ReadLabelled is [Read] for a model whose conflicts are to be explained. Each origin has
// a name and a text. Those of a member of a group or slide show its arguments.
func ReadLabelled(ctx context.Context, name string, r io.Reader) (instance *Instance, err error) {
	defer input.Catch(name, &err)
	reader := newReader(ctx, newInstance(name), open(ctx, r))
	reader.labels = &labels{}
	reader.instance()
	return reader.Instance, nil
}

// labels has the name and text of the constraint being built, if those are wanted.
type labels struct {
	input.Namesakes
	name, text string
}

func (r *reader) origin() model.Origin {
	if r.labels == nil {
		return model.Origin{Line: r.line}
	}
	return model.Origin{Name: r.labels.name, Line: r.line, Text: r.labels.text}
}

// label describes the constraint e, which is about to be built.
func (r *reader) label(e *element) {
	if r.labels == nil {
		return
	}
	name := e.remark()
	for _, around := range slices.Backward(r.enclosing) {
		name = cmp.Or(name, around.remark())
	}
	name = cmp.Or(name, e.name)
	if r.template != nil {
		words := make([]string, min(len(r.arguments.terms), input.ExcerptBytes))
		for i := range words {
			words[i] = r.spellArgument(i)
		}
		name += "(" + strings.Join(words, ",") + ")"
	}
	var text strings.Builder
	r.quote(&text, e)
	r.labels.text = input.Excerpt(text.String())
	r.labels.name = r.labels.Distinct(r.line, input.Excerpt(name), r.labels.text)
	r.charge(r.line, elementBytes+len(r.labels.name)+len(r.labels.text))
}

// labelObjective makes a constraint of the demand that the objective has a value, since
// that can be part of a conflict.
func (r *reader) labelObjective(e *element) {
	r.label(e)
	for _, o := range r.Model.Objectives() {
		if r.labels != nil && mayBeUndefined(o.Term) {
			r.add(model.Eq(o.Term, o.Term))
		}
	}
}

func mayBeUndefined(e model.Expr) bool {
	call, _ := e.(model.Call)
	_, isLookup := e.(model.Lookup)
	return isLookup || slices.Contains([]model.Op{model.OpDiv, model.OpMod, model.OpPow, model.OpElement}, call.Op) ||
		slices.ContainsFunc(call.Args, mayBeUndefined)
}

func (e *element) remark() string {
	return cmp.Or(e.attribute("id", ""), e.attribute("class", ""), e.attribute("note", ""))
}

// quote writes as much of e as an excerpt needs, with the arguments filled in.
func (r *reader) quote(text *strings.Builder, e *element) {
	if text.Len() > input.ExcerptBytes {
		return
	}
	text.WriteString("<" + e.name)
	for _, a := range e.attributes {
		if !isRemark(a.name) {
			text.WriteString(" " + a.name + `="` + brief(r.filledIn(a.value, r.spellArgument)) + `"`)
		}
	}
	text.WriteString("> ")
	for _, child := range e.children {
		r.quote(text, child)
	}
	if e.table != nil {
		r.spellTable(text, e.table, input.ExcerptBytes)
	}
	text.WriteString(strings.TrimLeft(r.filledIn(input.Excerpt(e.text), r.spellArgument)+" </"+e.name+"> ", " "))
}

// spellTable writes the contents of a table, until the text has some length.
func (r *reader) spellTable(text *strings.Builder, t *table, longest int) {
	for i := 0; i < len(t.values) && text.Len() <= longest; i++ {
		span := t.values[i]
		if text.WriteString(r.spellValue(span.Min)); span.Max > span.Min {
			text.WriteString(".." + r.spellValue(span.Max))
		}
		text.WriteByte(' ')
	}
	writeRow := func(arity int, cell func(i int) string) {
		cells := make([]string, min(arity, longest))
		for i := range cells {
			cells[i] = cell(i)
		}
		text.WriteString("(" + strings.Join(cells, ",") + ")")
	}
	for row := 0; t.tuples != nil && row < t.tuples.Len() && text.Len() <= longest; row++ {
		writeRow(t.tuples.Arity(), func(i int) string { return r.spellValue(t.tuples.At(row, i)) })
	}
	for row := 0; row < len(t.hybrid) && text.Len() <= longest; row++ {
		writeRow(len(t.hybrid[row]), func(i int) string { return r.spellRestriction(t.hybrid[row][i]) })
	}
	text.WriteByte(' ')
}

func (r *reader) spellValue(value int64) string {
	switch {
	case value == model.Any:
		return "*"
	case r.isSymbol(value):
		return r.symbols[value-firstSymbol]
	}
	return strconv.FormatInt(value, 10)
}
