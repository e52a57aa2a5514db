package search

import (
	"testing"

	"github.com/starfold/starfold/internal/lcg"
)

// walk visits the first leaves of a binary tree in order, at a tick each. It refutes each first branch once
// that is done, and has a turn end at each leaf.
func walk(t *testing.T, depth, leaves int) *forecast {
	t.Helper()
	e, f := lcg.New(t.Context()), new(forecast)
	bits := make([]lit, depth)
	for i := range bits {
		bits[i] = e.NewBool()
	}
	for range leaves {
		for _, l := range bits {
			if !e.IsFixed(lcg.Indicator(l)) {
				f.noteDecision(e, l)
				e.Decide(l)
			}
		}
		f.endTurn(1)
		last := e.DecisionAt(e.Level() - 1)
		e.Backtrack(e.Level() - 1)
		e.Set(last.Not(), lcg.Given)
	}
	return f
}

func TestAForecastTellsATreeThatEndsFromOneThatDoesNot(t *testing.T) {
	const leaves = 1 << 8
	for _, c := range []struct {
		depth  int
		ticks  int64
		isNear bool
	}{{10, 1 << 13, true}, {10, 1 << 8, false}, {30, 1 << 13, false}, {30, 1 << 33, true}} {
		if chance := walk(t, c.depth, leaves).endsWithin(c.ticks); c.isNear && chance < 0.8 || !c.isNear && chance > 0.2 {
			t.Errorf("2^%d leaves end within %d ticks with a chance of %v", c.depth, c.ticks, chance)
		}
	}
}

func TestAForecastThatHasCoveredAllManyTimesIsNotBelieved(t *testing.T) {
	f := new(forecast)
	for range 40 {
		f.largest = 0.5
		f.endTurn(f.spent + 1)
	}
	if chance := f.endsWithin(100 * f.spent); chance > 0.05 {
		t.Errorf("the chance is %v", chance)
	}
}

func TestWhatAnotherSearchRefutesIsNoProgress(t *testing.T) {
	e, f := lcg.New(t.Context()), new(forecast)
	first, second := e.NewBool(), e.NewBool()
	f.noteDecision(e, first)
	f.restart()
	e.AddClause(first.Not())
	if f.noteDecision(e, second); f.largest != 0 {
		t.Errorf("it claims %v", f.largest)
	}
}
