package search

import (
	"math"
	"slices"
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

// A board is where strategies meet, on one thread or several. It speaks of costs, which are
// minimised, and not of the model's objective.
type board struct {
	objective  *compile.Objective // nil if the search does not optimise
	gap        Gap
	best       atomic.Pointer[incumbent]
	bound      atomic.Int64                // of the solutions that are better than the best
	clauses    *clausePool                 // nil for one thread
	relaxation atomic.Pointer[relax.Stats] // of the first worker
}

type incumbent struct {
	cost   int64
	values []int64 // of the engine's unknowns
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

func (b *board) raise(bound int64) {
	for {
		if old := b.bound.Load(); old >= bound || b.bound.CompareAndSwap(old, bound) {
			return
		}
	}
}

func (b *board) publish(worker int, s relax.Stats) {
	if worker == 0 {
		b.relaxation.Store(&s)
	}
}

// provedBound returns a value of the model's objective that no solution beats.
func (b *board) provedBound() (_ int64, isKnown bool) {
	bound := b.bound.Load() // It is read first, as it only holds below the best of its time.
	if best := b.best.Load(); best != nil {
		bound = min(bound, best.cost)
	}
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
	left := best.cost - min(bound, best.cost)
	return left <= b.gap.Absolute || float64(left) <= b.gap.Relative*math.Abs(float64(best.cost+b.objective.Offset))
}

// A clausePool carries short learnt clauses, and so root facts too, between workers.
type clausePool struct {
	mutex   sync.Mutex
	clauses []sharedClause
	dropped int // how many older ones there were
}

type sharedClause struct {
	literals   []lcg.Portable
	glue, from int
}

// Clauses within these limits are worth their cost to another worker.
const mostSharedGlue, longestShared = 4, 24

func (p *clausePool) put(c sharedClause, mostKept int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.clauses = append(p.clauses, c)
	if len(p.clauses) > 2*mostKept {
		p.clauses, p.dropped = slices.Clone(p.clauses[mostKept:]), p.dropped+mostKept
	}
}

// since returns the clauses from a position on, and the next position.
func (p *clausePool) since(position int) ([]sharedClause, int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.clauses[max(position-p.dropped, 0):], p.dropped + len(p.clauses)
}
