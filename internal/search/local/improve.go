package local

import "slices"

// patience is for how many checks' worth of ticks a better solution is sought, before one is checked.
const patience = 4

// improve goes from a solution to better ones while they come easily, and ends on the best.
// Checking and reporting each would cost more than finding it.
func (s *weighting) improve(end int64) {
	cost := &s.nodes[s.cost]
	demand := cost.hi
	for len(s.violated) == 0 {
		for improved := true; improved && s.ticks < end; {
			improved = s.polish()
		}
		if demand == infinity || s.ticks >= end || cost.value <= s.bounds[s.cost].Min {
			break
		}
		s.wayBack, s.isAway = s.wayBack[:0], true
		cost.hi = cost.value - 1
		s.classify(s.cost)
		for giveUp := min(end, s.ticks+patience*s.checkEffort()); len(s.violated) > 0 && s.ticks < giveUp; {
			s.step()
		}
		s.isAway = false
	}
	if len(s.violated) > 0 {
		s.goBack()
	}
	cost.hi = demand
	s.classify(s.cost)
}

// polish lowers the cost of a solution by one move that breaks nothing, if it finds one.
func (s *weighting) polish() bool {
	cost := s.nodes[s.cost].value
	s.moves, s.stepEnd = s.moves[:0], s.ticks+stepTicks
	s.sample(s.cost, plus(cost, -s.random.stride(plus(cost, -s.bounds[s.cost].Min))), 4*sampleSize)
	for _, move := range s.moves {
		if s.ticks > s.stepEnd {
			break
		}
		if s.score(move) > 0 {
			continue
		}
		before := s.mark()
		s.apply(move)
		isBroken := func(a assignment) bool { return s.nodes[a.node].violation(s.nodes[a.node].value) > 0 }
		if s.nodes[s.cost].value < cost && !slices.ContainsFunc(s.trail, isBroken) {
			s.keep()
			return true
		}
		s.undo(before)
	}
	return false
}
