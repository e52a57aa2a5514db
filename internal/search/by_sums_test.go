package search

import (
	"testing"

	"github.com/starfold/starfold/internal/lcg"
)

func TestSumsAreNotJudgedByTheirRootAlone(t *testing.T) {
	const before = 1 << 26
	for _, c := range []struct {
		turn     int64
		failures float64
		want     bool
	}{{before / 16, 0, false}, {before / 16, 100, true}, {before, 0, true}} {
		w := &worker{Engine: lcg.New(t.Context())}
		w.Spend(before + c.turn)
		s := &bySums{run: run{w: w, began: before}, all: effort{c.failures, float64(c.turn)}, own: effort{0, float64(c.turn)}}
		if s.isTooSlow() != c.want {
			t.Errorf("after %d ticks of simplex and %v failures, the turn ends: %t", c.turn, c.failures, !c.want)
		}
	}
}
