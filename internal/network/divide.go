package network

import (
	"math"
	"slices"
)

// WantsToDivide reports that runs have become long. Short ones learn where the problem is
// hard, and a division would fix the top of the tree before they have.
func (s *search) WantsToDivide() bool {
	return s.schedule.isPlain || s.schedule.limit >= float64(s.thresholds.LongNetworkRun) || s.schedule.deadline == math.MaxInt64
}

// Donate keeps the highest assignment on the path, and gives an idle search the rest.
func (s *search) Donate(to *search) bool {
	i := slices.IndexFunc(s.path, func(d decision) bool { return !d.refuted })
	if i < 0 {
		return false
	}
	s.cube, s.path, s.base = append(s.cube, s.path[:i+1]...), s.path[i+1:], s.base+1
	cube := slices.Clone(s.cube)
	cube[len(cube)-1].refuted = true
	to.confine(cube, &s.nogoods)

	to.schedule = s.schedule
	if to.schedule.weightedSince += to.failures - s.failures; s.schedule.deadline != math.MaxInt64 {
		to.schedule.deadline += to.failures - s.failures
	}
	to.prober = prober{allowance: s.prober.allowance, paid: to.failures}
	if !s.options.Paper {
		to.setPlain(s.schedule.isPlain)
		copy(to.degrees.weights, s.degrees.weights)
		to.degrees.recount()
	}
	return true
}

// confine starts afresh within a cube, in which the nogoods hold.
func (s *search) confine(cube []decision, known *nogoods) {
	// A search that began on the whole problem has since removed values at its very root.
	if s.base = 0; !s.isReusable {
		failures := s.failures
		*s = *newSearch(s.ctx, s.problem, s.options, s.tables)
		s.failures, s.isReusable = failures, true
		s.start()
	}
	s.unwind()
	s.nogoods.forget()
	s.path, s.cube, s.lastConflict, s.deepest = s.path[:0], cube, none, 0
	s.save()
	s.base = 1
	start := int32(0)
	for _, end := range known.ends {
		s.addNogood(known.literals[start:end])
		start = end
	}
	s.consistent = s.assume(cube)
}

func (s *search) assume(cube []decision) (consistent bool) {
	for _, d := range cube {
		switch isPossible := s.isPossible(d.literal); {
		case d.refuted && s.isCertain(d.literal), !d.refuted && !isPossible:
			return false
		case !isPossible || s.isCertain(d.literal):
		case d.refuted:
			s.layout.remove(d.variable, d.value)
		default:
			s.layout.assign(d.variable, d.value)
		}
	}
	return s.propagate()
}
