package propagator

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/lcg"
)

// One literal leaves a long sum no room, which then prunes every term. A clause needs one of those.
func TestAConflictOnManyLongReasonsIsCheapAndSound(t *testing.T) {
	const size, mostTicks = 10_000, 10_000_000
	for _, isGiven := range []bool{false, true} {
		e := lcg.New(t.Context())
		unrelated, filler, excuse := e.NewBool(), e.NewBool(), e.NewBool()
		terms, some := []view{lcg.Indicator(filler).Times(size)}, []lit{excuse}
		for range size {
			l := e.NewBool()
			terms, some = append(terms, lcg.Indicator(l)), append(some, l)
		}
		Linear(e, lcg.True, terms, size)
		e.AddClause(some...)
		choices := []lit{unrelated, excuse.Not(), filler}
		decide := func() lit {
			if i := slices.IndexFunc(choices, func(l lit) bool { return !e.IsFixed(lcg.Indicator(l)) }); i >= 0 {
				return choices[i]
			}
			return lcg.NoDecision
		}
		if isGiven {
			result := e.Solve(lcg.Assumptions{Given: choices}, lcg.Unlimited, nil)
			if core := e.Core(); result != lcg.Refuted || !slices.Contains(core, filler) || !slices.Contains(core, excuse.Not()) {
				t.Errorf("the outcome is %d, with the core %v", result, core)
			}
		} else if e.Solve(lcg.Assumptions{}, lcg.Unlimited, decide) != lcg.Solved || !e.IsFalse(filler) || e.Failures() != 1 {
			t.Errorf("after %d failures, there is no solution without the filler", e.Failures())
		}
		if e.Ticks() > mostTicks {
			t.Errorf("it took %d ticks", e.Ticks())
		}
		if e.Solve(lcg.Assumptions{Given: []lit{unrelated, filler}}, lcg.Unlimited, nil) != lcg.Solved {
			t.Error("the solutions with the filler are lost")
		}
	}
}
