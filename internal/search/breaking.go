package search

import (
	"cmp"
	"context"
	"sync"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/presolve/symmetry"
	"github.com/starfold/starfold/model"
)

// breaking has one turn, once a problem has proved hard. It rules out the solutions that are
// mirror images of others. Neighbourhoods and local search keep them, as they need the room.
type breaking struct{ w *worker }

// symmetries are found once for all workers, since clauses that break them are shared.
type symmetries struct {
	once     sync.Once
	group    *symmetry.Group
	breakers []model.Constraint
	ticks    int64
}

func (s *symmetries) find(ctx context.Context, m *model.Model) {
	const leastTicks, ticksForConstraint = 1 << 23, 200
	s.once.Do(func() {
		s.group, s.ticks = symmetry.Find(ctx, m, leastTicks+ticksForConstraint*int64(m.NumConstraints()))
		s.breakers = s.group.Breakers()
	})
}

// follow moves the witness of an audit to the image that breaking will keep.
func (s *symmetries) follow(ctx context.Context, m *model.Model) context.Context {
	w := audit.Of(ctx)
	if w == nil || s == nil {
		return ctx
	}
	s.find(ctx, m)
	return audit.With(ctx, s.group.Canonical(w.Values))
}

func newBreaking(w *worker) strategy {
	if w.symmetries == nil || w.broken != nil {
		return nil
	}
	return breaking{w}
}

func breakingShare(w *worker) float64 {
	if w.maturity() == 0 || w.Failures() < w.Thresholds().FailuresBeforeBreaking {
		return 0
	}
	return 1
}

func (b breaking) work(int64) outcome {
	w, s := b.w, b.w.symmetries
	s.find(w.ctx, w.model)
	w.Spend(s.ticks)
	if len(s.breakers) > 0 {
		w.broken = s.group
		w.program.Strengthen(w.ctx, s.breakers)
		w.aimAtBest()
	}
	return retired
}

// aimAtBest takes the image of the best solution that the engine still allows, if a scout can
// give the engine's own variables their values there.
func (w *worker) aimAtBest() {
	best := w.board.best.Load()
	if best == nil {
		return
	}
	if w.broken != nil && w.wandering != nil && w.wandering.wander != nil {
		best = cmp.Or(w.wandering.complete(w.broken.Canonical(best.assignment)), best)
	}
	w.AimAt(best.values)
}
