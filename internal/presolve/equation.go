package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// isolate solves sum = 0 for its i-th term, if that is a variable, with the
// coefficient 1 or -1, that occurs nowhere else in it.
func isolate(sum simplify.Linear, i int) (v model.Var, value simplify.Linear, ok bool) {
	t := sum.Terms[i]
	v, isVar := t.Atom.(model.Var)
	if !isVar || t.Coefficient != 1 && t.Coefficient != -1 {
		return v, value, false
	}
	value = sum.Times(-t.Coefficient)
	value.Terms = slices.Delete(value.Terms, i, i+1)
	return v, value, !slices.ContainsFunc(value.Terms, func(other simplify.Term) bool { return simplify.Mentions(other.Atom, v) })
}

func asEquation(c model.Constraint) (sum simplify.Linear, ok bool) {
	if call, isCall := c.(model.Call); isCall && call.Op == model.OpEq {
		return simplify.AsComparison(call)
	}
	return sum, false
}

// asPairFunction reads e as z = f(x, y).
func (p *problem) asPairFunction(z model.Var, e entry) (pair [2]model.Var, value model.Expr, ok bool) {
	sum, _ := asEquation(e.constraint)
	k := slices.IndexFunc(sum.Terms, func(t simplify.Term) bool { return t.Atom == model.Expr(z) })
	if k < 0 || len(e.scope) != 3 {
		return pair, nil, false
	}
	_, f, ok := isolate(sum, k)
	copy(pair[:], slices.DeleteFunc(slices.Clone(e.scope), func(v model.Var) bool { return v == z }))
	return pair, f.Expr(), ok && len(slices.Collect(p.vars.domain(z).Intervals())) <= mostIntervals
}
