package search

import (
	"math"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
)

// A boost is the objective as the cores have rewritten it, posted as a constraint. It starts at their
// bound, so all strategies prune sooner by it, and learn clauses about the sums of cores
// (core boosting: Berg, Demirović and Stuckey).
type boost struct {
	withdraw func() // nil until there is one
	bound    int64  // when it was posted
	isStale  bool   // There have been cores since.
}

// postObjective replaces the boost, if the bound has closed a fair part of the gap since the last.
func (c *byCores) postObjective() {
	const fairPart = 0.1
	w, b := c.w, &c.boost
	// A longer sum would be too slow to explain.
	if !b.isStale || w.descent.ceiling == noBetter || int64(len(c.terms)) > w.Thresholds().LongObjective || !w.Propagate() {
		return
	}
	bound, limit := c.bound(), w.board.objective.Limit
	if b.withdraw != nil && float64(bound)-float64(b.bound) < fairPart*(float64(w.descent.ceiling)-float64(b.bound)) {
		return
	}
	costs, size := make([]view, len(c.terms)), math.Abs(float64(c.offset))+magnitude(w, limit)
	for i, t := range c.terms {
		costs[i], size = t.Times(t.weight), size+float64(t.weight)*magnitude(w, t.view)
	}
	if size > lcg.Limit {
		return
	}
	if b.withdraw != nil {
		b.withdraw()
	}
	w.Build(func() { *b = boost{withdraw: propagator.Budget(w.Engine, costs, limit.Plus(-c.offset)), bound: bound} })
}

// magnitude is at least 1, and at least that of any value of v.
func magnitude(w *worker, v view) float64 { return float64(max(w.Max(v), -w.Min(v), 1)) }
