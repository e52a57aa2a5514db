package xcsp3

import (
	"bytes"
	"context"
	"io"
	"iter"

	"github.com/starfold/starfold/model"
)

// A reader builds an Instance. It holds one constraint's elements at a time.
type reader struct {
	*Instance
	ctx    context.Context
	markup *markup
	spent  int64 // towards maxModelBytes
	loaded int   // the part of that which the last loaded elements took

	line      int                // of the constraint being built
	enclosing []*element         // the blocks, group or slide around it
	template  *template          // being applied, or nil
	arguments arguments          // for its parameters
	gathered  []model.Constraint // nil, unless what is added is part of a larger constraint
	tuples    tupleScanner
	text      []byte
	selected  []int

	// script is set if the file is to be written again.
	script *script
	// labels is set if conflicts are to be explained.
	labels *labels
}

func newReader(ctx context.Context, in *Instance, text io.Reader) *reader {
	return &reader{Instance: in, ctx: ctx, markup: newMarkup(text)}
}

func (r *reader) instance() {
	root := r.markup.next(func(text []byte) {
		if len(bytes.Trim(text, spaces)) > 0 {
			fail(r.markup.line, "this is not XCSP3: it should begin with <instance>, not %q", brief(string(bytes.TrimSpace(text))))
		}
	})
	switch {
	case root == nil:
		fail(r.markup.line, "the file is empty: it should hold an <instance>")
	case root.name != "instance":
		fail(root.line, "this is not XCSP3: it should begin with <instance>, not <%s>", root.name)
	}
	if format := root.attribute("format", "XCSP3"); format != "XCSP3" {
		refuse(root.line, "the format "+brief(format))
	}
	if kind := root.attribute("type", "CSP"); kind != "CSP" && kind != "COP" {
		refuse(root.line, "the instance type "+brief(kind))
	}
	for section := range r.children(root) {
		r.section(section)
	}
	if r.Model.NumVars() == 0 {
		fail(root.line, "the instance declares no variables")
	}
	if objective, _ := r.Model.Objective(); objective == nil && root.attribute("type", "") == "COP" {
		fail(root.line, "the instance is of type COP, but has no objective")
	}
	for extra := range r.children(&element{name: "instance"}) {
		fail(extra.line, "<%s> follows the end of the instance", extra.name)
	}
}

func (r *reader) section(e *element) {
	switch e.name {
	case "variables":
		for child := range r.children(e) {
			r.declare(r.load(child))
		}
	case "constraints":
		r.block(e)
	case "objectives":
		r.line = e.line
		r.objectives(r.load(e))
		r.labelObjective(e)
		r.record(e)
	case "annotations":
		r.line = e.line
		r.annotations(r.load(e))
		r.record(e)
	case "presentation":
		refuse(e.line, "XCSP 2.1, which has <presentation>,")
	default:
		refuse(e.line, "<"+e.name+">")
	}
}

// children ranges over the start tags inside e, which may hold no text. The
// loop must read each child to its end.
func (r *reader) children(e *element) iter.Seq[*element] {
	return func(yield func(*element) bool) {
		e.finish()
		onText := func(text []byte) { e.refuseText(text, r.markup.line) }
		for child := r.markup.next(onText); child != nil && yield(child); {
			child = r.markup.next(onText)
		}
	}
}

// load reads the rest of an element whose start tag was the last.
func (r *reader) load(e *element) *element {
	r.spent -= int64(r.loaded)
	r.loaded = 0
	r.loadInto(e, nil)
	return e
}

func (r *reader) loadInto(e, parent *element) {
	if e.name == "supports" || e.name == "conflicts" {
		r.loadTable(e, parent)
		return
	}
	start := len(r.text)
	onText := func(text []byte) {
		if r.text = append(r.text, text...); len(r.text) > maxTextBytes {
			fail(r.markup.line, "%w of %d MiB on the text of <%s>", ErrTooLarge, maxTextBytes>>20, e.name)
		}
	}
	for child := r.markup.next(onText); child != nil; child = r.markup.next(onText) {
		r.loadInto(child, e)
		e.children = append(e.children, child)
	}
	e.text, r.text = string(r.text[start:]), r.text[:start]
	size := elementBytes + len(e.text)
	for _, a := range e.attributes {
		size += elementBytes + len(a.name) + len(a.value)
	}
	r.loaded += size
	r.charge(e.line, size)
}

// add puts a constraint into the model.
func (r *reader) add(c model.Constraint) {
	r.charge(r.line, constraintBytes)
	if r.gathered != nil {
		r.gathered = append(r.gathered, c)
		return
	}
	r.Model.AddFrom(r.origin(), c)
	if err := r.Model.Err(); err != nil {
		fail(r.line, "%w", err)
	}
}
