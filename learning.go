package starfold

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/compile"
	"github.com/starfold/starfold/internal/network"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/internal/team"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// learning is the clause-learning engine, on a model in normal form.
type learning struct {
	ctx   context.Context
	run   *run
	model *model.Model
	team  *team.Team[learner]
	best  *int64 // of the objective, times its sign

	// While counting, the solver of the current part and the failures of past ones.
	part         solver
	partFailures int64
}

// A learner is one engine.
type learner struct {
	*lcg.Search
	variables []lcg.View
}

func (l learner) Solution() model.Assignment {
	solution := make(model.Assignment, len(l.variables))
	for x, v := range l.variables {
		solution[x] = l.Min(v)
	}
	return solution
}

func (l learner) Donate(to learner) bool { return l.Search.Donate(to.Search) }

func (r *run) newLearning(ctx context.Context, m *model.Model) (*learning, error) {
	const memoryForThreads = 4 << 30
	first, err := compile.Model(ctx, m, nil)
	if err != nil {
		return nil, asUnsupported(err)
	}
	var exchange *lcg.Exchange
	if r.threads > 1 {
		exchange = new(lcg.Exchange)
	}
	shape, optimises := first.Engine.Shape(), first.Goal.Minimize != nil && !r.counting
	start := func(p *compile.Program, number int) learner {
		goal := p.Goal
		goal.FollowHints, goal.Seed = number == 0 && r.followsHints(m), r.seed+uint64(number)<<32
		if goal.Lists, goal.Exchange, goal.Worker = r.listing || r.counting, exchange, number; !optimises {
			goal.Minimize = nil
		}
		return learner{lcg.NewSearch(p.Engine, goal), p.Variables}
	}
	spawn := func(number int) (learner, error) {
		p, err := compile.Model(ctx, m, first.Tables)
		if err != nil || p.Engine.Shape() != shape {
			return learner{}, cmp.Or(err, ErrInternal)
		}
		return start(p, number), nil
	}
	threads := min(r.threads, 1+int(memoryForThreads/first.Engine.Bytes()))
	options := team.Options{Threads: threads, Stretch: threshold.Of(ctx).LearningAlone, Optimises: optimises, Progress: r.tick}
	return &learning{ctx: ctx, run: r, model: m, team: team.New(start(first, 0), spawn, options)}, nil
}

// followsHints is false if there are only warm starts, which say nothing about search
// after the first failures.
func (r *run) followsHints(m *model.Model) bool {
	return r.search == ModelSearch && slices.ContainsFunc(m.Hints(), func(h model.Hint) bool { return h.Start == nil })
}

func asUnsupported(err error) error {
	if errors.Is(err, compile.ErrTooLarge) || errors.Is(err, lcg.ErrTooManyLiterals) {
		return fmt.Errorf("%w: %s", ErrUnsupported, err.Error())
	}
	return err
}

func (l *learning) Next() (_ model.Assignment, found bool, err error) {
	for {
		solution, err := l.team.Next()
		if solution == nil || !l.team.Optimises || l.improves(solution) {
			return solution, solution != nil, asUnsupported(err)
		}
	}
}

// improves passes over a solution that another thread has beaten in the meantime.
func (l *learning) improves(solution model.Assignment) bool {
	objective, maximize := l.model.Objective()
	cost, _ := objective.Eval(solution)
	if maximize {
		cost = -cost
	}
	if l.best != nil && cost >= *l.best {
		return false
	}
	l.best = &cost
	return true
}

func (l *learning) Failures() int64 {
	failures := l.team.Failures() + l.partFailures
	if l.part != nil {
		failures += l.part.Failures()
	}
	return failures
}

func (l *learning) Close() {
	if l.team.Close(); l.part != nil {
		l.part.Close()
	}
}

// Count multiplies the counts of independent parts, each with its own engine.
func (l *learning) Count() (*big.Int, error) {
	l.team.Close()
	var factors []*big.Int
	for part, numbers := range simplify.Parts(l.model) {
		factor, err := l.countPart(audit.Select(l.ctx, numbers), part)
		if err != nil {
			return nil, err
		}
		factors = append(factors, factor)
	}
	return network.Product(factors), nil
}

func (l *learning) countPart(ctx context.Context, part *model.Model) (*big.Int, error) {
	terms, projects := part.Projection()
	if projects && len(terms) == 0 {
		return big.NewInt(1), nil // The whole has a solution.
	}
	if part.NumConstraints() == 0 && part.NumVars() == 1 && (!projects || terms[0] == model.Expr(part.Var(0))) {
		return new(big.Int).SetUint64(part.Domain(part.Var(0)).Size()), part.Err()
	}
	if l.part != nil {
		l.part.Close()
		l.partFailures, l.part = l.partFailures+l.part.Failures(), nil
	}
	if !projects {
		before := l.run.result.Stats
		s, err := l.run.planNetwork(ctx, part)
		if l.run.result.Stats, l.part = before, s; err != nil {
			return nil, err
		}
	}
	if l.part != nil {
		if _, found, err := l.part.Next(); !found {
			return new(big.Int), err
		}
		return l.part.Count()
	}
	lister, err := l.run.newLearning(ctx, part)
	if err != nil {
		return nil, err
	}
	l.part = lister
	count, err := lister.team.Count()
	return big.NewInt(count), asUnsupported(err)
}
