package symmetry

import (
	"cmp"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

func callOf(op model.Op) colour { return colour{kindCall, int64(op)} }

// number encodes an expression whose very value matters.
func (e *encoder) number(term model.Expr) vertex {
	switch term := term.(type) {
	case model.Const:
		return e.value(nil, int64(term))
	case model.Var:
		e.isNumber[term.Index()] = true
		return e.variable(term)
	case model.Lookup:
		return e.lookup(term)
	default:
		c, _ := term.(model.Call)
		return e.call(c)
	}
}

func (e *encoder) numbers(terms []model.Expr) []vertex {
	vertices := make([]vertex, len(terms))
	for i, term := range terms {
		vertices[i] = e.number(term)
	}
	return vertices
}

func (e *encoder) call(c model.Call) vertex {
	switch c.Op {
	case model.OpAdd:
		return e.sum(colour{kind: kindSum}, simplify.AsLinear(c), 1)
	case model.OpLe, model.OpEq, model.OpNe:
		return e.comparison(c)
	case model.OpAbs:
		return e.eitherSign(c.Op, simplify.AsLinear(c.Args[0]))
	case model.OpMul, model.OpMax, model.OpAnd, model.OpOr, model.OpXor:
		return e.unordered(callOf(c.Op), e.numbers(c.Args)...)
	case model.OpNValues:
		return e.unordered(callOf(c.Op), e.symbols(c.Args...)...)
	case model.OpIn:
		operands := e.symbols(c.Args...)
		return e.ordered(callOf(c.Op), operands[0], e.set(operands[1:]...))
	case model.OpElement:
		return e.element(c, e.number)
	default:
		return e.ordered(callOf(c.Op), e.numbers(c.Args)...)
	}
}

func (e *encoder) sum(c colour, l simplify.Linear, sign int64) vertex {
	terms := make([]edge, len(l.Terms))
	for i, t := range l.Terms {
		terms[i] = edge{to: e.number(t.Atom), label: sign * t.Coefficient}
	}
	c.detail = sign * l.Constant
	return e.labelled(c, terms)
}

func (e *encoder) comparison(c model.Call) vertex {
	l, _ := simplify.AsComparison(c)
	if v, scale, isAffine := l.Affine(); isAffine && e.model.Domain(v).Size() == 2 {
		// The normal form has several ways to test for one of two values.
		d := e.model.Domain(v)
		if low, high := holds(c.Op, scale*d.Min(), -l.Constant), holds(c.Op, scale*d.Max(), -l.Constant); low && !high {
			return e.equality(model.OpEq, v, model.Const(d.Min()))
		} else if high && !low {
			return e.equality(model.OpEq, v, model.Const(d.Max()))
		}
	}
	switch t := l.Terms; {
	case c.Op == model.OpLe:
		return e.sum(colour{kind: kindAtMostZero}, l, 1)
	case len(t) == 1 && t[0].Coefficient == 1:
		return e.equality(c.Op, t[0].Atom, model.Const(-l.Constant))
	case len(t) == 2 && l.Constant == 0 && t[0].Coefficient == -t[1].Coefficient && t[0].Coefficient != 0:
		return e.equality(c.Op, t[0].Atom, t[1].Atom)
	}
	return e.eitherSign(c.Op, l)
}

func holds(op model.Op, left, right int64) bool {
	if op == model.OpLe {
		return left <= right
	}
	return (left == right) == (op == model.OpEq)
}

func (e *encoder) equality(op model.Op, x, y model.Expr) vertex {
	return e.unordered(callOf(op), e.symbols(x, y)...)
}

// eitherSign encodes l = 0, l ≠ 0 or |l|. The normal form picks the sign of l by the numbers of
// the variables, which a symmetry changes.
func (e *encoder) eitherSign(op model.Op, l simplify.Linear) vertex {
	balance := 0
	for _, t := range l.Terms {
		balance += cmp.Compare(t.Coefficient, 0)
	}
	sign := cmp.Or(cmp.Compare(l.Constant, 0), cmp.Compare(balance, 0))
	sums := []vertex{e.sum(colour{kind: kindSum}, l, int64(cmp.Or(sign, 1)))}
	if sign == 0 {
		sums = append(sums, e.negated(sums[0]))
	}
	return e.unordered(colour{kindSigns, int64(op)}, sums...)
}

// negated takes a sum without a constant. Reading its atoms again would be exponential in depth.
func (e *encoder) negated(sum vertex) vertex {
	if e.draft == nil || e.isSpent() {
		return 0
	}
	var terms []edge
	for _, t := range e.draft.edgesOf(sum) {
		terms = append(terms, edge{to: t.to, label: -t.label})
	}
	return e.labelled(colour{kind: kindSum}, terms)
}
