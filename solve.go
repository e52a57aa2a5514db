package starfold

import (
	"context"
	"iter"
	"math/big"

	"github.com/starfold/starfold/model"
)

// Solve finds a solution of m, or proves that there is none. If m has an objective
// it goes on to the best one, and a call that is stopped returns the best so far.
func Solve(ctx context.Context, m *model.Model, options ...Option) (Result, error) {
	r := newRun(ctx, m, options)
	defer r.stop()
	err := r.prepare()
	for more := err == nil; more; {
		objective, _ := m.Objective()
		more, err = r.next()
		more = more && objective != nil
	}
	return r.finish(), err
}

// Solutions ranges over all solutions of m, each once, or one for each value of its
// projection. If m has an objective, it ranges over better and better ones, and the
// last is optimal, or within the gap of [WithGap]. If it cannot reach the end,
// its last pair is a nil solution and the reason.
func Solutions(ctx context.Context, m *model.Model, options ...Option) iter.Seq2[model.Assignment, error] {
	return func(yield func(model.Assignment, error) bool) {
		r := newRun(ctx, m, options)
		defer r.stop()
		r.listing = true
		err := r.prepare()
		for more := true; more && err == nil; {
			if more, err = r.next(); more {
				more = yield(r.result.Solution, nil)
			}
		}
		if r.finish(); err != nil {
			yield(nil, err)
		}
	}
}

// Count is like [Solve], and also counts the assignments to all of m's
// variables that are solutions, or the values of its projection.
// It multiplies the counts of independent parts,
// so it can be far faster than [Solutions]. It does not optimise.
func Count(ctx context.Context, m *model.Model, options ...Option) (Result, error) {
	r := newRun(ctx, m, options)
	defer r.stop()
	r.counting = true
	if err := r.prepare(); err != nil {
		return r.finish(), err
	}
	found, err := r.next()
	if found {
		r.result.Count, err = r.solver.Count()
	} else if err == nil {
		r.result.Count = new(big.Int)
	}
	return r.finish(), err
}
