package flat

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// A literal is a Boolean variable of the file or a constant.
type literal string

const (
	always literal = "true"
	never  literal = "false"
)

func known(holds bool) literal {
	if holds {
		return always
	}
	return never
}

func literals(list []literal) string {
	return array(list, func(p literal) string { return string(p) })
}

func without(list []literal, neutral literal) []literal {
	rest := slices.DeleteFunc(slices.Clone(list), func(p literal) bool { return p == neutral })
	slices.Sort(rest)
	return slices.Compact(rest)
}

// require states that at least one of the literals is true.
func (w *writer) require(clause ...literal) {
	switch rest := without(clause, never); {
	case slices.Contains(rest, always):
	case w.required != nil:
		w.required = append(w.required, w.or(rest...))
	case len(rest) == 0:
		w.post("bool_eq(false,true)")
	default:
		w.post("bool_clause(%s,[])", literals(rest))
	}
}

func (w *writer) not(p literal) literal {
	if p == always || p == never {
		return known(p == never)
	}
	return w.reify("bool_not(%s,@)", p)
}

func (w *writer) and(operands ...literal) literal {
	return w.connect("array_bool_and", always, operands)
}

func (w *writer) or(operands ...literal) literal {
	return w.connect("array_bool_or", never, operands)
}

func (w *writer) connect(builtin string, neutral literal, operands []literal) literal {
	switch rest := without(operands, neutral); {
	case len(rest) == 0:
		return neutral
	case len(rest) == 1:
		return rest[0]
	case slices.Contains(rest, w.not(neutral)):
		return w.not(neutral)
	default:
		return w.reify("%s(%s,@)", builtin, literals(rest))
	}
}

func (w *writer) xor(operands ...literal) literal {
	odd := never
	for _, p := range operands {
		odd = w.or(w.and(odd, w.not(p)), w.and(w.not(odd), p))
	}
	return odd
}

// indicator returns 1 where p is true, and 0 elsewhere.
func (w *writer) indicator(p literal) term {
	switch p {
	case always:
		return constant(1)
	case never:
		return constant(0)
	}
	return w.define(model.Interval{Max: 1}, "bool2int(%s,@)", p)
}

func (w *writer) isIn(x term, values []int64) literal {
	values = slices.DeleteFunc(slices.Clone(values), func(v int64) bool { return v < x.Min || v > x.Max })
	if len(values) == 0 || x.isFixed() {
		return known(len(values) > 0)
	}
	slices.Sort(values)
	return w.reify("set_in_reif(%s,%s,@)", x.name, w.set(slices.Compact(values)))
}

// isIndex is true where x is a position in a list of the given length.
func (w *writer) isIndex(x term, length int) literal {
	return w.and(w.less(constant(-1), x), w.less(x, constant(int64(length))))
}
