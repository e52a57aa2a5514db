package search

import (
	"math"
)

// A climb is the thorough work at the root of the relaxation: rounds of implied rows and cuts, over as
// many turns as they take. The first turn is too short for that, and would often judge it by a part.
type climb struct {
	rounds, stalls int
	cost           float64 // before the last round
	isOver         bool
	momentum       momentum
}

// isOn waits for about a second of search, within which most problems end.
func (c *climb) isOn(w *worker) bool {
	const firstMaturity = 0.25
	return !c.isOver && w.maturity() >= firstMaturity
}

// goesOn takes the cost at the root, and reports whether to try another round.
func (c *climb) goesOn(w *worker, cost float64) bool {
	const fairPart = 0.01
	gap := math.Abs(cost)
	if w.descent.ceiling != noBetter {
		gap = float64(w.descent.ceiling) + 1 - cost
	}
	if c.rounds++; c.rounds > 1 && cost-c.cost <= fairPart*gap {
		c.stalls++
	}
	c.cost, c.isOver = cost, c.stalls == mostCutStalls
	return !c.isOver
}

// share grows with the age of the search, as other strategies become ever less likely to end it soon.
// It is far higher while the bound rises fast enough to close the gap.
func (c *climb) share(w *worker) float64 {
	const youthsToAge, climbing, afterwards, nearShare = 30, 4, 3, 30
	age := float64(w.Ticks()) / float64(w.Ticks()+youthsToAge*w.Thresholds().YouthTicks)
	if !c.isOn(w) {
		return afterwards * age * age * age
	}
	near := 0.0
	if w.descent.ceiling != noBetter {
		near = c.momentum.towards(w.descent.ceiling + 1)
	}
	return climbing*age + nearShare*near*w.maturity()
}
