package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/presolve/basis"
	"github.com/starfold/starfold/internal/presolve/eliminate"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// binaryLimits keep the search for functions cheap beside the search for solutions.
var binaryLimits = pairwise.Limits{Values: simplify.SmallDomain, Pairs: 1 << 20, AllPairs: 1 << 27}

// binaryFunctions runs the paper's algorithm on the small binary constraints, to find
// functions from their values.
type binaryFunctions struct {
	*problem
	isThorough bool // until that proves too much for the limits
}

func (r *binaryFunctions) apply() {
	var candidates []model.Constraint
	isNew := false
	for i := range r.entries {
		if e := &r.entries[i]; r.mayBeFunction(e) {
			candidates, isNew, e.tabulated = append(candidates, e.constraint), isNew || !e.tabulated, true
		}
	}
	if !isNew {
		return
	}
	network, err := pairwise.BuildPart(r.ctx, r.vars.Model, slices.All(candidates), binaryLimits)
	if err == nil {
		r.eliminate(network)
	} else if r.isThorough {
		r.isThorough = false
		for i := range r.entries {
			r.entries[i].tabulated = false
		}
		r.apply()
	}
}

// mayBeFunction passes over inequalities, which are only functions on tiny domains.
func (r *binaryFunctions) mayBeFunction(e *entry) bool {
	const tinyPairs = 16
	if len(e.scope) != 2 || !r.vars.IsSmall(e.scope[0]) || !r.vars.IsSmall(e.scope[1]) {
		return false
	}
	call, isCall := e.constraint.(model.Call)
	return !isCall || r.isThorough || hasEquality(call) || r.vars.combinations(e.scope...) <= tinyPairs
}

func hasEquality(e model.Expr) bool {
	c, _ := e.(model.Call)
	return c.Op == model.OpEq || c.Op == model.OpIn || c.Op != model.OpNot && slices.ContainsFunc(c.Args, hasEquality)
}

// eliminate takes over the domains and functions of the stars. The constraints that gave the
// functions then simplify away by themselves.
func (r *binaryFunctions) eliminate(network *pairwise.Problem) {
	stars, err := eliminate.Track(r.ctx, network, r.Algorithm, r.basesOf(network))
	if stars.Free.Refuted {
		r.refute(stars.Refutation)
	}
	if err != nil || r.refuted {
		return
	}
	r.current = unsourced(model.And())
	for x, values := range stars.Narrowed() {
		r.current.basis = stars.Basis(x)
		r.restrict(r.vars.Model.Var(x), values)
	}
	for i := range stars.Leaves {
		y, x, image := stars.Leaf(i)
		centre := r.vars.Model.Var(x)
		f := model.Lookup{Of: centre, Keys: r.vars.Keys(centre)}
		for _, key := range f.Keys {
			f.Values = append(f.Values, image(key))
		}
		r.vars.at(centre).isArgument, r.current.basis = true, stars.Basis(y).With(stars.Basis(x))
		r.replace(r.vars.Model.Var(y), f, Function)
	}
}

// basesOf returns one for each matrix, which stands for all the candidates on its two variables.
func (r *binaryFunctions) basesOf(network *pairwise.Problem) (bases []*basis.Set) {
	if !r.Track {
		return nil
	}
	byPair := map[[2]int]*basis.Set{}
	for _, e := range r.entries {
		if e.tabulated {
			pair := [2]int{e.scope[0].Index(), e.scope[1].Index()}
			byPair[pair] = byPair[pair].With(e.basis).With(r.vars.basisOf(e.scope))
		}
	}
	for _, c := range network.Constraints {
		bases = append(bases, byPair[[2]int{int(min(c.X, c.Y)), int(max(c.X, c.Y))}])
	}
	return bases
}
