package starfold

import (
	"context"
	"fmt"
	"time"

	"github.com/starfold/starfold/internal/cutoff"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/internal/search"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// A run is one call. It checks each answer of the search against the model, and keeps the result.
type run struct {
	config
	ctx               context.Context
	cancel            context.CancelFunc
	model             *model.Model
	solver            search.Solver
	cutoff            *cutoff.Value // nil unless solutions from elsewhere are to be beaten
	counting, listing bool          // A count ignores the objective.
	result            Result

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
	case !(r.gap.Relative >= 0) || r.gap.Absolute < 0:
		return fmt.Errorf("%w: a gap of %v and %d", ErrOption, r.gap.Relative, r.gap.Absolute)
	}
	r.result.Stats.Variables = r.model.NumVars()
	if objective, maximize := r.model.Objective(); objective != nil {
		bounds, _ := r.model.Bounds(objective)
		if r.result.Bound = bounds.Min; maximize {
			r.result.Bound = bounds.Max
		}
	}
	return r.model.Err()
}

const mostThreads = 1024

func (r *run) searchOptions() search.Options {
	o := search.Options{
		Lists: r.listing, Counts: r.counting, FollowsHints: r.search == ModelSearch, Paper: r.search == PaperSearch,
		KeepVariables: r.elimination == NoElimination, Seed: r.seed, Threads: min(r.threads, mostThreads), Gap: r.gap, Progress: r.tick,
	}
	if r.cutoff != nil {
		o.Cutoff = r.cutoff.Get
	}
	if r.elimination == VariableElimination {
		o.Algorithm = presolve.VariableElimination
	}
	return o
}

// prepare does all that comes before search.
func (r *run) prepare() error {
	if err := r.validate(); err != nil {
		return err
	}
	if r.optimises() {
		r.cutoff = cutoff.Of(r.ctx)
	}
	if r.threads > 1 {
		r.ctx, r.cancel = context.WithCancel(r.ctx)
	}
	solver, eliminated, err := search.New(r.ctx, r.model, r.searchOptions())
	r.result.Stats.setEliminated(eliminated.Counts, eliminated.Time)
	if err != nil {
		return err
	}
	r.solver = solver
	r.report()
	return nil
}

// next puts another solution into the result, and reports whether there is one.
func (r *run) next() (bool, error) {
	if err := r.ctx.Err(); err != nil {
		return false, err
	}
	solution, found, err := r.solver.Next()
	if found {
		// The credit follows the report in accept, which comes before the caller has the solution.
		by, _ := r.solver.Credit()
		err = r.accept(solution)
		r.result.Stats.SolutionBy = by
	} else if err == nil {
		r.conclude()
	}
	return found && err == nil, err
}

// ask is a whole run on an engine that is kept between calls.
func (r *run) ask(s *search.Session, guards []search.Guard, mostFailures int64) (search.Answer, error) {
	objective, maximize := r.model.Objective()
	answer, err := s.Solve(r.ctx, search.Question{
		Guards: guards, Objective: objective, Maximize: maximize, Gap: r.gap, Failures: mostFailures, Seed: r.seed, Progress: r.tick,
	})
	if answer.Solution != nil {
		if err := r.accept(answer.Solution); err != nil {
			return answer, err
		}
	}
	r.result.Stats.setEffort(answer.Effort)
	r.result.Stats.Solutions = answer.Solutions
	r.tighten(answer.Bound, answer.HasBound)
	if answer.IsFinal {
		r.conclude()
	}
	return answer, err
}

func (r *run) optimises() bool {
	objective, _ := r.model.Objective()
	return objective != nil && !r.counting
}

// isBetter compares two values of the objective.
func (r *run) isBetter(a, b int64) bool {
	_, maximize := r.model.Objective()
	return a != b && (a > b) == maximize
}

func (r *run) objectivesOf(solution model.Assignment) (values []int64) {
	for _, o := range r.model.Objectives() {
		value, _ := o.Term.Eval(solution)
		values = append(values, value)
	}
	return values
}

// improves compares the values of all objectives, in lexicographic order.
func (r *run) improves(values, on []int64) bool {
	for i, o := range r.model.Objectives() {
		if values[i] != on[i] {
			return (values[i] > on[i]) == o.Maximize
		}
	}
	return false
}

func (r *run) accept(solution model.Assignment) error {
	if err := r.model.Check(solution); err != nil {
		return fmt.Errorf("%w: %w", ErrInternal, err)
	}
	if values := r.objectivesOf(solution); values != nil {
		switch last := r.objectivesOf(r.result.Solution); {
		case r.optimises() && r.result.Solution != nil && !r.improves(values, last):
			return fmt.Errorf("%w: the objective went from %d to %d", ErrInternal, last, values)
		case r.isBetter(values[0], r.result.Bound):
			return fmt.Errorf("%w: the objective %d beats the bound %d", ErrInternal, values[0], r.result.Bound)
		}
		if r.result.Objective = values[0]; len(values) > 1 {
			r.result.Objectives = values
		}
	}
	r.result.Status, r.result.Solution = Satisfiable, solution
	r.result.Stats.Solutions++
	r.tick()
	return nil
}

// conclude is for a search that has ended by itself.
func (r *run) conclude() {
	limit, isCutOff := r.cutoff.Freeze()
	r.updateBound()
	switch {
	case r.result.Solution != nil:
		if r.optimises() && r.result.Bound == r.result.Objective {
			r.result.Status = Optimal
		}
	case isCutOff:
		// A model that presolve refutes has no bound of its own.
		_, hasBound := r.solver.Bound()
		r.tighten(limit, !hasBound)
	default:
		r.result.Status = Unsatisfiable
	}
}

func (r *run) updateBound() {
	if r.solver == nil {
		return
	}
	bound, isKnown := r.solver.Bound()
	// The search proves nothing about what it has cut off. The cutoff is read last, as it only improves.
	if limit, exists := r.cutoff.Get(); exists && r.isBetter(limit, bound) {
		bound = limit
	}
	r.tighten(bound, isKnown)
}

func (r *run) tighten(bound int64, isKnown bool) {
	if isKnown && r.isBetter(r.result.Bound, bound) {
		r.result.Bound = bound
	}
}

// tick reports progress if it is time to.
func (r *run) tick() {
	const interval = 100 * time.Millisecond
	if r.progress != nil && time.Since(r.reported) >= interval {
		r.report()
	}
}

func (r *run) report() {
	r.updateBound()
	r.reported = time.Now()
	r.result.Stats.Time, r.result.Stats.Bound = r.reported.Sub(r.started), r.result.Bound
	if r.solver != nil {
		r.result.Stats.setEffort(r.solver.Effort())
		r.result.Stats.Relaxation = relaxationStats(r.solver.Relaxation())
		_, r.result.Stats.BoundBy = r.solver.Credit()
	}
	if r.progress != nil {
		r.progress(r.result.Stats)
	}
}

// stop ends all threads. It is deferred, in case the caller's own code panics.
func (r *run) stop() {
	r.cancel()
	if r.solver != nil {
		r.solver.Close()
	}
}

func (r *run) finish() Result {
	r.stop()
	r.report()
	return r.result
}
