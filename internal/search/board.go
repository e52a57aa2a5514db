package search

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/compile"
	"github.com/starfold/starfold/internal/lcg/relax"
)

// A Gap says how close to the bound a solution must be for the search to end.
type Gap struct {
	Relative float64
	Absolute int64
}

func (g Gap) allows(distance, objective int64) bool {
	return distance <= g.Absolute || float64(distance) <= g.Relative*math.Abs(float64(objective))
}

// A board is where strategies meet, on one thread or several. It speaks of costs, which are
// minimised, and not of the model's objective.
type board struct {
	objective           *compile.Objective // nil if the search does not optimise
	gap                 Gap
	best                atomic.Pointer[incumbent]
	bound               atomic.Int64                          // of the solutions that are better than the best
	cutoff              func() (objective int64, exists bool) // may be nil
	solutionBy, boundBy credit
	clauses             *clausePool                 // nil for one thread
	relaxation          atomic.Pointer[relax.Stats] // of the first worker
}

// noBetter is the bound once all solutions are known.
const noBetter = math.MaxInt64

func newBoard(objective *compile.Objective, gap Gap) *board {
	b := &board{objective: objective, gap: gap}
	b.bound.Store(-noBetter)
	return b
}

func (b *board) offer(solution *incumbent) {
	for {
		if best := b.best.Load(); best != nil && best.cost <= solution.cost || b.best.CompareAndSwap(best, solution) {
			return
		}
	}
}

func (b *board) raise(bound int64, by string) {
	for old := b.bound.Load(); old < bound; old = b.bound.Load() {
		if b.bound.CompareAndSwap(old, bound) {
			b.boundBy.claim(bound, by)
		}
	}
}

// toBeat returns the cost of the best solution or of the cutoff, or else noBetter.
func (b *board) toBeat() int64 {
	cost := int64(noBetter)
	if best := b.best.Load(); best != nil {
		cost = best.cost
	}
	if b.cutoff == nil || b.objective == nil {
		return cost
	}
	if objective, exists := b.cutoff(); exists {
		// No cost is near these limits, so beyond them all cutoffs are alike.
		cost = min(cost, b.objective.Sign*max(min(objective, 4*lcg.Limit), -4*lcg.Limit)-b.objective.Offset)
	}
	return cost
}

// A credit goes to the strategy with the highest claim.
type credit struct {
	mutex   sync.Mutex
	highest int64
	holder  string
}

func (c *credit) claim(height int64, by string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.holder == "" || height > c.highest {
		c.highest, c.holder = height, by
	}
}

func (c *credit) name() string {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.holder
}

func (b *board) publish(worker int, s relax.Stats) {
	if worker == 0 {
		b.relaxation.Store(&s)
	}
}

// provedBound returns a value of the model's objective that no solution beats.
func (b *board) provedBound() (_ int64, isKnown bool) {
	bound := b.bound.Load() // It is read first, as it only holds below the best of its time.
	bound = min(bound, b.toBeat())
	if b.objective == nil || bound == noBetter || bound == -noBetter {
		return 0, false
	}
	return b.objectiveFor(bound), true
}

func (b *board) objectiveFor(cost int64) int64 { return b.objective.Sign * (cost + b.objective.Offset) }

// isCloseEnough reports whether the best solution is within the gap.
func (b *board) isCloseEnough() bool {
	bound, best := b.bound.Load(), b.best.Load()
	if best == nil || bound == -noBetter {
		return false
	}
	return b.gap.allows(best.cost-min(bound, best.cost), b.objectiveFor(best.cost))
}
