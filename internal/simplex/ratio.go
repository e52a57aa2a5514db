package simplex

import (
	"math"
	"math/bits"
)

const (
	// dualTolerance is how far a scaled reduced cost may have the wrong sign. More
	// gives a wider choice of pivots; less gives duals that prove a closer bound.
	dualTolerance = 1e-10
	// pivotShare: a shorter step is preferred to a pivot under this share of the
	// largest on the way. More is more stable; less makes faster progress.
	pivotShare = 0.01
)

// A ratioTest chooses the entering variable.
//
// As the duals move along the leaving row, the objective rises with a slope: the
// violation of the leaving variable. At a breakpoint some reduced cost changes
// sign. The step can go on if that variable flips to its other bound, which
// lowers the slope (Fourer; Kostina). Breakpoints that are within the tolerance
// of each other form a group, whose largest pivot stands for it (Harris).
type ratioTest struct {
	ahead  []breakpoint // a heap, nearest first
	passed []breakpoint
	groups []group
}

type breakpoint struct {
	step     float64 // of the duals, to get here
	size     float64 // of the entry in the pivot row
	drop     float64 // of the slope, if the variable flips
	variable int32
}

type group struct {
	start int // in passed
	best  breakpoint
}

// collect finds the breakpoints. The sign is +1 if the leaving variable is above
// its bounds and -1 if below. Those behind a breakpoint that uses up the whole
// slope cannot be reached, and that is usually nearly all.
func (r *ratioTest) collect(s *Solver, sign, slope float64) {
	ahead, reach := r.ahead[:0], math.Inf(1)
	states, reduced := s.states, s.reduced
	for _, t := range s.pivotRow.terms {
		direction := states[t.index].direction()
		size, room := sign*direction*t.value, direction*reduced[t.index]
		// Unlike the sign of size, this test is easy for the processor to predict.
		if room > reach*math.Abs(size) || size <= 0 {
			continue
		}
		v := &s.variables[t.index]
		drop := size * (v.upper - v.lower)
		if drop >= slope {
			reach = min(reach, max(room+dualTolerance, 0)/size)
		}
		ahead = append(ahead, breakpoint{room / size, size, drop, t.index})
	}
	r.ahead = ahead[:0]
	for _, b := range ahead {
		if b.step <= reach {
			r.ahead = append(r.ahead, b)
		}
	}
	for k := len(r.ahead)/2 - 1; k >= 0; k-- {
		r.siftDown(k)
	}
	s.meter.charge(2*len(s.pivotRow.terms) + 6*len(ahead) + 6*len(r.ahead))
}

// advance passes groups until the slope is used up. It returns false if they run
// out first, which suggests that the problem is infeasible.
func (r *ratioTest) advance(slope float64, m *meter) bool {
	r.passed, r.groups = r.passed[:0], r.groups[:0]
	for len(r.ahead) > 0 {
		g := group{start: len(r.passed), best: r.ahead[0]}
		reach := math.Inf(1)
		for len(r.ahead) > 0 && r.ahead[0].step <= reach {
			m.charge(6 + 4*bits.Len(uint(len(r.ahead))))
			b := r.pop()
			r.passed = append(r.passed, b)
			reach = min(reach, max(b.step+dualTolerance/b.size, 0))
			slope -= b.drop
			if b.size > g.best.size {
				g.best = b
			}
		}
		r.groups = append(r.groups, g)
		if slope <= primalTolerance {
			return true
		}
	}
	return false
}

// choose returns the farthest good pivot of the groups passed, of which there
// must be one, and the breakpoints before it, whose variables have to flip.
func (r *ratioTest) choose() (entering breakpoint, flips []breakpoint) {
	largest := 0.0
	for _, g := range r.groups {
		largest = max(largest, g.best.size)
	}
	k := len(r.groups) - 1
	for k > 0 && r.groups[k].best.size < pivotShare*min(largest, 1) {
		k--
	}
	return r.groups[k].best, r.passed[:r.groups[k].start]
}

func (r *ratioTest) pop() breakpoint {
	nearest, last := r.ahead[0], len(r.ahead)-1
	r.ahead[0] = r.ahead[last]
	r.ahead = r.ahead[:last]
	r.siftDown(0)
	return nearest
}

func (r *ratioTest) siftDown(k int) {
	heap := r.ahead
	for child := 2*k + 1; child < len(heap); k, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].step < heap[child].step {
			child++
		}
		if heap[k].step <= heap[child].step {
			return
		}
		heap[k], heap[child] = heap[child], heap[k]
	}
}
