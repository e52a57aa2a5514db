package presolve

import (
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// sharedRoots turns f(x) ≠ g(x) within an allDifferent into a restriction
// of the domain of x.
type sharedRoots struct{ *problem }

func (r sharedRoots) absorb(e entry) bool {
	const mostShared = 32 // The pairs of terms on one root are quadratic.
	g, _ := e.constraint.(model.Global)
	if g.Kind != model.KindAllDifferent {
		return false
	}
	byRoot := map[model.Var][]model.Expr{}
	for _, term := range g.Lists[0] {
		root, isUnary := simplify.Root(term)
		if !isUnary || len(byRoot[root]) == mostShared {
			continue
		}
		for _, earlier := range byRoot[root] {
			for _, c := range r.vars.Constraint(model.Or(model.Ne(term, earlier), model.In(term, g.Lists[1]...))) {
				r.offer(r.derived(c, r.vars.clock))
			}
		}
		byRoot[root] = append(byRoot[root], term)
	}
	return false
}
