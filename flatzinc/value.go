package flatzinc

import (
	"errors"
	"slices"
	"strconv"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/unbounded"
	"github.com/starfold/starfold/model"
)

// A value is any expression of FlatZinc. Its kind says which fields are set.
type value struct {
	kind  kind
	term  model.Expr
	terms []model.Expr
	set   model.Domain
	// written has the ends of a range as they stand, which an empty set forgets.
	written model.Interval
	items   []value
	float   *floatVariable
	text    string // a float, a string with its quotes, or the name of an annotation
}

type kind uint8

const (
	termKind  kind = iota // an integer or Boolean, constant or variable
	termsKind             // an array of those
	setKind
	setVariableKind // with the values that it may hold, and a term for each
	floatKind
	floatSetKind // with the two ends of each range as items
	stringKind
	itemsKind // any other array
	annotationKind
)

var kindNames = [...]string{"a single value", "an array", "a set", "a set variable", "a float", "a set of floats", "a string", "an array of other things", "an annotation"}

var falseTerm, trueTerm model.Expr = model.Const(0), model.Const(1)

// value reads an expression. Only within annotations may a name be undeclared.
func (r *reader) value(depth int) value {
	if depth > maxNesting {
		r.fail("%w of %d on nesting", ErrTooLarge, maxNesting)
	}
	switch {
	case r.kind == intToken:
		first := r.integer()
		if !r.take("..") {
			return value{term: model.Const(first)}
		}
		return r.ranges(first)
	case r.kind == floatToken, r.token == "-", r.token == "infinity":
		return r.float()
	case r.kind == stringToken:
		return value{kind: stringKind, text: r.advance()}
	case r.kind == nameToken:
		return r.named(depth)
	case r.take("["):
		return r.array(depth)
	case r.take("{"):
		return r.set()
	}
	r.unexpected("a value")
	return value{}
}

// ranges reads the rest of a range, and any others in a union with it.
func (r *reader) ranges(first int64) value {
	spans := []model.Interval{{Min: first, Max: r.integer()}}
	for r.take("union") {
		r.charge(termBytes)
		first := r.integer()
		r.expect("..")
		spans = append(spans, model.Interval{Min: first, Max: r.integer()})
	}
	for _, span := range spans {
		r.requireFinite(span.Min, span.Max)
	}
	return value{kind: setKind, set: model.Union(spans...), written: spans[0]}
}

func (r *reader) floatLiteral() value {
	sign := ""
	if r.take("-") {
		sign = "-"
	}
	if _, err := strconv.ParseFloat(sign+r.token, 64); errors.Is(err, strconv.ErrSyntax) || r.kind == nameToken && r.token != "infinity" {
		r.unexpected("a float")
	}
	return value{kind: floatKind, text: sign + r.advance()}
}

// float reads a literal, or ranges.
func (r *reader) float() value {
	first := r.floatLiteral()
	if !r.take("..") {
		return first
	}
	v := value{kind: floatSetKind, items: []value{first, r.floatLiteral()}}
	for r.take("union") {
		r.charge(4 * constraintBytes)
		first = r.floatLiteral()
		r.expect("..")
		v.items = append(v.items, first, r.floatLiteral())
	}
	return v
}

func (r *reader) set() value {
	var members []int64
	spent := r.spent
	floats := value{kind: floatSetKind}
	isFloat := r.kind == floatToken
	r.each("}", func() {
		if r.charge(termBytes); isFloat {
			r.charge(4 * constraintBytes)
			member := r.floatLiteral()
			floats.items = append(floats.items, member, member)
		} else {
			members = append(members, r.integer())
		}
	})
	if isFloat {
		return floats
	}
	r.requireFinite(members...)
	set := model.Values(members...)
	r.spent = spent // Only its runs are kept.
	for range set.Intervals() {
		r.charge(termBytes)
	}
	return value{kind: setKind, set: set, written: model.Interval{Min: max(set.Min(), truth(set.IsEmpty())), Max: set.Max()}}
}

// requireFinite refuses the ends of a set that would read as having no bound.
func (r *reader) requireFinite(members ...int64) {
	for _, n := range members {
		if max(n, -n) == unbounded.Infinity {
			r.fail("a set that reaches %d %w", n, model.ErrOverflow)
		}
	}
}

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

func (r *reader) array(depth int) value {
	const itemBytes = 256
	v := value{kind: termsKind}
	r.each("]", func() {
		item := r.value(depth + 1)
		if v.kind == termsKind && item.kind == termKind {
			r.charge(termBytes)
			v.terms = append(v.terms, item.term)
			return
		}
		r.charge(itemBytes * (1 + len(v.terms)))
		v = value{kind: itemsKind, items: append(v.members(), item)}
	})
	return v
}

func (v *value) isArray() bool { return v.kind == termsKind || v.kind == itemsKind }

// members returns the items of an array of either kind.
func (v *value) members() []value {
	items := slices.Clip(v.items)
	for _, term := range v.terms {
		items = append(items, value{term: term})
	}
	return items
}

func (r *reader) named(depth int) value {
	name := r.advance()
	if term, isScalar := r.scalars[name]; isScalar && r.token != "(" {
		return value{term: term}
	}
	declared := r.others[name]
	switch {
	case r.inAnnotation && r.take("("):
		v := value{kind: annotationKind, text: name}
		r.each(")", func() {
			r.charge(constraintBytes)
			v.items = append(v.items, r.value(depth+1))
		})
		return v
	case declared == nil && r.inAnnotation:
		return value{kind: annotationKind, text: name}
	case declared == nil:
		input.Fail(r.lastLine, "%.40s is not declared", name)
	case r.take("["):
		return r.cell(name, declared)
	}
	return *declared
}

func (r *reader) cell(name string, array *value) value {
	index := r.integer()
	if index < 1 || !array.isArray() || index > int64(len(array.terms)+len(array.items)) {
		r.fail("%.40s has no element %d", name, index)
	}
	if r.expect("]"); array.kind == termsKind {
		return value{term: array.terms[index-1]}
	}
	return array.items[index-1]
}

// annotations reads those that follow. They last until the next call.
func (r *reader) annotations() []value {
	r.inAnnotation, r.notes = true, r.notes[:0]
	spent := r.spent
	for r.take("::") {
		r.charge(constraintBytes)
		r.notes = append(r.notes, r.value(0))
	}
	r.inAnnotation, r.spent = false, spent
	return r.notes
}
