package flatzinc

import (
	"math"
	"slices"
	"strings"

	"github.com/starfold/starfold/internal/unbounded"
	"github.com/starfold/starfold/model"
)

// A script is what it takes to write a file again.
type script struct {
	predicates   map[string]string
	declarations map[string]declaration
	introduced   []bool // of each variable
	items        []item
	// verbatim has the declarations of set and float variables, which pass through.
	verbatim  []string
	table     string // a predicate for tables of integers that the file uses
	solve     string
	objective model.Expr
	foreign   []model.Var // in annotations that only another solver knows
	// unbounded has the variables that are written without bounds.
	unbounded map[model.Var]bool
}

type declaration struct {
	declaredType
	typeText, valueText string
	isIntroduced        bool
}

// isVerbatim holds for set and float variables, and for arrays of them.
func (d declaration) isVerbatim() bool { return d.isVar && d.kind != termKind && d.length != 0 }

// An item is a constraint as it was written, and the statements that it became.
type item struct {
	call
	text, notes string
	slots       []model.Var
	first, end  int
	isPinned    bool
}

func hasNote(notes []value, name string) bool {
	return slices.ContainsFunc(notes, func(note value) bool { return note.text == name })
}

func (s *script) declare(name string, d declaration, v value) {
	if s.declarations[name] = d; d.isVerbatim() {
		s.verbatim = append(s.verbatim, name)
	}
	for _, term := range append(slices.Clip(v.terms), v.term) {
		if x, isVar := term.(model.Var); isVar && x.Index() == len(s.introduced) {
			s.introduced = append(s.introduced, d.isIntroduced)
		}
	}
}

func appendVariables(vars []model.Var, values []value) []model.Var {
	for _, v := range values {
		for _, term := range append(slices.Clip(v.terms), v.term) {
			if x, isVar := term.(model.Var); isVar {
				vars = append(vars, x)
			}
		}
		vars = appendVariables(vars, v.items)
	}
	return vars
}

func hasSetVariable(values []value) bool {
	return slices.ContainsFunc(values, func(v value) bool { return v.kind == setVariableKind || hasSetVariable(v.items) })
}

// record translates a call, unless it is on sets or floats, or of another solver's predicate.
func (r *reader) record(c *call, text string, notes []value) {
	it := item{call: *c, text: text, slots: appendVariables(nil, c.args), first: len(r.statements)}
	it.args = slices.Clone(c.args)
	r.charge(4*constraintBytes*len(c.args) + termBytes*len(it.slots))
	for _, note := range notes {
		if note.kind == annotationKind && note.items == nil { // such as domain
			it.notes += " :: " + note.text
		}
	}
	base, _ := splitForm(c.name)
	if (builtins[base].meaning != nil || globals[base].post != nil) && !hasSetVariable(c.args) {
		c.translate()
	} else {
		it.isPinned = true
	}
	if strings.HasSuffix(c.name, "table_int") && !it.isPinned || c.name == "starfold_table" {
		r.script.table = c.name
	}
	it.end = len(r.statements)
	r.script.items = append(r.script.items, it)
}

// widestForOthers is the greatest magnitude that all solvers can read.
const widestForOthers = math.MaxInt32 - 1

// setAsideUnbounded leaves the variables without bounds, and all that is said about them,
// to the solver that will read the file. Its range for them is its own.
func (r *reader) setAsideUnbounded() {
	if !unbounded.HasWide(r.Model) {
		return
	}
	p := unbounded.New(r.ctx, r.Model.Clone(), r.constraintsRead())
	reach := func(span model.Interval) int64 { return max(span.Max, -span.Min) }
	for x := range r.Model.NumVars() {
		v := r.Model.Var(x)
		switch declared, _ := r.Model.Bounds(v); {
		case reach(declared) == unbounded.Infinity && reach(p.Implied(v)) > widestForOthers:
			r.script.unbounded[v] = true
		case reach(declared) > unbounded.Wide:
			r.restrict(r.line, v, model.Union(p.Implied(v)))
		}
	}
	for i := range r.script.items {
		if it := &r.script.items[i]; slices.ContainsFunc(it.slots, func(v model.Var) bool { return r.script.unbounded[v] }) {
			it.isPinned = true
			clear(r.statements[it.first:it.end])
		}
	}
}
