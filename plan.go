package starfold

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/network"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/model"
)

// networkLimits say where listing pairs of values stops paying.
var networkLimits = pairwise.Limits{Values: 1 << 20, Pairs: 1 << 23, AllPairs: 1 << 29}

// plan eliminates, and picks the engine: the binary network if the model is one,
// before or after reduction, and clause learning otherwise.
func (r *run) plan(ctx context.Context, m *model.Model) (solver, error) {
	if s, err := r.planNetwork(ctx, m); s != nil || err != nil {
		return s, err
	}
	s, err := r.planReduced(ctx, m)
	// A substituted term can have wider bounds or more values than the variable had.
	if (errors.Is(err, model.ErrOverflow) || errors.Is(err, ErrUnsupported)) && r.elimination != NoElimination && r.search != PaperSearch {
		r.elimination, r.result.Stats.ByRule, r.result.Stats.Eliminated = NoElimination, ByRule{}, 0
		return r.planReduced(ctx, m)
	}
	return s, err
}

func (r *run) planReduced(ctx context.Context, m *model.Model) (solver, error) {
	began := time.Now()
	reduction, err := presolve.Model(ctx, m, presolve.Options{Algorithm: r.algorithm(), KeepVariables: r.elimination == NoElimination, Project: r.projects(m), FreeSearch: r.search == AutoSearch})
	r.result.Stats.EliminateTime += time.Since(began)
	if reduction != nil {
		r.result.Stats.addEliminated(byRule(reduction.Counts))
	}
	switch {
	case err != nil:
		return nil, err
	case reduction.Model == nil:
		return r.newNetwork(ctx, &pairwise.Problem{Refuted: true}), nil
	}
	ctx = reduction.Follow(ctx)
	s, err := r.planNetwork(ctx, reduction.Model)
	if s == nil && err == nil {
		s, err = r.newLearning(ctx, reduction.Model)
	}
	return extended{s, reduction.Extend}, err
}

// projects reports whether solutions must differ in the projection of m.
func (r *run) projects(m *model.Model) bool {
	_, hasProjection := m.Projection()
	objective, _ := m.Objective()
	return hasProjection && (r.counting || r.listing && objective == nil)
}

func (r *run) algorithm() presolve.Algorithm {
	if r.elimination == VariableElimination {
		return presolve.VariableElimination
	}
	return presolve.LinearElimination
}

// planNetwork returns nil if m is better left to clause learning.
func (r *run) planNetwork(ctx context.Context, m *model.Model) (solver, error) {
	limits := networkLimits
	objective, _ := m.Objective()
	switch optimises := objective != nil && !r.counting; {
	case r.search == PaperSearch && optimises:
		return nil, fmt.Errorf("%w with the paper's search, which does not optimise", ErrUnsupported)
	case r.search == PaperSearch && r.projects(m) && m != r.model:
		return nil, fmt.Errorf("%w with the paper's search, which lists all variables", ErrUnsupported)
	case r.search == PaperSearch && !r.projects(m):
		limits = pairwise.Utmost
	case optimises, r.projects(m), r.search == ModelSearch && len(m.Hints()) > 0, !r.counting && hasWarmStart(m), isAboutBounds(m):
		return nil, nil
	}
	problem, err := pairwise.Build(ctx, m, limits)
	switch {
	case errors.Is(err, pairwise.ErrNotPairwise) && r.search == PaperSearch:
		return nil, fmt.Errorf("%w with the paper's search: it has %s", ErrUnsupported, err.Error())
	case errors.Is(err, pairwise.ErrNotPairwise):
		return nil, nil
	case err != nil:
		return nil, err
	case r.elimination == NoElimination:
		return r.newNetwork(ctx, problem), nil
	}
	began := time.Now()
	stars, err := presolve.Pairwise(ctx, problem, r.algorithm())
	r.result.Stats.EliminateTime += time.Since(began)
	// What an earlier reduction removed is among the constants here.
	r.result.Stats.addEliminated(ByRule{Function: stars.Leaves, Constant: max(stars.Constants-r.result.Stats.Eliminated-r.added(m), 0)})
	if err != nil {
		return nil, err
	}
	return extended{r.newNetwork(stars.Follow(ctx), stars.Free), stars.Extend}, nil
}

// added is the number of variables that reduction brought in.
func (r *run) added(m *model.Model) int { return max(m.NumVars()-r.model.NumVars(), 0) }

func (r *run) newNetwork(ctx context.Context, p *pairwise.Problem) solver {
	return network.New(ctx, p, network.Options{Paper: r.search == PaperSearch, Seed: r.seed, Threads: r.threads, Progress: r.tick})
}

// hasWarmStart keeps a model from the network, which takes no hints.
func hasWarmStart(m *model.Model) bool {
	return slices.ContainsFunc(m.Hints(), func(h model.Hint) bool { return len(h.Start) > 0 })
}

// isAboutBounds reports whether the large domains of m are only added and compared,
// as in scheduling. Matrices would then be huge, and say no more than bounds do.
func isAboutBounds(m *model.Model) bool {
	const largeDomain = 400
	isLarge := func(v model.Var) bool { return m.Domain(v).Size() > largeDomain }
	found := false
	for x := 0; x < m.NumVars() && !found; x++ {
		found = isLarge(m.Var(x))
	}
	if !found {
		return false
	}
	found = false
	for _, c := range m.Constraints() {
		if scope := c.Scope(); slices.ContainsFunc(scope, isLarge) && slices.ContainsFunc(scope, func(v model.Var) bool { return v != scope[0] }) {
			if call, isCall := c.(model.Call); !isCall || !onlyAddsAndCompares(call) {
				return false
			}
			found = true
		}
	}
	return found
}

func onlyAddsAndCompares(e model.Expr) bool {
	switch e := e.(type) {
	case model.Lookup:
		return false
	case model.Call:
		return e.Op != model.OpDiv && e.Op != model.OpMod && !slices.ContainsFunc(e.Args, func(arg model.Expr) bool { return !onlyAddsAndCompares(arg) })
	}
	return true
}
