package flat

import (
	"fmt"
	"slices"

	"github.com/starfold/starfold/model"
)

// A value is what an expression comes to. Its sum only means something where it is defined.
type value struct {
	sum
	defined literal
}

// definedTerm returns the term for e, and states that e is defined.
func (w *writer) definedTerm(e model.Expr) term {
	v := w.value(e)
	w.require(v.defined)
	return w.total(v.sum)
}

// operands returns the terms for the expressions, and where all of them are defined.
func (w *writer) operands(exprs ...model.Expr) (terms []term, defined literal) {
	values := mapped(exprs, w.value)
	return mapped(values, func(v value) term { return w.total(v.sum) }), w.allDefined(values)
}

func (w *writer) allDefined(values []value) literal {
	return w.and(mapped(values, func(v value) literal { return v.defined })...)
}

func (w *writer) value(e model.Expr) value {
	switch e := e.(type) {
	case model.Var:
		return value{single(w.outputs[e.Index()]), always}
	case model.Const:
		return value{sum{offset: int64(e)}, always}
	case model.Lookup:
		return w.lookup(e)
	}
	switch c := e.(model.Call); {
	case c.Op.IsBoolean():
		return value{single(w.indicator(w.truth(c))), always}
	case c.Op == model.OpIf:
		return w.pick(w.indicator(w.truth(c.Args[0])), always, []model.Expr{c.Args[2], c.Args[1]})
	case c.Op == model.OpElement:
		index, defined := w.operands(c.Args[0])
		return w.pick(index[0], defined, c.Args[1:])
	default:
		values := mapped(c.Args, w.value)
		v := w.compute(c.Op, mapped(values, func(v value) sum { return v.sum }))
		return value{v.sum, w.and(v.defined, w.allDefined(values))}
	}
}

func (w *writer) lookup(l model.Lookup) value {
	of, defined := w.operands(l.Of)
	isListed := w.isIn(of[0], l.Keys)
	rank := w.rank(w.choose(isListed, of[0], constant(l.Keys[0])), l.Keys)
	fromOne := append([]term{constant(0)}, mapped(l.Values, constant)...)
	return value{single(w.element(rank, fromOne)), w.and(defined, isListed)}
}

// pick returns list[index], of which only the chosen entry has to be defined.
func (w *writer) pick(index term, indexDefined literal, list []model.Expr) value {
	if len(list) == 0 {
		return value{defined: never}
	}
	conditions := []literal{indexDefined, w.isIndex(index, len(list))}
	entries := make([]term, len(list))
	for i, e := range list {
		v := w.value(e)
		entries[i] = w.total(v.sum)
		if v.defined != always {
			conditions = append(conditions, w.or(w.differ(index, constant(int64(i))), v.defined))
		}
	}
	return value{single(w.element(w.clamp(index, len(list)), entries)), w.and(conditions...)}
}

func (w *writer) compute(op model.Op, operands []sum) value {
	switch op {
	case model.OpNeg:
		return value{w.plus(sum{}, -1, operands[0]), always}
	case model.OpSub:
		return value{w.plus(operands[0], -1, operands[1]), always}
	case model.OpDist:
		return value{single(w.abs(w.total(w.plus(operands[0], -1, operands[1])))), always}
	case model.OpAdd:
		var s sum
		for _, operand := range operands {
			s = w.plus(s, 1, operand)
		}
		return value{s, always}
	case model.OpMul:
		return value{w.product(operands), always}
	default:
		return w.computeOnTerms(op, mapped(operands, w.total))
	}
}

func (w *writer) product(factors []sum) sum {
	s := sum{offset: 1}
	for _, factor := range factors {
		switch {
		case len(s.terms) == 0:
			s = w.plus(sum{}, s.offset, factor)
		case len(factor.terms) == 0:
			s = w.plus(sum{}, factor.offset, s)
		default:
			s = single(w.times(w.total(s), w.total(factor)))
		}
	}
	return s
}

func (w *writer) computeOnTerms(op model.Op, x []term) value {
	switch op {
	case model.OpAbs:
		return value{single(w.abs(x[0])), always}
	case model.OpMin:
		return value{single(w.least(x...)), always}
	case model.OpMax:
		return value{single(w.greatest(x...)), always}
	case model.OpNValues:
		return value{w.countDistinct(x), always}
	case model.OpDiv:
		return value{single(w.quotient(x[0], x[1])), w.differ(x[1], constant(0))}
	case model.OpMod:
		return value{single(w.remainder(x[0], x[1])), w.differ(x[1], constant(0))}
	case model.OpPow:
		return value{single(w.power(x[0], x[1])), w.or(w.less(constant(-1), x[1]), w.isIn(x[0], []int64{-1, 1}))}
	default:
		w.fail(fmt.Errorf("cannot write the operator %s", op))
		return value{defined: never}
	}
}

var relations = map[model.Op]relation{
	model.OpEq: isZero, model.OpNe: isNotZero, model.OpLe: isNotPositive, model.OpLt: isNotPositive,
}

// gap returns what the relation of a comparison compares with zero.
func (w *writer) gap(c model.Call) value {
	v := w.value(model.Sub(c.Args[0], c.Args[1]))
	if c.Op == model.OpLt {
		v.sum = w.plus(v.sum, 1, sum{offset: 1})
	}
	return v
}

// truth is true where e is defined and not zero.
func (w *writer) truth(e model.Expr) literal {
	c, isCall := e.(model.Call)
	switch {
	case !isCall || !c.Op.IsBoolean():
		return w.truth(model.Ne(e, model.Const(0)))
	case relations[c.Op] != "":
		gap := w.gap(c)
		return w.and(gap.defined, w.holds(gap.sum, relations[c.Op]))
	case c.Op == model.OpIn:
		x, defined := w.operands(c.Args...)
		return w.and(defined, w.isAmong(x[0], x[1:]))
	}
	return w.connected(c.Op, mapped(c.Args, w.truth))
}

func (w *writer) isAmong(x term, list []term) literal {
	if slices.ContainsFunc(list, func(y term) bool { return !y.isFixed() }) {
		return w.or(mapped(list, func(y term) literal { return w.equal(x, y) })...)
	}
	return w.isIn(x, mapped(list, func(y term) int64 { return y.Min }))
}

// requireTrue leaves the outer operators unreified, as the MiniZinc compiler would.
func (w *writer) requireTrue(e model.Expr) {
	switch c, _ := e.(model.Call); {
	case c.Op == model.OpAnd:
		for _, operand := range c.Args {
			w.requireTrue(operand)
		}
	case c.Op == model.OpOr:
		w.require(mapped(c.Args, w.truth)...)
	case relations[c.Op] != "":
		gap := w.gap(c)
		w.require(gap.defined)
		w.enforce(gap.sum, relations[c.Op])
	default:
		w.require(w.truth(e))
	}
}
