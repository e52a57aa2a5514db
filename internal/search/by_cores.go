package search

import (
	"math"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
)

// byCores assumes that each term of the objective is at its least. Each refutation names a core
// of terms that cannot all be; their sum takes their place, and starts higher (OLL: Andres and
// others; on integers after Gange, Berg, Demirović and Stuckey).
type byCores struct {
	w *worker
	// The cost is the offset and the weighted terms, where each sum is at its terms' total.
	terms  []softTerm
	offset int64
	// stratum is the least weight that is assumed. Heavy terms go first, as their cores gain most.
	stratum int64

	shrinks, lifts successRate
	momentum       momentum
	boost          boost

	given                   []lit // nil if the next call is to assume afresh
	isOn                    bool
	firstFailures, failures int64 // at which the turn began, and ends
}

type softTerm struct {
	view
	weight int64
	// assumed says that it is at most assumedAt, or is True.
	assumed   lit
	assumedAt int64
}

func newByCores(w *worker) strategy {
	o := w.board.objective
	if o == nil || len(o.Costs) < 2 || w.followsHints || len(w.given) > 0 {
		return nil
	}
	c := &byCores{w: w}
	for _, cost := range o.Costs {
		base, weight, constant := cost.Split()
		// An offset can cancel a large product, which would then be on its own.
		if largest := float64(max(w.Max(base), -w.Min(base))) * float64(max(weight, -weight)); largest*float64(len(o.Costs)) > lcg.Limit {
			return nil
		}
		if weight < 0 {
			base, weight = base.Neg(), -weight
		}
		c.terms, c.offset, c.stratum = append(c.terms, softTerm{view: base, weight: weight}), c.offset+constant, max(c.stratum, weight)
	}
	c.stratum = (c.stratum + 1) / 2
	return c
}

func (c *byCores) work(ticks int64) outcome {
	w := c.w
	if !c.isOn {
		w.runs++
		c.isOn, c.given, c.firstFailures, c.failures = true, nil, w.Failures(), w.Failures()+w.runLength()
	}
	if c.given == nil || w.AtRoot() {
		c.assume()
	}
	switch w.Solve(lcg.Assumptions{Given: c.given, InTurn: true}, lcg.Budget{Ticks: w.Ticks() + ticks, Failures: c.failures}, w.activeDecision) {
	case lcg.Solved:
		c.given = nil
		c.widen()
		return solved
	case lcg.Refuted:
		if w.IsRefuted() {
			return exhausted
		}
		c.relax(c.shrink(slices.Clone(w.Core())))
		c.given = nil
		if w.handed != nil {
			return solved
		}
		if !w.isTurnOver() {
			return busy
		}
	case lcg.Paused, lcg.Blocked:
		if w.Failures() < c.failures && (w.Failures() == c.firstFailures || !w.isOverdue(w.scheduler.began)) {
			return busy
		}
		c.widen()
	}
	c.isOn = false
	w.Backtrack(0)
	c.harden()
	c.postObjective()
	c.momentum.spend(w.Ticks() - w.scheduler.began)
	return rested
}

// promise is high while the bound rises fast enough to close the gap. A poor solution hides how near
// that is, so a bound that leads and rises gets a short trial too.
func (c *byCores) promise() float64 {
	const nearShare, trialShare = 20, 16
	w, m := c.w, &c.momentum
	if w.descent.ceiling == noBetter {
		return 0
	}
	near, young := m.towards(w.descent.ceiling+1), 0.0
	if m.bound >= w.descent.floor && m.recent >= 1 {
		young = 1 / (1 + float64(m.spent)/float64(w.Thresholds().YouthTicks))
	}
	return nearShare*near*near + trialShare*young*young*math.Sqrt(w.maturity())
}

func (c *byCores) assume() {
	w := c.w
	w.Backtrack(0)
	c.harden()
	for c.given = []lit{lcg.True}; ; c.widen() {
		// The newest sums go first. Without them, the rest would only fail on the whole objective.
		for i := range slices.Backward(c.terms) {
			t := &c.terms[i]
			if t.assumed = lcg.True; t.weight >= c.stratum && !w.IsFixed(t.view) {
				t.assumed, t.assumedAt = w.LessOrEqual(t.view, w.Min(t.view)), w.Min(t.view)
				c.given = append(c.given, t.assumed)
			}
		}
		w.Spend(4 * int64(len(c.terms)))
		if len(c.given) > 1 || c.stratum == 1 {
			return
		}
	}
}

// widen assumes lighter terms too.
func (c *byCores) widen() {
	lighter := int64(1)
	for _, t := range c.terms {
		if t.weight < c.stratum {
			lighter = max(lighter, t.weight)
		}
	}
	c.stratum = (lighter + 1) / 2
}

func (c *byCores) bound() int64 {
	bound := c.offset
	for _, t := range c.terms {
		bound += t.weight * c.w.Min(t.view)
	}
	return bound
}

// harden reports the bound, and keeps each term within what is left above it.
func (c *byCores) harden() {
	w, bound := c.w, c.bound()
	c.momentum.note(bound)
	w.reportBound()
	if bound > w.descent.floor {
		w.scheduler.noteBound(w, bound)
		w.raiseBound(bound)
	}
	if w.descent.ceiling == noBetter || bound > w.descent.ceiling {
		return
	}
	limits := make([]int64, len(c.terms))
	for i, t := range c.terms {
		limits[i] = w.Min(t.view) + (w.descent.ceiling-bound)/t.weight
	}
	for i, t := range c.terms {
		w.SetMax(t.view, limits[i], lcg.Given)
	}
}

// refutes is a short search, and a shorter one where those seldom succeed. A solution that it
// meets is handed in.
func (c *byCores) refutes(given []lit, rate *successRate) bool {
	const mostFailures, ticksForFailure = 30, 1 << 11
	w, failures := c.w, 2+int64(mostFailures*rate.chance())
	budget := lcg.Budget{Ticks: w.Ticks() + failures*ticksForFailure, Failures: w.Failures() + failures}
	result := w.Solve(lcg.Assumptions{Given: given, InTurn: true}, budget, w.activeDecision)
	if result == lcg.Solved {
		if found := capture(w.program); w.handed == nil || found.cost < w.handed.cost {
			w.handed = found
		}
	}
	w.Backtrack(0)
	rate.note(result == lcg.Refuted)
	return result == lcg.Refuted && !w.IsRefuted()
}

// shrink drops the literals that a core is quickly seen to do without.
func (c *byCores) shrink(core []lit) []lit {
	const mostTries = 16
	w := c.w
	defer w.Keep(slices.Clone(core))()
	for try := 0; try < min(len(core), mostTries) && len(core) > 1; try++ {
		if c.refutes(core[1:], &c.shrinks) {
			inCore := w.Core()
			core = slices.DeleteFunc(core[1:], func(l lit) bool { return !slices.Contains(inCore, l) })
		} else {
			core = append(core[1:], core[0])
		}
	}
	return core
}

// relax puts the sum of a core in the place of its terms, for as much weight as all of them have.
func (c *byCores) relax(core []lit) {
	w, isInCore := c.w, map[lit]bool{}
	for _, l := range core {
		isInCore[l] = true
	}
	var members []int
	var views []view
	weight, least := int64(lcg.Limit), int64(1)
	for i, t := range c.terms {
		if isInCore[t.assumed] {
			members, views, weight, least = append(members, i), append(views, t.view), min(weight, t.weight), least+t.assumedAt
		}
	}
	if len(members) != len(core) || w.IsRefuted() {
		return // Two terms have one literal.
	}
	if len(members) == 1 {
		c.lift(views[0], least)
		return
	}
	var sum view
	w.Build(func() {
		sum = w.NewTotal(views)
		propagator.Linear(w.Engine, lcg.True, append(views, sum.Neg()), 0)
	})
	for _, i := range members {
		c.terms[i].weight -= weight
	}
	c.terms = append(slices.DeleteFunc(c.terms, func(t softTerm) bool { return t.weight == 0 }), softTerm{view: sum, weight: weight})
	c.boost.isStale = true
	c.lift(sum, least)
}

// lift raises a term to a value that it is known to reach, and further while that is easy.
func (c *byCores) lift(term view, least int64) {
	w := c.w
	for reach := int64(1); w.SetMin(term, least, lcg.Given) && w.Propagate() && !w.IsFixed(term); {
		least = min(w.Min(term)+reach, w.Max(term))
		switch {
		case c.refutes([]lit{w.LessOrEqual(term, least-1)}, &c.lifts):
			reach = min(2*reach, lcg.Limit)
		case reach == 1 || w.IsRefuted():
			return
		default:
			least, reach = w.Min(term), 1+reach/8
		}
	}
}
