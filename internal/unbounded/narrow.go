package unbounded

import (
	"math/bits"
	"slices"

	"github.com/starfold/starfold/model"
)

// impose draws what follows from e being true, or not, as a logical operand.
func (b *bounder) impose(e model.Expr, holds bool) {
	c, _ := e.(model.Call)
	switch {
	case c.Op.IsBoolean():
		b.imposeCondition(c.Op, c.Args, holds)
	case holds:
		b.exclude(e, 0)
	case isTotal(e):
		b.narrow(e, exactly(0))
	}
}

func (b *bounder) imposeCondition(op model.Op, x []model.Expr, holds bool) {
	switch op {
	case model.OpEq, model.OpNe, model.OpLe, model.OpLt:
		if holds {
			b.compare(op, x[0], x[1])
		} else if isTotal(x...) {
			b.compare(opposite[op], x[1], x[0])
		}
	case model.OpIn:
		if holds && len(x) > 1 {
			b.narrow(x[0], b.fold(b.of(x[1]), x[1:], hull))
		}
	case model.OpNot:
		b.impose(x[0], !holds)
	case model.OpImplies:
		b.imposeCondition(model.OpOr, []model.Expr{model.Not(x[0]), x[1]}, holds)
	case model.OpAnd, model.OpOr:
		if holds != (op == model.OpAnd) {
			b.imposeOnOne(x, holds)
			return
		}
		for _, operand := range x {
			b.impose(operand, holds)
		}
	default:
	}
}

// imposeOnOne waits until only one of the operands can have the truth value.
func (b *bounder) imposeOnOne(operands []model.Expr, holds bool) {
	var last model.Expr
	for _, operand := range operands {
		if truth := b.truth(operand); holds && truth.Max == 0 || !holds && truth.Min == 1 {
			continue
		}
		if last != nil {
			return
		}
		last = operand
	}
	if last == nil {
		b.refuted = true
		return
	}
	b.impose(last, holds)
}

func (b *bounder) compare(op model.Op, x, y model.Expr) {
	switch op {
	case model.OpEq:
		b.narrow(x, b.of(y))
		b.narrow(y, b.of(x))
	case model.OpNe:
		for _, pair := range [2][2]model.Expr{{x, y}, {y, x}} {
			if other := b.of(pair[1]); other.Min == other.Max {
				b.exclude(pair[0], other.Min)
			}
		}
	case model.OpLe:
		b.narrow(x, atMost(b.of(y).Max))
		b.narrow(y, atLeast(b.of(x).Min))
	default:
		b.narrow(x, atMost(plus(b.of(y).Max, -1)))
		b.narrow(y, atLeast(plus(b.of(x).Min, 1)))
	}
}

func (b *bounder) exclude(e model.Expr, value int64) {
	if span := b.of(e); span.Min == value {
		b.narrow(e, atLeast(plus(value, 1)))
	} else if span.Max == value {
		b.narrow(e, atMost(plus(value, -1)))
	}
}

// narrow draws what follows from e being defined, and within an interval.
func (b *bounder) narrow(e model.Expr, to model.Interval) {
	if to = common(to, b.of(e)); isEmpty(to) {
		b.refuted = true
		return
	}
	switch e := e.(type) {
	case model.Var:
		b.narrowVariable(e, to)
	case model.Lookup:
		b.narrow(e.Of, between(e.Keys[0], e.Keys[len(e.Keys)-1]))
	case model.Call:
		if !e.Op.IsBoolean() {
			b.narrowOperands(e.Op, e.Args, to)
		} else if to.Min == to.Max {
			b.imposeCondition(e.Op, e.Args, to.Min == 1)
		}
	}
}

func (b *bounder) narrowOperands(op model.Op, x []model.Expr, to model.Interval) {
	switch op {
	case model.OpAdd:
		b.narrowTerms(x, to)
	case model.OpSub:
		b.narrowTerms([]model.Expr{x[0], model.Neg(x[1])}, to)
	case model.OpNeg:
		b.narrow(x[0], negated(to))
	case model.OpAbs:
		b.narrow(x[0], around(to.Max))
	case model.OpMul:
		if isSquare(x) {
			b.narrow(x[0], around(root(to.Max, 2)))
		}
		if len(x) == 2 {
			b.narrow(x[0], factor(to, b.of(x[1])))
			b.narrow(x[1], factor(to, b.of(x[0])))
		}
	case model.OpIf:
		if isEmpty(common(to, b.of(x[1]))) {
			b.narrow(x[2], to)
		}
	case model.OpPow:
		b.narrowPower(x[0], x[1], reach(to))
	case model.OpDiv:
		divisor := b.of(x[1])
		b.narrow(x[0], sum(product(to, divisor), around(reach(divisor))))
		if !hasZero(to) {
			b.narrow(x[1], around(reach(b.of(x[0]))))
		}
	case model.OpMax:
		for _, term := range x {
			b.narrow(term, atMost(to.Max))
		}
	case model.OpMin:
		for _, term := range x {
			b.narrow(term, atLeast(to.Min))
		}
	case model.OpElement:
		b.narrow(x[0], between(0, int64(len(x)-2)))
		if index := b.of(x[0]); index.Min == index.Max && isWithin(index, between(0, int64(len(x)-2))) {
			b.narrow(x[1+index.Min], to)
		}
	default:
	}
}

func (b *bounder) narrowTerms(terms []model.Expr, to model.Interval) {
	after := make([]model.Interval, len(terms)+1)
	for i, term := range slices.Backward(terms) {
		after[i] = sum(after[i+1], b.of(term))
	}
	for i, term := range terms {
		b.narrow(term, sum(to, negated(after[i+1])))
		to = sum(to, negated(b.of(term)))
	}
}

func (b *bounder) narrowPower(base, exponent model.Expr, most int64) {
	if k := b.of(exponent).Min; k > 0 {
		b.narrow(base, around(root(most, k)))
	}
	if most != Infinity && absolute(b.of(base)).Min > 1 {
		b.narrow(exponent, between(0, int64(bits.Len64(uint64(most)))))
	}
}
