package flatzinc

import (
	"fmt"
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
	floatDomain   *value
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
		t.kind = floatKindFor(t.kind)
	case r.kind == nameToken && !t.isVar, r.kind == markToken && r.token != "{" && r.token != "-":
		r.unexpected("a declaration, a constraint or a solve item of FlatZinc")
	default:
		v := r.value(0)
		if t.domain = v.set; v.kind == floatSetKind {
			t.kind, t.floatDomain = floatKindFor(t.kind), &v
		} else if v.kind != setKind {
			r.fail("expected a type, found %s", kindNames[v.kind])
		}
	}
	return t
}

func floatKindFor(k kind) kind {
	if k == setKind {
		return floatSetKind
	}
	return floatKind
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
	if t.isVar && t.kind == floatSetKind {
		input.Fail(line, "%.40s is a variable set of floats, and those are %w", name, ErrUnsupported)
	}
	notes := r.annotations()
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
		v = r.newValue(line, name, t)
	default:
		v = r.newArray(line, name, t)
	}
	if t.floatDomain != nil && t.kind == floatKind {
		r.boundFloats(line, name, r.since(start), v, *t.floatDomain)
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

func (r *reader) newValue(line int, name string, t declaredType) value {
	switch t.kind {
	case setKind:
		return r.newSet(line, name, t.domain)
	case floatKind:
		return r.newFloat(line, name)
	}
	return value{term: r.newVar(line, name, t)}
}

func (r *reader) newArray(line int, name string, t declaredType) value {
	array := value{kind: termsKind}
	for i := range t.length {
		r.charge(len(name))
		if v := r.newValue(line, fmt.Sprintf("%s[%d]", name, i+1), t); v.kind == termKind {
			array.terms = append(array.terms, v.term)
		} else {
			r.charge(2 * constraintBytes)
			array.kind, array.items = itemsKind, append(array.items, v)
		}
	}
	return array
}

func (r *reader) boundFloats(line int, name, text string, v, domain value) {
	floats := []value{v}
	if v.isArray() {
		floats = v.members()
	}
	for _, float := range floats {
		r.charge(constraintBytes * len(domain.items))
		r.postpone(&floatCall{call: call{reader: r, line: line, name: name, args: []value{float, domain}}, label: name, text: text, settle: settleWithin})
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
	if t.kind == floatKind {
		*v = asFloats(*v)
	}
	terms, items := v.terms, v.items
	switch isArray := v.isArray(); {
	case isArray != (t.length >= 0):
		mismatch()
	case isArray && int64(len(terms)+len(items)) != t.length:
		input.Fail(line, "%.40s has %d elements, but its type says %d", name, len(terms)+len(items), t.length)
	case v.kind == termKind:
		terms = []model.Expr{v.term}
	case !isArray:
		terms, items = nil, []value{*v}
	}
	if len(terms) > 0 && t.kind != termKind {
		mismatch()
	}
	for _, item := range items {
		switch r.charge(1); {
		case item.kind == setVariableKind && t.kind == setKind && t.isVar:
			r.narrowSet(line, item, t.domain)
		case item.kind != t.kind, item.float != nil && !t.isVar:
			mismatch()
		case !item.set.Without(t.domain).IsEmpty():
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

// asFloats takes integer constants for floats, as JSON may write 2 for 2.0.
func asFloats(v value) value {
	if k, isConst := v.term.(model.Const); isConst {
		return value{kind: floatKind, text: fmt.Sprint(int64(k), ".0")}
	}
	if items := v.members(); v.isArray() && len(items) > 0 {
		v = value{kind: itemsKind, items: slices.Clone(items)}
		for i, item := range items {
			v.items[i] = asFloats(item)
		}
	}
	return v
}
