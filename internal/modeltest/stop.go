package modeltest

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync/atomic"
)

// StopAfter returns a context that ends at a chosen poll, and so in any phase, at the same
// point on every machine.
func StopAfter(ctx context.Context, polls int) context.Context {
	c := &countdown{Context: ctx}
	c.polls.Store(int64(polls))
	return c
}

type countdown struct {
	context.Context
	polls atomic.Int64
}

func (c *countdown) Err() error {
	if c.polls.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// Describe gives what recover returned, with the stack that led there.
func Describe(caught any) string {
	if caught == nil {
		return "see above"
	}
	return fmt.Sprintf("%v\n%s", caught, debug.Stack())
}
