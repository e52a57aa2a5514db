// Package cutoff tells a run the objective of a solution that was found elsewhere, so that it
// only looks for better ones. It travels in the context, which keeps it out of the public API.
package cutoff

import (
	"context"
	"sync"
	"sync/atomic"
)

// A Value is the cutoff of one run. A nil or zero one has no objective.
type Value struct {
	objective atomic.Pointer[int64]
	mutex     sync.Mutex
	isFrozen  bool
}

// Get is cheap enough for every thread to poll.
func (v *Value) Get() (objective int64, exists bool) {
	if v == nil {
		return 0, false
	}
	if current := v.objective.Load(); current != nil {
		return *current, true
	}
	return 0, false
}

// Set takes an objective that is no worse than the last.
func (v *Value) Set(objective int64) {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	if !v.isFrozen {
		v.objective.Store(&objective)
	}
}

// Freeze is Get for a search that has ended. Set does nothing after it, so the run and its
// caller agree on what the end proves.
func (v *Value) Freeze() (objective int64, exists bool) {
	if v != nil {
		v.mutex.Lock()
		defer v.mutex.Unlock()
		v.isFrozen = true
	}
	return v.Get()
}

type key struct{}

// With returns a context for one run. If that ends with a cutoff set, it has only proved its bound.
func With(ctx context.Context, v *Value) context.Context { return context.WithValue(ctx, key{}, v) }

// Of returns the cutoff of a context, or nil.
func Of(ctx context.Context) *Value {
	v, _ := ctx.Value(key{}).(*Value)
	return v
}
