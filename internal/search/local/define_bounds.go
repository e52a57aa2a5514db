package local

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A penalty is a variable of the objective that would go to its cheap end, were it not for some sums.
type penalty struct {
	sign     int64 // 1 if less is cheaper, and -1 if more is
	floors   []int // the constraints that hold it back
	isBarred bool
}

// defineByBounds computes each penalty as the greatest of what holds it back. It returns the constraints
// that are still to be posted. A lone objective stays free, as its maximum would hide all but the worst term.
func (b *builder) defineByBounds(constraints []model.Constraint) []model.Constraint {
	objective, maximize := b.model.Objective()
	if objective == nil {
		return constraints
	}
	costs := simplify.AsLinear(objective).Terms
	if len(costs) < 2 {
		return constraints
	}
	for v, p := range b.findPenalties(costs, maximize, constraints) {
		if p.isBarred || len(p.floors) == 0 {
			continue
		}
		domain := b.model.Domain(v)
		floors := []model.Expr{model.Const(min(p.sign*domain.Min(), p.sign*domain.Max()))}
		for _, i := range p.floors {
			call, _ := constraints[i].(model.Call)
			sum, _ := simplify.AsComparison(call)
			sum.Terms = slices.DeleteFunc(sum.Terms, func(t simplify.Term) bool { return isVariable(t.Atom, v) })
			floors, constraints[i] = append(floors, sum.Expr()), nil
		}
		b.definitions[v.Index()].value = &simplify.Linear{Terms: []simplify.Term{{Coefficient: p.sign, Atom: model.Max(floors...)}}}
	}
	return slices.DeleteFunc(constraints, func(c model.Constraint) bool { return c == nil })
}

func isVariable(e model.Expr, v model.Var) bool {
	other, isVar := e.(model.Var)
	return isVar && other == v
}

type penalties map[model.Var]*penalty

func (b *builder) findPenalties(costs []simplify.Term, maximize bool, constraints []model.Constraint) penalties {
	found := penalties{}
	for _, t := range costs {
		if v, isVar := t.Atom.(model.Var); isVar && b.definitions[v.Index()].value == nil && b.isInterval(v) {
			found[v] = &penalty{sign: 1 - 2*truth(maximize == (t.Coefficient > 0))}
		}
	}
	if len(found) == 0 {
		return nil
	}
	found.barWithin(costs)
	for _, d := range b.definitions {
		if d.value != nil {
			found.bar(model.Neg(d.value.Expr()).Scope())
		}
	}
	for i, c := range constraints {
		if call, _ := c.(model.Call); call.Op == model.OpLe {
			sum, _ := simplify.AsComparison(call)
			found.noteSum(i, sum.Terms)
		} else {
			found.bar(c.Scope())
		}
	}
	return found
}

func (b *builder) isInterval(v model.Var) bool {
	d := b.model.Domain(v)
	return d.Size() == uint64(d.Max()-d.Min())+1
}

func (all penalties) bar(scope []model.Var) {
	for _, v := range scope {
		if p := all[v]; p != nil {
			p.isBarred = true
		}
	}
}

// barWithin rules out those that are no plain terms, as they might do harm at their cheap end.
func (all penalties) barWithin(terms []simplify.Term) {
	for _, t := range terms {
		if !simplify.IsVar(t.Atom) {
			all.bar(model.Neg(t.Atom).Scope())
		}
	}
}

// noteSum takes a sum with an upper bound. If it holds several back, any of them could give way.
func (all penalties) noteSum(constraint int, terms []simplify.Term) {
	all.barWithin(terms)
	var held []model.Var
	isUnit := true
	for _, t := range terms {
		if v, _ := t.Atom.(model.Var); all[v] != nil && all[v].sign*t.Coefficient < 0 {
			held, isUnit = append(held, v), abs(t.Coefficient) == 1
		}
	}
	if len(held) == 1 && isUnit {
		all[held[0]].floors = append(all[held[0]].floors, constraint)
	} else {
		all.bar(held)
	}
}
