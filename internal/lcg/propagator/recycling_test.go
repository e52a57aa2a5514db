package propagator

import (
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/threshold"
)

// Recycling returns to the root. If one way down needs more literals than it allows, search must still get there.
func TestRecyclingLetsSearchMoveOn(t *testing.T) {
	for spare := int64(1); spare <= 6; spare++ {
		for n := int64(3); n <= 12; n++ {
			low := *threshold.Usual()
			low.SpareLiterals = spare
			e := lcg.New(threshold.With(t.Context(), &low))
			successors := make([]view, n)
			for i := range successors {
				successors[i] = e.NewInt(lcg.Range{Max: n - 1})
			}
			AllDifferentLazily(e, successors, nil)
			Paths(e, successors, ThroughAll)
			if e.Solve(lcg.Assumptions{}, lcg.Budget{Ticks: 1 << 22, Failures: lcg.Limit}, nil) != lcg.Solved {
				t.Errorf("no tour of %d nodes with %d spare literals", n, spare)
			}
		}
	}
}
