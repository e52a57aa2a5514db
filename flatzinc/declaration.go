package flatzinc

import (
	"fmt"
	"math"
	"slices"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/unbounded"
	"github.com/starfold/starfold/model"
)

// A declared type is that of a name, or of the elements of an array.
type declaredType struct {
	kind          kind
	isVar, isBool bool
	domain        model.Domain
	length        int64 // or -1, if it is no array
}

var (
	booleans = model.Range(0, 1)
	integers = model.Range(-unbounded.Infinity, unbounded.Infinity)
)

func (r *reader) declaredType() (t declaredType) {
	if t.length = -1; r.take("array") {
		r.expect("[")
		first := r.integer()
		r.expect("..")
		if t.length = max(r.integer(), 0); first != 1 {
			r.fail("the index set of an array must start at 1")
		}
		r.expect("]", "of")
	}
	if t.isVar, t.domain = r.take("var"), integers; !t.isVar {
		r.take("par")
	}
	if r.take("set") {
		r.expect("of")
		t.kind = setKind
	}
	switch {
	case r.take("bool"):
		t.isBool, t.domain = true, booleans
	case r.take("int"):
	case r.take("float"):
		t.kind = floatKind
	case r.kind == nameToken && !t.isVar, r.kind == markToken && r.token != "{" && r.token != "-":
		r.unexpected("a declaration, a constraint or a solve item of FlatZinc")
	default:
		v := r.value(0)
		if t.domain = v.set; v.kind == floatKind {
			t.kind = floatKind
		} else if v.kind != setKind {
			r.fail("expected a type, found %s", kindNames[v.kind])
		}
	}
	return t
}

func (r *reader) declaration() {
	start, firstLine := r.start(), r.line
	t := r.declaredType()
	typeText := r.since(start)
	r.expect(":")
	line, name := r.line, r.name()
	if _, taken := r.scalars[name]; taken || r.others[name] != nil {
		input.Fail(line, "%.40s is declared twice", name)
	}
	if t.isVar && t.kind == floatKind && t.length != 0 {
		input.Fail(line, "%.40s is a float variable, and float variables are %w: scale it to an integer", name, ErrUnsupported)
	}
	notes := r.annotations()
	if t.isVar && t.kind == setKind && t.length != 0 && r.token != "=" {
		input.Fail(line, "%.40s is a set variable, and those are %w in FlatZinc: compile the model for Starfold, or with nosets.mzn", name, ErrUnsupported)
	}
	var v value
	var valueText string
	switch {
	case r.take("="):
		valueStart := r.start()
		v = r.value(0)
		valueText = r.since(valueStart)
		r.checkType(line, name, t, &v)
	case !t.isVar:
		r.unexpected(`"=" and the value of ` + name)
	case t.length < 0:
		v.term = r.newVar(line, name, t)
	default:
		for v.kind = termsKind; int64(len(v.terms)) < t.length; {
			r.charge(len(name))
			v.terms = append(v.terms, r.newVar(line, fmt.Sprintf("%s[%d]", name, len(v.terms)+1), t))
		}
	}
	r.label(firstLine, name, r.since(start))
	if r.charge(variableBytes); v.kind == termKind {
		r.scalars[name] = v.term
	} else {
		r.others[name] = new(v)
	}
	r.noteOutput(line, Output{Name: name, IsBool: t.isBool}, &v, notes)
	if t.isVar && v.kind == termsKind && !isIntroduced(name) {
		r.arrays = append(r.arrays, Output{Name: name, Terms: v.terms, IndexSets: []model.Interval{{Min: 1, Max: t.length}}})
	}
	if r.script != nil {
		r.script.declare(name, declaration{t, typeText, valueText, hasNote(notes, "var_is_introduced")}, v)
	}
}

func (r *reader) newVar(line int, name string, t declaredType) model.Var {
	if r.Model.NumVars() == maxVariables {
		input.Fail(line, "%w of %d variables", ErrTooLarge, maxVariables)
	}
	if t.domain.IsEmpty() {
		t.domain = booleans
		r.post(line, model.Or())
	}
	r.charge(variableBytes / 2)
	r.isBool = append(r.isBool, t.isBool)
	return r.Model.NewVar(name, t.domain)
}

func (r *reader) checkType(line int, name string, t declaredType, v *value) {
	mismatch := func() { input.Fail(line, "the value of %.40s does not have its type", name) }
	terms, items := v.terms, v.items
	switch isArray := v.kind == termsKind || v.kind == itemsKind; {
	case isArray != (t.length >= 0):
		mismatch()
	case isArray && int64(len(terms)+len(items)) != t.length:
		input.Fail(line, "%.40s has %d elements, but its type says %d", name, len(terms)+len(items), t.length)
	case v.kind == termKind:
		terms = []model.Expr{v.term}
	case !isArray:
		items = []value{*v}
	}
	if t.kind == floatKind && t.length != 0 {
		v.kind = floatKind
		return
	}
	if len(terms) > 0 && t.kind != termKind || slices.ContainsFunc(items, func(item value) bool { return item.kind != t.kind }) {
		mismatch()
	}
	for _, item := range items {
		if r.charge(1); !item.set.Without(t.domain).IsEmpty() {
			r.post(line, model.Or())
		}
	}
	r.charge(len(terms))
	isNarrower := !t.isBool && !t.domain.Equal(integers)
	for _, term := range terms {
		if _, isVar := term.(model.Var); isVar && !t.isVar || t.isBool && !r.isBoolean(term) {
			mismatch()
		} else if isNarrower {
			r.restrict(line, term, t.domain)
		}
	}
}

func (r *reader) isBoolean(term model.Expr) bool {
	v, isVar := term.(model.Var)
	return isVar && r.isBool[v.Index()] || term == falseTerm || term == trueTerm
}

func (r *reader) noteOutput(line int, o Output, v *value, notes []value) {
	for i := range notes {
		switch note := &notes[i]; {
		case note.kind != annotationKind || note.text != "output_var" && note.text != "output_array":
			continue
		case note.text == "output_var" && v.kind == termKind:
			o.Terms = []model.Expr{v.term}
		case note.text == "output_array" && v.kind == termsKind && len(note.items) == 1:
			o.Terms, o.IndexSets = v.terms, indexSets(line, o.Name, note.items[0].items, len(v.terms))
		case v.kind == setKind || v.kind == itemsKind || v.kind == floatKind:
			input.Fail(line, "printing %.40s, which holds sets or floats, is %w", o.Name, ErrUnsupported)
		default:
			input.Fail(line, "%s does not suit %.40s", note.text, o.Name)
		}
		r.charge(termBytes * len(o.Terms))
		r.Outputs = append(r.Outputs, o)
		return
	}
}

func indexSets(line int, name string, sets []value, length int) (ranges []model.Interval) {
	cells := 1.0
	for _, s := range sets {
		if cells *= float64(s.set.Size()); s.kind != setKind || !s.set.Equal(model.Union(s.written)) {
			cells = math.NaN()
		}
		ranges = append(ranges, s.written)
	}
	if len(sets) == 0 || cells != float64(length) {
		input.Fail(line, "output_array needs ranges that hold the %d elements of %.40s", length, name)
	}
	return ranges
}
