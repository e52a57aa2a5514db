package unbounded

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// spans has an interval for each variable.
type spans []model.Interval

// of returns an interval that holds the value of e, wherever that is defined.
func (s spans) of(e model.Expr) model.Interval {
	switch e := e.(type) {
	case model.Var:
		return between(s[e.Index()].Min, s[e.Index()].Max)
	case model.Const:
		return exactly(int64(e))
	case model.Lookup:
		return between(slices.Min(e.Values), slices.Max(e.Values))
	case model.Call:
		if e.Op.IsBoolean() {
			return s.ofCondition(e.Op, e.Args)
		}
		return s.ofOperation(e.Op, e.Args)
	}
	return everything
}

func (s spans) ofOperation(op model.Op, x []model.Expr) model.Interval {
	switch op {
	case model.OpAdd:
		return s.fold(exactly(0), x, sum)
	case model.OpMul:
		if isSquare(x) {
			return power(s.of(x[0]), exactly(2))
		}
		return s.fold(exactly(1), x, product)
	case model.OpSub:
		return sum(s.of(x[0]), negated(s.of(x[1])))
	case model.OpNeg:
		return negated(s.of(x[0]))
	case model.OpAbs:
		return absolute(s.of(x[0]))
	case model.OpDiv:
		return product(towardsZero(s.of(x[0])), common(towardsZero(s.of(x[1])), around(1)))
	case model.OpMod:
		return common(towardsZero(s.of(x[0])), around(max(plus(reach(s.of(x[1])), -1), 0)))
	case model.OpPow:
		return power(s.of(x[0]), s.of(x[1]))
	case model.OpMin:
		return s.fold(s.of(x[0]), x, least)
	case model.OpMax:
		return s.fold(s.of(x[0]), x, greatest)
	case model.OpElement, model.OpIf:
		return s.fold(s.of(x[len(x)-1]), x[1:], hull)
	case model.OpNValues:
		return between(0, int64(len(x)))
	default:
		return everything
	}
}

func isSquare(factors []model.Expr) bool {
	if len(factors) != 2 {
		return false
	}
	v, isVar := factors[0].(model.Var)
	return isVar && factors[1] == model.Expr(v)
}

func (s spans) fold(result model.Interval, terms []model.Expr, combine func(a, b model.Interval) model.Interval) model.Interval {
	for _, term := range terms {
		result = combine(result, s.of(term))
	}
	return result
}

func (s spans) ofCondition(op model.Op, x []model.Expr) model.Interval {
	switch op {
	case model.OpEq, model.OpNe, model.OpLe, model.OpLt:
		switch difference := sum(s.of(x[0]), negated(s.of(x[1]))); {
		case !allows(op, difference):
			return exactly(0)
		case isTotal(x...) && !allows(opposite[op], negated(difference)):
			return exactly(1)
		}
	case model.OpNot:
		return sum(exactly(1), negated(s.truth(x[0])))
	case model.OpAnd, model.OpOr:
		result, combine := exactly(1), least
		if op == model.OpOr {
			result, combine = exactly(0), greatest
		}
		for _, operand := range x {
			result = combine(result, s.truth(operand))
		}
		return result
	default:
	}
	return eitherWay
}

// opposite negates a comparison, if its operands also change places.
var opposite = map[model.Op]model.Op{model.OpEq: model.OpNe, model.OpNe: model.OpEq, model.OpLe: model.OpLt, model.OpLt: model.OpLe}

// allows reports whether a comparison can hold, given its left side less its right.
func allows(op model.Op, difference model.Interval) bool {
	switch op {
	case model.OpEq:
		return hasZero(difference)
	case model.OpNe:
		return difference != exactly(0)
	case model.OpLe:
		return difference.Min <= 0
	default:
		return difference.Min < 0
	}
}

// truth bounds e as a logical operand.
func (s spans) truth(e model.Expr) model.Interval {
	switch span := s.of(e); {
	case span == exactly(0):
		return span
	case !hasZero(span) && isTotal(e):
		return exactly(1)
	}
	return eitherWay
}

var partialOps = []model.Op{model.OpDiv, model.OpMod, model.OpPow, model.OpElement}

// isTotal reports whether the terms are defined for all values.
func isTotal(terms ...model.Expr) bool {
	for _, term := range terms {
		switch e := term.(type) {
		case model.Lookup:
			return false
		case model.Call:
			if !e.Op.IsBoolean() && (slices.Contains(partialOps, e.Op) || !isTotal(e.Args...)) {
				return false
			}
		}
	}
	return true
}
