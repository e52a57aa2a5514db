package search

import (
	"math"

	"github.com/starfold/starfold/internal/lcg"
)

// A forecast tells how long a search in a steady order will take to come to its end. Each decision stands for
// a part of all assignments (as in Knuth's estimate of a tree), so the largest part that is refuted in a
// stretch of work shows the pace. Smaller ones mostly lie within that.
type forecast struct {
	path []choice
	// In ticks: all work, and that before this stretch.
	spent, before int64
	largest       float64    // part in this stretch
	covered       float64    // by all stretches
	paces         [2]float64 // of the last two, in parts for each tick
}

type choice struct {
	literal lit
	level   int
	part    float64
}

// restart forgets the decisions, as it is no longer this search that would refute them.
func (f *forecast) restart() { f.path = f.path[:0] }

// noteDecision is for one that is about to be made.
func (f *forecast) noteDecision(e *lcg.Engine, l lit) {
	// The clause that refutes one value of a large domain mostly refutes many.
	const leastOdds = 1.0 / 8
	part := 1.0
	for len(f.path) > 0 {
		last := f.path[len(f.path)-1]
		if last.level < e.Level() {
			part = last.part
			break
		}
		if f.path = f.path[:len(f.path)-1]; last.level == e.Level() && e.IsFalse(last.literal) {
			f.largest = max(f.largest, last.part)
		}
	}
	f.path = append(f.path, choice{l, e.Level(), part * max(e.Odds(l), leastOdds)})
}

// endTurn ends the stretch too, once that is a fair part of all work.
func (f *forecast) endTurn(ticks int64) {
	const fairPart = 0.3
	f.spent += ticks
	if stretch := float64(f.spent - f.before); stretch > fairPart*float64(f.before) {
		f.paces = [2]float64{f.paces[1], f.largest / stretch}
		f.covered, f.largest, f.before = f.covered+f.largest, 0, f.spent
	}
}

// endsWithin is near 1 if so many ticks should do, and near 0 if not. It falls again where
// the search has covered all assignments several times over, and is clearly misjudged.
func (f *forecast) endsWithin(ticks int64) float64 {
	const mostCovered = 2
	reach, overrun := math.Sqrt(f.paces[0]*f.paces[1])*float64(ticks), f.covered/mostCovered
	return reach * reach / (1 + reach*reach) / (1 + overrun*overrun)
}
