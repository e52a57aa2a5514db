package search

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/starfold/starfold/internal/lcg/relax"
	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/network"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/model"
)

// networkLimits say where listing pairs of values stops paying.
var networkLimits = pairwise.Limits{Values: 1 << 20, Pairs: 1 << 23, AllPairs: 1 << 29}

// A planner takes a model through presolve, and picks the engine.
type planner struct {
	Options
	original   *model.Model
	eliminated Eliminated
}

// plan picks the binary network if the model is one, before or after presolve, and clause
// learning otherwise.
func (p *planner) plan(ctx context.Context) (Solver, error) {
	if s, err := p.planNetwork(ctx, p.original); s != nil || err != nil {
		return s, err
	}
	s, err := p.planReduced(ctx)
	// A substituted term can have wider bounds or more values than the variable had.
	if isBeyondLimits(err) && !p.KeepVariables && !p.Paper {
		p.KeepVariables, p.eliminated.Counts = true, presolve.Counts{}
		return p.planReduced(ctx)
	}
	return s, err
}

func isBeyondLimits(err error) bool {
	return errors.Is(err, model.ErrOverflow) || errors.Is(err, ErrUnsupported)
}

func (p *planner) planReduced(ctx context.Context) (Solver, error) {
	began := time.Now()
	reduction, err := presolve.Model(ctx, p.original, presolve.Options{
		Algorithm: p.Algorithm, KeepVariables: p.KeepVariables, Project: p.projects(p.original), FreeSearch: !p.FollowsHints && !p.Paper,
		MayDropSolutions: p.mayDropSolutions(p.original) && !hasWarmStart(p.original),
	})
	p.eliminated.Time += time.Since(began)
	if reduction != nil {
		p.eliminated.Counts = reduction.Counts
	}
	switch {
	case err != nil:
		return nil, err
	case reduction.Model == nil:
		return p.newNetwork(ctx, &pairwise.Problem{Refuted: true}), nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	ctx = reduction.Follow(ctx)
	s, err := p.planNetwork(ctx, reduction.Model)
	if s == nil && err == nil {
		s, err = p.planLearning(ctx, reduction.Model)
	}
	return extended{s, reduction.Extend}, err
}

func (p *planner) planLearning(ctx context.Context, m *model.Model) (Solver, error) {
	if p.mayDropSolutions(m) && p.Cutoff == nil {
		// The whole may be within the engine's limits where the objective of a part is not.
		switch a, err := newArchipelago(ctx, m, p.Options); {
		case a != nil:
			return a, nil
		case err != nil && !isBeyondLimits(err):
			return nil, err
		}
	}
	return newLearning(ctx, m, p.Options)
}

// mayDropSolutions reports whether any one solution, or any best one, will do.
func (o *Options) mayDropSolutions(m *model.Model) bool {
	objective, _ := m.Objective()
	return (!o.Lists || objective != nil) && !o.Counts && !o.FollowsHints && !o.Paper
}

// projects reports whether solutions must differ in the projection of m.
func (o *Options) projects(m *model.Model) bool {
	_, hasProjection := m.Projection()
	objective, _ := m.Objective()
	return hasProjection && (o.Counts || o.Lists && objective == nil)
}

// planNetwork returns nil if m is better left to clause learning.
func (p *planner) planNetwork(ctx context.Context, m *model.Model) (Solver, error) {
	limits := networkLimits
	objective, _ := m.Objective()
	switch optimises := objective != nil && !p.Counts; {
	case p.Paper && optimises:
		return nil, fmt.Errorf("%w with the paper's search, which does not optimise", ErrUnsupported)
	case p.Paper && p.projects(m) && m != p.original:
		return nil, fmt.Errorf("%w with the paper's search, which lists all variables", ErrUnsupported)
	case objective != nil && m == p.original:
		return nil, nil // Presolve has to say where it is defined.
	case p.Paper && !p.projects(m):
		limits = pairwise.Utmost
	case optimises, p.projects(m), p.FollowsHints && len(m.Hints()) > 0, !p.Counts && hasWarmStart(m), isAboutBounds(m):
		return nil, nil
	}
	problem, err := pairwise.Build(ctx, m, limits)
	switch {
	case errors.Is(err, pairwise.ErrNotPairwise) && p.Paper:
		return nil, fmt.Errorf("%w with the paper's search: it has %s", ErrUnsupported, err.Error())
	case errors.Is(err, pairwise.ErrNotPairwise):
		return nil, nil
	case err != nil:
		return nil, err
	case p.KeepVariables:
		return p.newNetwork(ctx, problem), nil
	}
	began := time.Now()
	stars, err := presolve.Pairwise(ctx, problem, p.Algorithm)
	p.eliminated.Time += time.Since(began)
	// What an earlier reduction removed, and what it brought in, is among the constants here.
	counts, constants := &p.eliminated.Counts, stars.Constants-max(m.NumVars()-p.original.NumVars(), 0)
	for _, count := range counts {
		constants -= count
	}
	counts[presolve.Function] += stars.Leaves
	counts[presolve.Constant] += max(constants, 0)
	if err != nil {
		return nil, err
	}
	return extended{p.newNetwork(stars.Follow(ctx), stars.Free), stars.Extend}, nil
}

type binary struct{ *network.Solver }

func (binary) Bound() (_ int64, isKnown bool) { return 0, false }

func (binary) Credit() (solution, bound string) { return "", "" }

func (binary) Relaxation() relax.Stats { return relax.Stats{} }

func (o *Options) newNetwork(ctx context.Context, p *pairwise.Problem) Solver {
	return binary{network.New(ctx, p, network.Options{Paper: o.Paper, Seed: o.Seed, Threads: o.Threads, Progress: o.Progress})}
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
