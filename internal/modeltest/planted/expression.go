package planted

import (
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// largestTerm leaves room to weigh and add up some terms within the solver's arithmetic.
const largestTerm = 1 << 48

func (b *builder) weighted(terms []model.Expr) model.Call {
	largest := modeltest.Pick[int64](b.Random, 1, 1, 3, 9, 60)
	weights := b.integers(len(terms), modeltest.Pick(b.Random, 1, -largest), largest)
	return model.WeightedSum(terms, weights)
}

// number returns an expression with any operators. It may be undefined in the solution.
func (b *builder) number(depth int) model.Expr {
	if depth == 0 {
		return b.anyVar()
	}
	e := b.operation(depth - 1)
	if bounds, err := b.m.Bounds(e); err != nil || max(bounds.Max, -bounds.Min) > largestTerm {
		return b.anyVar()
	}
	return e
}

func (b *builder) definedNumber(depth int) model.Expr {
	for {
		e := b.number(depth)
		if _, defined := e.Eval(b.solution); defined {
			return e
		}
	}
}

func (b *builder) operation(depth int) model.Expr {
	operand := func() model.Expr { return b.number(b.IntN(depth + 1)) }
	some := func() []model.Expr {
		operands := make([]model.Expr, b.Between(2, 4))
		for i := range operands {
			operands[i] = operand()
		}
		return operands
	}
	small := model.Const(modeltest.Pick[int64](b.Random, 2, 3, 7, 10, -3))
	switch b.IntN(14) {
	case 0:
		return model.Add(model.Mul(small, operand()), model.Const(b.Between(-5, 5)))
	case 1:
		return b.weighted(some())
	case 2:
		return modeltest.Pick(b.Random, model.Neg, model.Abs)(operand())
	case 3:
		return modeltest.Pick(b.Random, model.Sub, model.Dist)(operand(), operand())
	case 4, 5:
		return modeltest.Pick(b.Random, model.Min, model.Max)(some()...)
	case 6:
		return model.Mul(operand(), operand())
	case 7:
		return modeltest.Pick(b.Random, model.Div, model.Mod)(operand(), modeltest.Pick[model.Expr](b.Random, small, small, operand()))
	case 8:
		return model.Pow(operand(), modeltest.Pick[model.Expr](b.Random, model.Const(2), model.Const(3), b.position(3)))
	case 9:
		return model.If(b.atom(depth), operand(), operand())
	case 10:
		list := modeltest.Pick(b.Random, some(), model.Consts(b.integers(6, -3, b.width())...))
		return model.Element(b.position(len(list)), list...)
	case 11:
		of := operand()
		key := b.near(b.value(of))
		return model.Lookup{Of: of, Keys: []int64{key - 4, key - 1, key, key + 1, key + 2}, Values: b.integers(5, -3, b.width())}
	case 12:
		return model.NValues(some()...)
	default:
		return b.atom(depth)
	}
}

// position returns an index into a list, which is seldom outside it in the solution.
func (b *builder) position(length int) model.Expr {
	if b.OneIn(12) {
		return b.anyVar()
	}
	return b.termOf(b.Int64N(int64(length)), 0, int64(length-1))
}

// atom returns a comparison, true or false, that the solution is often at the edge of.
func (b *builder) atom(depth int) model.Call {
	var e model.Expr
	switch b.IntN(12) {
	case 0:
		e = model.Sub(b.anyVar(), b.anyVar())
	case 1:
		e = b.number(depth)
	default:
		e = b.anyVar()
	}
	edge := b.value(e) + modeltest.Pick[int64](b.Random, -1, 1)*b.slack()
	bounds, _ := b.m.Bounds(e)
	if isVar(e) && !b.OneIn(4) { // If all were at the solution's edge, they would give it away.
		edge = bounds.Min + b.Int64N(bounds.Max-bounds.Min+1)
	}
	switch b.IntN(16) {
	case 0:
		return model.In(e, model.Const(edge), model.Const(edge+2), modeltest.Pick[model.Expr](b.Random, model.Const(edge-3), b.anyVar()))
	case 1, 2:
		return modeltest.Pick(b.Random, model.Eq, model.Ne)(e, model.Const(edge))
	}
	// An edge beyond the bounds would decide the comparison.
	edge = max(min(edge-b.Int64N(2), bounds.Max-1), bounds.Min)
	return modeltest.Pick(b.Random, model.Le(e, model.Const(edge)), model.Gt(e, model.Const(edge)))
}

// condition returns one with any connectives.
func (b *builder) condition(depth int) model.Call {
	if depth == 0 || !b.OneIn(4) {
		return b.atom(depth)
	}
	p, q := b.condition(depth-1), b.condition(depth-1)
	if b.OneIn(3) {
		return modeltest.Pick(b.Random, model.Iff, model.Implies)(p, q)
	}
	return modeltest.Pick(b.Random, model.And, model.Or, model.Xor)([]model.Expr{p, q, b.atom(0)}[:b.Between(2, 3)]...)
}

// with returns the condition or its negation, whichever has the truth in the solution.
func (b *builder) with(truth bool, c model.Call) model.Call {
	if c.Holds(b.solution) == truth {
		return c
	}
	return model.Not(c)
}

// comparison returns one of e, which is defined, that the solution only just satisfies.
func (b *builder) comparison(e model.Expr) model.Call {
	switch value := b.value(e); b.IntN(12) {
	case 0, 1:
		return model.Eq(e, model.Const(value))
	case 2:
		return model.Ne(e, model.Const(value+1))
	case 3, 4, 5, 6:
		return model.Ge(e, model.Const(value-b.slack()))
	default:
		return model.Le(e, model.Const(value+b.slack()))
	}
}

func (b *builder) sum() {
	c := b.comparison(b.weighted(b.someTerms(modeltest.Pick(b.Random, 2, 3, 3, 4, 6, 10))))
	if b.OneIn(4) {
		c = model.Implies(b.atom(0), c)
	}
	b.add(c)
}

func (b *builder) test() { b.add(b.comparison(b.definedNumber(2))) }

// definition names an expression, as a flattened model does.
func (b *builder) definition() {
	e := b.definedNumber(b.Between(1, 2))
	bounds, _ := b.m.Bounds(e)
	value, reach := b.value(e), b.width()
	if b.OneIn(2) {
		reach = 1e9
	}
	b.add(model.Eq(b.termOf(value, max(bounds.Min, value-reach/2), min(bounds.Max, value+reach/2)), e))
}

// clause has mostly one true case, and the others any truth, so that counting the
// occurrences of a condition does not give the solution away.
func (b *builder) clause() {
	cases := make([]model.Expr, modeltest.Pick(b.Random, 3, 3, 3, 4))
	for i := range cases {
		cases[i] = b.likelyCase(i == 0 || b.OneIn(4))
	}
	b.Shuffle(len(cases), func(i, j int) { cases[i], cases[j] = cases[j], cases[i] })
	b.add(model.Or(cases...))
}

// likelyCase is neither almost always true nor almost always false, either of which search would see through.
func (b *builder) likelyCase(truth bool) model.Call {
	c := b.with(truth, b.condition(modeltest.Pick(b.Random, 0, 0, 0, 1)))
	if bits := b.bitsTakenBy(c, c.Scope()); (bits < 0.4 || bits > 2) && !b.OneIn(8) {
		return b.likelyCase(truth)
	}
	return c
}

func (b *builder) reified() {
	c := modeltest.Pick(b.Random, b.condition(2), b.with(b.OneIn(2), b.comparison(b.weighted(b.someTerms(3)))))
	truth := b.termOf(b.value(c), 0, 1)
	b.add(modeltest.Pick(b.Random, model.Eq(truth, c), model.Iff(truth, c), model.Implies(truth, c)))
}
