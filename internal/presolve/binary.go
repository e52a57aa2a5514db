package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

var binaryLimits = pairwise.Limits{Values: simplify.SmallDomain, Pairs: 1 << 20, AllPairs: 1 << 27}

// eliminateBinary runs the paper's algorithm on the small binary constraints, to
// find functions from their values. It reports whether anything changed.
func (r *reducer) eliminateBinary() bool {
	var candidates []model.Constraint
	isNew := false
	for i := range r.entries {
		if e := &r.entries[i]; r.mayBeFunction(e) {
			candidates, isNew, e.tabulated = append(candidates, e.constraint), isNew || !e.tabulated, true
		}
	}
	if !isNew {
		return false
	}
	p, err := pairwise.BuildPart(r.ctx, r.work, slices.All(candidates), binaryLimits)
	if err != nil && r.Thorough {
		r.Thorough = false
		for i := range r.entries {
			r.entries[i].tabulated = false
		}
		return r.eliminateBinary()
	} else if err != nil {
		return false
	}
	stars, err := Pairwise(r.ctx, p, r.Algorithm)
	if r.refuted = r.refuted || stars.Free.Refuted; err != nil || r.refuted {
		return false
	}
	before := r.clock
	r.adopt(stars)
	return r.clock > before
}

// mayBeFunction passes over inequalities, which are only functions on tiny domains.
func (r *reducer) mayBeFunction(e *entry) bool {
	const tinyPairs = 16
	if len(e.scope) != 2 || !r.IsSmall(e.scope[0]) || !r.IsSmall(e.scope[1]) {
		return false
	}
	call, isCall := e.constraint.(model.Call)
	return !isCall || r.Thorough || hasEquality(call) || r.work.Domain(e.scope[0]).Size()*r.work.Domain(e.scope[1]).Size() <= tinyPairs
}

func hasEquality(e model.Expr) bool {
	c, _ := e.(model.Call)
	return c.Op == model.OpEq || c.Op == model.OpIn || c.Op != model.OpNot && slices.ContainsFunc(c.Args, hasEquality)
}

// adopt takes over the domains and functions. The constraints that gave the
// functions then simplify away by themselves.
func (r *reducer) adopt(s *Stars) {
	for free, x := range s.centres {
		if d := s.Free.Domains[free]; d != s.original.Domains[x] {
			r.restrict(r.work.Var(int(x)), d.Set)
		}
	}
	for _, c := range s.constants {
		r.restrict(r.work.Var(int(c.variable)), model.Values(c.value))
	}
	for _, leaf := range s.leaves {
		centre, y := r.work.Var(int(leaf.parent)), r.work.Var(int(leaf.variable))
		f := model.Lookup{Of: centre, Keys: r.Keys(centre)}
		for _, key := range f.Keys {
			f.Values = append(f.Values, s.image(leaf, key))
		}
		r.variables[leaf.parent].isArgument = true
		r.replace(y, f, Function)
	}
}
