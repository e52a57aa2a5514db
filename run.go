package starfold

import (
	"context"
	"fmt"
	"time"

	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// A run takes one model through eliminate, search, extend and check.
type run struct {
	config
	ctx      context.Context
	cancel   context.CancelFunc
	model    *model.Model
	solver   solver
	counting bool // The objective is then ignored.
	listing  bool
	result   Result

	started, reported time.Time
}

func newRun(ctx context.Context, m *model.Model, options []Option) *run {
	r := &run{config: config{threads: 1}, ctx: ctx, cancel: func() {}, model: m, started: time.Now()}
	for _, option := range options {
		if option != nil {
			option(&r.config)
		}
	}
	if r.thresholds != nil {
		r.ctx = threshold.With(ctx, r.thresholds)
	}
	return r
}

func (r *run) validate() error {
	switch {
	case r.model == nil:
		return fmt.Errorf("%w: it is nil", ErrUnsupported)
	case r.threads < 1:
		return fmt.Errorf("%w: %d threads", ErrOption, r.threads)
	case r.search < AutoSearch || r.search > PaperSearch:
		return fmt.Errorf("%w: search %d", ErrOption, r.search)
	case r.elimination < LinearElimination || r.elimination > NoElimination:
		return fmt.Errorf("%w: elimination %d", ErrOption, r.elimination)
	}
	r.result.Stats.Variables = r.model.NumVars()
	return r.model.Err()
}

const mostThreads = 1024

// prepare does all that comes before search.
func (r *run) prepare() error {
	if err := r.validate(); err != nil {
		return err
	}
	if r.threads = min(r.threads, mostThreads); r.threads > 1 {
		r.ctx, r.cancel = context.WithCancel(r.ctx)
	}
	s, err := r.plan(r.ctx, r.model)
	if err != nil {
		return err
	}
	r.solver = s
	r.report()
	return nil
}

// next puts another solution into the result, and reports whether there is one.
func (r *run) next() (bool, error) {
	if err := r.ctx.Err(); err != nil {
		return false, err
	}
	solution, found, err := r.solver.Next()
	objective, maximize := r.model.Objective()
	optimises := objective != nil && !r.counting
	if !found {
		if err == nil && r.result.Status == Unknown {
			r.result.Status = Unsatisfiable
		} else if err == nil && optimises {
			r.result.Status = Optimal
		}
		return false, err
	}
	if err := r.model.Check(solution); err != nil {
		return false, fmt.Errorf("%w: %w", ErrInternal, err)
	}
	if objective != nil {
		value, _ := objective.Eval(solution)
		if last := r.result.Objective; optimises && r.result.Solution != nil && (value == last || (value < last) == maximize) {
			return false, fmt.Errorf("%w: the objective went from %d to %d", ErrInternal, last, value)
		}
		r.result.Objective = value
	}
	r.result.Status, r.result.Solution = Satisfiable, solution
	r.result.Stats.Solutions++
	r.tick()
	return true, nil
}

// tick reports progress if it is time to.
func (r *run) tick() {
	const interval = 100 * time.Millisecond
	if r.progress != nil && time.Since(r.reported) >= interval {
		r.report()
	}
}

func (r *run) report() {
	r.reported = time.Now()
	r.result.Stats.Time = r.reported.Sub(r.started)
	if r.solver != nil {
		r.result.Stats.Failures = r.solver.Failures()
	}
	if r.progress != nil {
		r.progress(r.result.Stats)
	}
}

// stop ends all threads. It is deferred, in case the caller's own code panics.
func (r *run) stop() {
	if r.cancel(); r.solver != nil {
		r.solver.Close()
	}
}

func (r *run) finish() Result {
	r.stop()
	r.report()
	return r.result
}
