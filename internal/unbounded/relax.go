package unbounded

import (
	"iter"

	"github.com/starfold/starfold/model"
)

// exactUpTo lists the magnitudes of a factor up to which relaxations keep a product
// exact; at 0 they drop it. A greater one refutes more, but needs a larger box.
var exactUpTo = [...]int64{0, 1, 1 << 6, 1 << 12, 1 << 20}

// Relaxations ranges over finite models, weakest first. If one of them has no solution,
// then the problem has none at all.
func (p *Problem) Relaxations() iter.Seq[*model.Model] {
	return func(yield func(*model.Model) bool) {
		linear, others := p.linearPart()
		for _, exact := range exactUpTo {
			var facts []model.Constraint
			for _, c := range others {
				if z, x, y, isProduct := asProduct(c); isProduct && exact > 0 {
					facts = append(facts, productFacts(z, x, y, exact)...)
				}
			}
			if exact > 0 && facts == nil {
				return
			}
			if m := linear.With(facts...).coveringModel(); m != nil && !yield(m) {
				return
			}
		}
	}
}

func (p *Problem) coveringModel() *model.Model {
	for _, room := range [...]int64{firstRoom, roomy} {
		if box := p.box(room, p.constraints, nil); p.IsCoveredBy(box) {
			return box.Model()
		}
	}
	return nil
}

// linearPart sets aside the constraints that are not piecewise linear in the wide
// variables. What they implied stays, as far as its numbers are small.
func (p *Problem) linearPart() (linear *Problem, others []model.Constraint) {
	isFree := make([]bool, len(p.implied))
	var kept []model.Constraint
	for x, implied := range p.implied {
		isFree[x] = reach(implied) > Wide && p.mayCut(x)
	}
	s := newSystem(p, isFree)
	for _, c := range p.constraints {
		if s.add(c) {
			kept = append(kept, c)
		} else {
			others = append(others, c)
		}
	}
	variables := p.WithoutObjective().variables
	for x, implied := range p.implied {
		if isFree[x] && max(implied.Min, -implied.Min) > Wide {
			implied.Min = -Infinity
		}
		if isFree[x] && max(implied.Max, -implied.Max) > Wide {
			implied.Max = Infinity
		}
		variables.Restrict(variables.Var(x), model.Union(implied))
	}
	if p.refuted {
		kept = []model.Constraint{model.Or()}
	}
	return New(p.ctx, variables, kept), others
}

// productFacts returns piecewise linear consequences of z = x·y.
func productFacts(z model.Expr, x, y model.Var, exact int64) []model.Constraint {
	k, zero := model.Const(exact), model.Const(0)
	isSmall := func(v model.Var) model.Call { return model.And(model.Le(-k, v), model.Le(v, k)) }
	clamped := func(v model.Var) model.Call { return model.Max(-k, model.Min(k, v)) }
	if x == y {
		return []model.Constraint{
			model.Le(zero, z),
			model.Implies(isSmall(x), model.Eq(z, model.Mul(clamped(x), clamped(x)))),
			model.Or(isSmall(x), model.Le(model.Mul(k+1, model.Abs(x)), z)),
		}
	}
	facts := []model.Constraint{
		model.Or(isSmall(x), isSmall(y), model.Eq(model.Lt(zero, z), model.Eq(model.Lt(zero, x), model.Lt(zero, y)))),
	}
	for _, pair := range [2][2]model.Var{{x, y}, {y, x}} {
		facts = append(facts,
			model.Implies(isSmall(pair[0]), model.Eq(z, model.Mul(clamped(pair[0]), pair[1]))),
			model.Or(isSmall(pair[0]), model.Le(model.Mul(k+1, model.Abs(pair[1])), model.Abs(z))))
	}
	return facts
}
