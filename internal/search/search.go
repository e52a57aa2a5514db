package search

import (
	"context"
	"errors"
	"math/big"
	"time"

	"github.com/starfold/starfold/internal/lcg/relax"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/internal/team"
	"github.com/starfold/starfold/model"
)

// ErrUnsupported means that a model is valid, but beyond the engines or the chosen search.
var ErrUnsupported = errors.New("cannot solve this model")

// Options configure a search. The zero value asks for one solution, or the best, on one thread.
type Options struct {
	// Lists says that more than one solution may be asked for, and Counts that their number
	// will be. A count ignores the objective.
	Lists, Counts bool
	// FollowsHints obeys the model's hints. Paper asks for the solver of the paper's experiments.
	FollowsHints, Paper bool
	KeepVariables       bool
	Algorithm           presolve.Algorithm
	Seed                uint64
	Threads             int
	Gap                 Gap
	// Cutoff, if set, gives a value of the objective that solutions must beat, and may improve on it
	// at any time. It is called often, from any thread. The bound is then no better than that value.
	Cutoff func() (objective int64, exists bool)
	// Progress, if set, is called now and then, from the caller's goroutine.
	Progress func()
}

// A Solver gives the solutions of one model. They have not been checked.
type Solver interface {
	// Next returns a new solution: a better one, if there are objectives. It also ends once the
	// last one is within the gap.
	Next() (_ model.Assignment, found bool, err error)
	// Count returns the number of all solutions, after Next has found the first.
	Count() (*big.Int, error)
	Effort() team.Effort
	// Bound returns a value of the objective that no solution beats.
	Bound() (_ int64, isKnown bool)
	// Credit names the strategies that found the best solution and the bound, if any did.
	Credit() (solution, bound string)
	// Relaxation has its root bound as a value of the objective.
	Relaxation() relax.Stats
	// Close stops any further threads.
	Close()
}

// Eliminated says what presolve did.
type Eliminated struct {
	Counts presolve.Counts
	Time   time.Duration
}

// New presolves m, and returns a solver whose methods stop when the context ends.
func New(ctx context.Context, m *model.Model, o Options) (Solver, Eliminated, error) {
	o.Threads = max(o.Threads, 1)
	if len(m.Objectives()) > 1 && !o.Counts {
		l := &lexicographic{ctx: ctx, options: o, model: m}
		first, eliminated, err := New(ctx, l.stageModel(), o)
		l.Solver = first
		return l, eliminated, err
	}
	p := &planner{Options: o, original: m}
	s, err := p.plan(ctx)
	return s, p.eliminated, err
}

// extended solves a model by solving its reduction.
type extended struct {
	Solver
	extend func(model.Assignment) model.Assignment
}

func (e extended) Next() (_ model.Assignment, found bool, err error) {
	reduced, found, err := e.Solver.Next()
	if !found {
		return nil, false, err
	}
	return e.extend(reduced), true, nil
}
