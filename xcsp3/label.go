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
		name += "(" + r.spell(r.arguments, ",") + ")"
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
	objective, _ := r.Model.Objective()
	if r.labels != nil && objective != nil && mayBeUndefined(objective) {
		r.label(e)
		r.add(model.Eq(objective, objective))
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
			text.WriteString(" " + a.name + `="` + brief(a.value) + `"`)
		}
	}
	text.WriteString("> ")
	for _, child := range e.children {
		r.quote(text, child)
	}
	if e.table != nil {
		r.quoteTable(text, e.table)
	}
	text.WriteString(strings.TrimLeft(r.filledIn(input.Excerpt(e.text))+" </"+e.name+"> ", " "))
}

func (r *reader) quoteTable(text *strings.Builder, t *table) {
	for _, span := range t.values {
		if text.Len() > input.ExcerptBytes {
			return
		}
		if text.WriteString(r.spellValue(span.Min)); span.Max > span.Min {
			text.WriteString(".." + r.spellValue(span.Max))
		}
		text.WriteByte(' ')
	}
	for row := 0; t.tuples != nil && row < t.tuples.Len() && text.Len() <= input.ExcerptBytes; row++ {
		cells := make([]string, min(t.tuples.Arity(), input.ExcerptBytes))
		for i := range cells {
			cells[i] = r.spellValue(t.tuples.At(row, i))
		}
		text.WriteString("(" + strings.Join(cells, ",") + ")")
	}
	text.WriteByte(' ')
}

// filledIn replaces the parameters. It leaves a wrong one for the reader to refuse.
func (r *reader) filledIn(text string) string {
	filled := ""
	for r.template != nil && strings.Contains(text, "%") {
		before, after, _ := strings.Cut(text, "%")
		filled += before
		separator := " "
		if strings.Count(filled, "(") > strings.Count(filled, ")") {
			separator = ","
		}
		digits := leadingDigits(after)
		switch n, err := strconv.Atoi(after[:digits]); {
		case strings.HasPrefix(after, "..."):
			filled, text = filled+r.spell(r.arguments[r.template.parameters:], separator), after[len("..."):]
		case err == nil && n < len(r.arguments):
			filled, text = filled+r.spell(r.arguments[n:n+1], separator), after[digits:]
		default:
			filled, text = filled+"%", after
		}
	}
	return filled + text
}

func (r *reader) spell(terms []model.Expr, separator string) string {
	words := make([]string, min(len(terms), input.ExcerptBytes))
	for i := range words {
		switch term := terms[i].(type) {
		case model.Var:
			words[i] = r.Model.Name(term)
		case model.Const:
			words[i] = r.spellValue(int64(term))
		case model.Call:
			words[i] = r.Model.Format(term)
		}
	}
	return strings.Join(words, separator)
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
