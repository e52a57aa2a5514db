package simplex

import "math"

// polish takes a basis that is optimal for the shifted costs to one that is
// optimal for the true costs, by the primal simplex. That usually needs few steps
// or none. If it is interrupted, it shifts the costs again.
func (s *Solver) polish(limit budget) {
	if s.factor.updated() && !s.factorise() {
		s.refresh()
		return
	}
	s.removeShifts()
	for !s.hopeless() {
		entering := s.mostAttractive()
		if entering == none {
			s.attempt.polishes++
			return
		}
		if !s.primalStep(entering) || (s.factor.worn() && !s.factorise()) {
			s.attempt.polishes++
			s.refresh()
			return
		}
		if limit.spent() {
			break
		}
	}
	s.shiftToDualFeasibility()
}

// mostAttractive returns a variable whose reduced cost is among the most wrong,
// or none. The jitter keeps degenerate steps from cycling.
func (s *Solver) mostAttractive() int32 {
	best, bestGain := int32(none), 0.0
	for j, at := range s.states {
		gain := -at.direction() * s.reduced[j]
		if gain > dualTolerance {
			gain *= s.jitter()
			if gain > bestGain {
				best, bestGain = int32(j), gain
			}
		}
	}
	s.meter.charge(len(s.states))
	return best
}

// primalStep moves a variable off its bound until it, or a basic one, meets a
// bound. It returns false if the numbers cannot be trusted.
func (s *Solver) primalStep(entering int32) bool {
	s.computePivotColumn(entering)
	direction := s.states[entering].direction()
	position, reach := s.firstBlocking(direction)
	width := s.variables[entering].upper - s.variables[entering].lower
	if width <= reach && !math.IsInf(width, 1) {
		s.move(entering, s.states[entering].opposite())
		s.followMoves()
		s.attempt.steps++
		return true
	}
	if position == none {
		return false
	}
	pivot := s.pivotColumn.values[position]
	s.computePivotRow(position)
	if !agree(pivot, valueAt(s.pivotRow.terms, entering), lastAgreement) {
		return false
	}
	s.exchange(position, sideMet(direction*pivot), entering)
	return true
}

// firstBlocking is Harris's primal ratio test. It returns how far the entering
// variable can go with bounds relaxed by the tolerance, and the position with the
// largest pivot of those that meet their true bound by then.
func (s *Solver) firstBlocking(direction float64) (position int32, reach float64) {
	column := &s.pivotColumn
	distance := func(i int32, tolerance float64) float64 {
		v, fall := &s.variables[s.basic[i]], direction*column.values[i]
		return (v.value-v.bound(sideMet(fall)))/fall + tolerance/math.Abs(fall)
	}
	reach = math.Inf(1)
	for _, i := range column.support {
		if math.Abs(column.values[i]) > leastEntry {
			reach = min(reach, max(distance(i, primalTolerance/2), 0))
		}
	}
	s.meter.charge(10 * len(column.support))
	position = none
	if math.IsInf(reach, 1) {
		return position, reach
	}
	largest := leastEntry
	for _, i := range column.support {
		size := math.Abs(column.values[i])
		if size > largest && distance(i, 0) <= reach {
			position, largest = i, size
		}
	}
	return position, reach
}

// sideMet is the bound that a variable meets if it falls at a rate.
func sideMet(fall float64) state {
	if fall > 0 {
		return atLower
	}
	return atUpper
}
