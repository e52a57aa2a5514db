package presolve

import (
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// indices substitutes z = f(x, y) where z is only ever a position in lists, as the
// cell of a matrix is. A table on x and y then gives the entry, where bounds on z say little.
type indices struct{ *problem }

func (r indices) apply() {
	lists, _ := r.occurrences()
	isSearched := r.vars.marks(r.goals.searched())
	for x, use := range r.uses() {
		if z := r.vars.Model.Var(x); use.asIndex > 0 && use.otherwise == 1 && !isSearched[x] {
			for _, i := range lists[x] {
				if pair, value, ok := r.asPairFunction(z, r.entries[i]); ok && r.isCell(value) && !r.vars.anyEliminated(pair[0], pair[1], z) {
					r.substitute(i, z, value, Helper)
				}
			}
		}
	}
}

// isCell reports whether e adds two terms that have few pairs of values.
func (r indices) isCell(e model.Expr) bool {
	terms, pairs := simplify.AsLinear(e).Terms, 1.0
	for _, t := range terms {
		bounds := r.vars.Bounds(t.Atom)
		root, isUnary := simplify.Root(t.Atom)
		if !isUnary {
			return false
		}
		pairs *= min(float64(bounds.Max)-float64(bounds.Min)+1, float64(r.vars.domain(root).Size()))
	}
	return len(terms) == 2 && pairs <= float64(r.vars.Thresholds.ListedPairs)
}

func isConstant(e model.Expr) bool {
	_, isConst := e.(model.Const)
	return isConst
}

type use struct{ asIndex, otherwise int }

// uses counts the occurrences of each variable.
func (r indices) uses() []use {
	uses := make([]use, len(r.vars.states))
	for _, e := range r.entries {
		if call, isCall := e.constraint.(model.Call); isCall {
			countUses(uses, call, false)
		} else if e.constraint != nil {
			simplify.MapTerms(e.constraint, func(terms []model.Expr) []model.Expr {
				countUses(uses, model.Max(terms...), false)
				return terms
			})
		}
	}
	countUses(uses, model.Max(r.goals.objective...), false)
	return uses
}

func countUses(uses []use, e model.Expr, isIndex bool) {
	switch e := e.(type) {
	case model.Var:
		if isIndex {
			uses[e.Index()].asIndex++
		} else {
			uses[e.Index()].otherwise++
		}
	case model.Lookup:
		countUses(uses, e.Of, true)
	case model.Call:
		isShift := isIndex && e.Op == model.OpAdd && len(e.Args) == 2 && isConstant(e.Args[1])
		for i, arg := range e.Args {
			countUses(uses, arg, isShift || i == 0 && e.Op == model.OpElement)
		}
	}
}
