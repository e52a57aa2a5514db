package widen

import (
	"context"
	"errors"
	"time"
)

// A budget limits each search but that of the first box, so that a quick answer stays
// quick. The time is for propagation that creeps through a wide domain without failing.
type budget struct {
	failures int64
	time     time.Duration
}

// leastBudget trades proofs of small models for the delay where there is none to find.
var leastBudget = budget{failures: 20_000, time: 2 * time.Second}

// budgetAfter allows for repeating the proof of the first box with less luck.
func budgetAfter(failures int64, elapsed time.Duration) budget {
	const slack = 4
	return budget{leastBudget.failures + slack*failures, leastBudget.time + slack*elapsed}
}

var errSpent = errors.New("the budget is spent")

// start takes nil for no limit.
func (b *budget) start(ctx context.Context) (context.Context, context.CancelCauseFunc) {
	ctx, cancel := context.WithCancelCause(ctx)
	if b == nil {
		return ctx, cancel
	}
	timer := time.AfterFunc(b.time, func() { cancel(errSpent) })
	return ctx, func(cause error) {
		timer.Stop()
		cancel(cause)
	}
}

// cause tells a spent budget or a closed gap from the caller's own cancellation.
func cause(ctx context.Context, err error) error {
	why := context.Cause(ctx)
	if errors.Is(err, context.Canceled) && (errors.Is(why, errSpent) || errors.Is(why, errClose)) {
		return why
	}
	return err
}
