// Package audit follows one known solution, the witness, through a whole run. Each stage
// checks its own steps against it, and the first that wrongly excludes it panics with a [Fault].
//
// The checks are behind [Enabled], so that without the build tag "audit" they cost nothing.
package audit

import (
	"context"
	"fmt"
	"sync/atomic"
)

// A Witness is a solution of the problem that one stage works on.
type Witness struct {
	Values  []int64
	retired *atomic.Bool
}

type key struct{}

// With returns a context in which the witness has these values. A stage that numbers the
// variables afresh calls it for the next one. With no values, there is no audit.
func With(ctx context.Context, values []int64) context.Context {
	w := &Witness{values, new(atomic.Bool)}
	if earlier := Of(ctx); earlier != nil {
		w.retired = earlier.retired
	}
	return context.WithValue(ctx, key{}, w)
}

// Select is With for some of the witness's variables.
func Select[T int | int32](ctx context.Context, variables []T) context.Context {
	w := Of(ctx)
	if w == nil {
		return ctx
	}
	values := make([]int64, len(variables))
	for i, x := range variables {
		values[i] = w.Values[x]
	}
	return With(ctx, values)
}

// Apart is Select for a part that is solved by itself, and whose audit ends by itself.
func Apart(ctx context.Context, variables []int) context.Context {
	w := Of(Select(ctx, variables))
	if w == nil {
		return ctx
	}
	return With(With(ctx, nil), w.Values)
}

// Of returns the witness of a context, or nil.
func Of(ctx context.Context) *Witness {
	if !Enabled {
		return nil
	}
	if w, _ := ctx.Value(key{}).(*Witness); w != nil && w.Values != nil {
		return w
	}
	return nil
}

// Retire ends the audit in all stages and threads. A search calls it once it has a solution
// that is as good as the witness, which it may then exclude.
func (w *Witness) Retire() { w.retired.Store(true) }

// IsActive reports whether there is a witness that must not be excluded.
func (w *Witness) IsActive() bool { return w != nil && !w.retired.Load() }

// A Fault is a step that excluded the witness.
type Fault struct{ Step, Constraint string }

func (f Fault) Error() string {
	return fmt.Sprintf("audit: the known solution is excluded by %s, in %s", f.Step, f.Constraint)
}

// Fail raises a fault, unless the audit has ended in the meantime.
func (w *Witness) Fail(step, constraint string) {
	if w.IsActive() {
		panic(Fault{step, constraint})
	}
}
