package flat

import (
	"fmt"
	"slices"

	"github.com/starfold/starfold/model"
)

// A sum is a constant plus distinct variables, each times its weight.
type sum struct {
	weights []int64
	terms   []term
	offset  int64
}

func single(x term) sum {
	if x.isFixed() {
		return sum{offset: x.Min}
	}
	return sum{weights: []int64{1}, terms: []term{x}}
}

// plus returns a + factor·b.
func (w *writer) plus(a sum, factor int64, b sum) sum {
	addScaled := func(x, y int64) int64 {
		return w.boundsOf(model.Add(model.Const(x), model.Mul(model.Const(factor), model.Const(y)))).Min
	}
	s := sum{slices.Clone(a.weights), slices.Clone(a.terms), addScaled(a.offset, b.offset)}
	for i, x := range b.terms {
		at := slices.IndexFunc(s.terms, func(y term) bool { return y.name == x.name })
		if at < 0 {
			at, s.weights, s.terms = len(s.terms), append(s.weights, 0), append(s.terms, x)
		}
		s.weights[at] = addScaled(s.weights[at], b.weights[i])
		if s.weights[at] == 0 {
			s.weights, s.terms = slices.Delete(s.weights, at, at+1), slices.Delete(s.terms, at, at+1)
		}
	}
	return s
}

func (w *writer) add(x, y term) sum { return w.plus(single(x), 1, single(y)) }

func (w *writer) difference(x, y term) sum { return w.plus(single(x), -1, single(y)) }

func (w *writer) sumBounds(s sum) model.Interval {
	parts := []model.Expr{model.Const(s.offset)}
	for i, x := range s.terms {
		parts = append(parts, model.Mul(model.Const(s.weights[i]), x.expr))
	}
	return w.boundsOf(model.Add(parts...))
}

// total returns a term that equals s.
func (w *writer) total(s sum) term {
	if len(s.terms) == 1 && s.weights[0] == 1 && s.offset == 0 {
		return s.terms[0]
	}
	if len(s.terms) == 0 {
		return constant(s.offset)
	}
	weights := append([]int64{-1}, s.weights...)
	return w.define(w.sumBounds(s), "int_lin_eq(%s,[@,%s,%s)", w.numbers(weights), w.list(s.terms)[1:], w.number(-s.offset))
}

// A relation compares a sum with zero. Its value is the ending of its built-ins.
type relation string

const (
	isZero        relation = "eq"
	isNotZero     relation = "ne"
	isNotPositive relation = "le"
)

// decided returns the truth of r if the bounds of s settle it, and else "".
func (w *writer) decided(s sum, r relation) literal {
	switch bounds := w.sumBounds(s); {
	case bounds.Min > 0:
		return known(r == isNotZero)
	case bounds.Max < 0:
		return known(r != isZero)
	case bounds.Max == 0 && (bounds.Min == 0 || r == isNotPositive):
		return known(r != isNotZero)
	}
	return ""
}

// builtin prefers the binary forms, from which solvers learn how a variable is encoded.
func (w *writer) builtin(s sum, r relation) (name, operands string) {
	name = "int_" + string(r)
	switch {
	case slices.Equal(s.weights, []int64{1}):
		return name, s.terms[0].name + "," + w.number(-s.offset)
	case slices.Equal(s.weights, []int64{-1}):
		return name, w.number(s.offset) + "," + s.terms[0].name
	case slices.Equal(s.weights, []int64{1, -1}) && s.offset == 0:
		return name, s.terms[0].name + "," + s.terms[1].name
	}
	return "int_lin_" + string(r), fmt.Sprintf("%s,%s,%s", w.numbers(s.weights), w.list(s.terms), w.number(-s.offset))
}

func (w *writer) holds(s sum, r relation) literal {
	if p := w.decided(s, r); p != "" {
		return p
	}
	name, operands := w.builtin(s, r)
	return w.reify("%s_reif(%s,@)", name, operands)
}

func (w *writer) enforce(s sum, r relation) {
	if w.required != nil || w.decided(s, r) != "" {
		w.require(w.holds(s, r))
		return
	}
	name, operands := w.builtin(s, r)
	w.post("%s(%s)", name, operands)
}

func (w *writer) equal(x, y term) literal { return w.holds(w.difference(x, y), isZero) }

func (w *writer) differ(x, y term) literal { return w.not(w.equal(x, y)) }

func (w *writer) less(x, y term) literal { return w.atMost(w.add(x, constant(1)), y) }

func (w *writer) atMost(s sum, y term) literal {
	return w.holds(w.plus(s, -1, single(y)), isNotPositive)
}

func (w *writer) enforceAtMost(a, b sum) { w.enforce(w.plus(a, -1, b), isNotPositive) }
