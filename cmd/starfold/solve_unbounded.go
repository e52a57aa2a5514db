package main

import (
	"cmp"
	"context"

	"github.com/starfold/starfold/internal/unbounded"
	"github.com/starfold/starfold/internal/unbounded/widen"
	"github.com/starfold/starfold/model"
)

// asWritten returns the problem of an instance whose model has invented bounds, and
// otherwise nil.
func (in *instance) asWritten(ctx context.Context) *unbounded.Problem {
	if in.flatzinc == nil || len(in.flatzinc.Unbounded) == 0 {
		return nil
	}
	variables, constraints := in.flatzinc.Declared()
	return unbounded.New(ctx, variables, constraints)
}

// searchUnbounded answers for all integers, and not just for the model's bounds.
func searchUnbounded(ctx context.Context, p *unbounded.Problem, flags *solveFlags, settings widen.Settings, printer printer, known *answer) error {
	var result widen.Answer
	var err, printErr error
	if flags.gap.isSet() {
		settings.IsClose = flags.gap.holds
	}
	switch objective, _ := p.Objective(); {
	case flags.count:
		result, err = widen.Count(ctx, p, settings)
	case !flags.all && flags.solutions == 0 && objective == nil:
		result, err = widen.Solve(ctx, p, settings)
	default:
		follower := newFollower(objective, flags, printer, known)
		result, err = widen.List(ctx, p, settings, func(solution model.Assignment) (more bool) {
			more, printErr = follower.take(solution)
			return more
		})
	}
	known.Result, known.complete = result.Result, result.Complete && known.listed
	known.unbounded, known.reason = result.Unbounded, result.Reason
	if !flags.count {
		known.bound = boundIf(result.Bound, result.HasBound)
	}
	if result.StoppedClose {
		known.stopped = stoppedByGap
	}
	return cmp.Or(err, printErr)
}
