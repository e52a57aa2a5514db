package widen

import (
	"context"
	"errors"
	"slices"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/unbounded"
	"github.com/starfold/starfold/model"
)

// search takes the solutions of one box. It returns nil if it got them all, or r.isOver.
func (r *run) search(m *model.Model, b *budget) error {
	ctx, stop := b.start(r.ctx)
	defer stop(nil)
	options := append(slices.Clip(r.Options), r.watch(b, stop, b == nil))
	if r.wantsOne {
		result, err := starfold.Solve(ctx, m, options...)
		if result.Solution != nil {
			r.take(result.Solution)
		}
		return cause(ctx, err)
	}
	for solution, err := range starfold.Solutions(ctx, m, options...) {
		if err != nil {
			return cause(ctx, err)
		}
		if r.take(solution); r.isOver {
			break
		}
		if r.isClose() {
			return errClose
		}
	}
	return nil
}

// watch adds up the work of all searches, and stops one that has spent its budget.
func (r *run) watch(b *budget, stop context.CancelCauseFunc, isFirst bool) starfold.Option {
	before := r.answer.Stats
	return starfold.WithProgress(func(stats starfold.Stats) {
		total := &r.answer.Stats
		total.Failures, total.Nodes, total.Restarts = before.Failures+stats.Failures, before.Nodes+stats.Nodes, before.Restarts+stats.Restarts
		if isFirst {
			total.Variables, total.Eliminated, total.ByRule, total.EliminateTime = stats.Variables, stats.Eliminated, stats.ByRule, stats.EliminateTime
			r.inBox.note(stats.Bound)
		}
		if isFirst && r.isClose() {
			stop(errClose)
		}
		if b != nil && stats.Failures > b.failures {
			stop(errSpent)
		}
		if r.Progress != nil {
			r.Progress(*total)
		}
	})
}

// withoutKnown keeps a box from giving what an earlier one did.
func (r *run) withoutKnown(m *model.Model) *model.Model {
	objective, maximize := m.Objective()
	switch best := model.Const(r.answer.Objective); {
	case r.answer.Solution == nil:
	case objective == nil:
		m.Add(r.seen.exclusions()...)
	case maximize:
		m.Add(model.Gt(objective, best))
	default:
		m.Add(model.Lt(objective, best))
	}
	return m
}

func (r *run) take(solution model.Assignment) {
	a := &r.answer
	a.Status, a.Solution = starfold.Satisfiable, solution
	if objective, _ := r.problem.Objective(); objective != nil {
		a.Objective, _ = objective.Eval(solution)
	} else {
		r.seen.add(solution)
	}
	a.Stats.Solutions++
	// An endless objective should not crawl to the end of its box, nor a long run pay for each solution.
	isPowerOfTwo := a.Stats.Solutions&(a.Stats.Solutions-1) == 0
	r.isOver = isPowerOfTwo && r.showsUnbounded() || !r.found(solution)
}

// try searches the model of an argument, within the budget.
func (r *run) try(m *model.Model) starfold.Status {
	ctx, stop := r.budget.start(r.ctx)
	defer stop(nil)
	result, err := starfold.Solve(ctx, m, r.watch(&r.budget, stop, false))
	if errors.Is(err, model.ErrOverflow) {
		result, _ = starfold.Solve(ctx, m, r.watch(&r.budget, stop, false), starfold.WithElimination(starfold.NoElimination))
	}
	return result.Status
}

func (r *run) refutes(p *unbounded.Problem) bool {
	for relaxed := range p.Relaxations() {
		if status := r.try(relaxed); status != starfold.Satisfiable {
			return status == starfold.Unsatisfiable
		}
	}
	return false
}

func (r *run) showsUnbounded() bool {
	if r.seen != nil || r.answer.Solution == nil {
		return false
	}
	for directions := range r.problem.Rays(r.answer.Solution) {
		if status := r.try(directions); status != starfold.Unsatisfiable {
			r.answer.Unbounded = status == starfold.Satisfiable
			break
		}
	}
	return r.answer.Unbounded
}
