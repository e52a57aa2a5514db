package planted

import (
	"slices"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// These kinds name expressions and use the names, as a flattened model does. A name's domain
// is narrower than its expression's bounds, which substitution must not forget.

func (b *builder) name(e model.Expr, reach int64) model.Expr {
	value := b.value(e)
	term := b.termOf(value, value-b.Int64N(reach), value+b.Int64N(reach))
	b.add(model.Eq(term, e))
	return term
}

func (b *builder) namedInPredicate() {
	pair := b.someVars(2)
	b.predicateOn([]model.Expr{b.name(modeltest.Pick(b.Random, model.Sub(pair[0], pair[1]), model.Sum(pair)), 4), pair[0]})
}

// namedSquare fits the arithmetic as it is written, but not with the square in its name's place.
func (b *builder) namedSquare() {
	if len(b.vars)+3 > b.size {
		return
	}
	side, price := b.newVar(1+b.Int64N(50), 1, 1e6), b.newVar(1+b.Int64N(50), 1, 1e8)
	area := b.newVar(b.value(model.Mul(side, side)), 1, 1e8)
	b.add(model.Eq(area, model.Mul(side, side)))
	b.add(b.comparison(model.Mul(area, price)))
}

// namedScales chains two affine functions, whose offsets together do not fit 64 bits.
func (b *builder) namedScales() {
	const far, scale, width = 1e12, 1e8, 50_000
	if len(b.vars)+3 > b.size {
		return
	}
	// Other constraints would overflow on these, and so they stay out of the pool.
	pool, step := b.vars, b.Int64N(width)
	x, y, z := b.newVar(far+step, far, far+width), b.newVar(2*step, 0, 2*width), b.newVar(2*step*scale, 0, 2*width*scale)
	b.vars, b.size = pool, b.size-3
	b.add(model.Eq(z, model.Mul(model.Const(scale), y)))
	b.add(model.Eq(y, model.Sub(model.Mul(model.Const(2), x), model.Const(2*far))))
	b.add(model.Allowed([]model.Var{z}, [][]int64{{b.value(z)}, {b.value(z) + 2*scale}}))
}

// byCases gives a term its value by implications. Now and then one is missing, or two overlap.
func (b *builder) byCases() {
	guards := []model.Call{b.condition(0)}
	if b.OneIn(2) {
		guards = append(guards, model.And(model.Not(guards[0]), b.condition(0)))
	}
	guards = append(guards, model.Not(model.Or(model.Exprs(guards)...)))
	values := b.someTerms(len(guards))
	value := b.value(values[slices.IndexFunc(guards, func(guard model.Call) bool { return guard.Holds(b.solution) })])
	result := b.termOf(value, value-b.Int64N(b.width()), value+b.Int64N(b.width()))
	if b.OneIn(4) {
		guards, values = append(guards, b.condition(0)), append(values, model.Const(value))
	}
	for i, guard := range guards {
		if !b.OneIn(12) {
			b.add(model.Implies(guard, model.Eq(result, values[i])))
		}
	}
}

// comparisons counts how many hold among a few variables, with several on each pair.
func (b *builder) comparisons() {
	var counted []model.Expr
	few := b.someVars(b.Between(3, 4))
	for i, x := range few {
		for _, y := range few[:i] {
			for range b.Between(1, 2) {
				shifted := model.Add(y, model.Const(modeltest.Pick(b.Random, 0, 0, 0, b.near(b.value(x)-b.value(y)))))
				counted = append(counted, modeltest.Pick(b.Random, model.Lt, model.Le, model.Gt, model.Ge, model.Eq, model.Ne)(x, shifted))
			}
		}
	}
	if all := model.AllDifferent(few); b.OneIn(3) && all.Holds(b.solution) {
		b.add(all)
	}
	b.add(b.comparison(b.weighted(counted)))
}
