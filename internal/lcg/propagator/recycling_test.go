package propagator

import (
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/threshold"
)

// Recycling returns to the root. If one way down needs more literals than it allows, search must still get there.
func TestRecyclingLetsSearchMoveOn(t *testing.T) {
	low := *threshold.Usual()
	low.SpareLiterals = 1
	e := lcg.New(threshold.With(t.Context(), &low))
	x := e.NewInt(lcg.Range{Max: 1000})
	// Each decision makes bounds that the next one passes, so recycling keeps none of them.
	decide := func() lit {
		if e.IsFixed(x) {
			return lcg.NoDecision
		}
		for value := range int64(10) {
			e.LessOrEqual(x, e.Min(x)+value)
		}
		return e.GreaterOrEqual(x, min(e.Min(x)+100, e.Max(x)))
	}
	if e.Solve(lcg.Assumptions{}, lcg.Budget{Ticks: 1 << 22, Failures: lcg.Limit}, decide) != lcg.Solved {
		t.Errorf("it is at no solution after %d decisions", e.Nodes())
	}
}
