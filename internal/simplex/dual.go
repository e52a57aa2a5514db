package simplex

import "math"

const (
	// smallPivot is the size under which a pivot is only trusted from a fresh
	// factorisation. More factorises more often; less risks a singular basis.
	smallPivot = 1e-7
	// lastAgreement replaces pivotAgreement where factorising again cannot help.
	lastAgreement = 1e-3
)

// dualStep takes the variable at a position out of the basis, or finds that the
// numbers need a refresh first. It returns true if it has proved infeasibility.
func (s *Solver) dualStep(position int32) (infeasible bool) {
	leaving := &s.variables[s.basic[position]]
	side, sign := atLower, -1.0
	if leaving.value > leaving.upper {
		side, sign = atUpper, 1
	}
	violation := sign * (leaving.value - leaving.bound(side))
	s.computePivotRow(position)
	for {
		s.ratioTest.collect(s, sign, violation)
		if !s.ratioTest.advance(violation, &s.meter) {
			proved := s.rowIsInfeasible(leaving.bound(side), sign)
			switch {
			case !s.drift.fresh && (!proved || !s.pivotRow.accurate()):
				s.refresh()
				return false
			case proved:
				s.recordRay(sign)
				return true
			case len(s.ratioTest.groups) == 0:
				// The violation is no more than the error in computing it.
				leaving.value = leaving.bound(side)
				s.pricing.review(leaving)
				s.attempt.steps++
				return false
			}
		}
		entering, flips := s.ratioTest.choose()
		s.computePivotColumn(entering.variable)
		byRow := sign * s.states[entering.variable].direction() * entering.size
		byColumn := s.pivotColumn.values[position]
		switch {
		case s.factor.updated() && (entering.size < smallPivot || !agree(byRow, byColumn, pivotAgreement)):
			s.refresh()
			return false
		case agree(byRow, byColumn, lastAgreement):
			s.takeStep(position, side, entering, flips)
			return false
		}
		// The entry was a rounding error. Choose again without it.
		s.pivotRow.terms = without(s.pivotRow.terms, entering.variable)
	}
}

func (s *Solver) takeStep(position int32, side state, entering breakpoint, flips []breakpoint) {
	for _, b := range flips {
		s.move(b.variable, s.states[b.variable].opposite())
	}
	s.followMoves()
	if entering.step < 0 {
		// Harris's tolerance let this cost go wrong. Do not step backwards for it.
		s.shiftCost(entering.variable, -s.reduced[entering.variable])
	}
	s.exchange(position, side, entering.variable)
	if entering.step*entering.size <= dualTolerance {
		s.attempt.stalls++
	}
}

// rowIsInfeasible says whether the leaving variable misses its bound, by more
// than rounding explains, even with every other variable at its most helpful.
// It uses only the bounds, and not the values, which may have drifted.
func (s *Solver) rowIsInfeasible(bound, sign float64) bool {
	miss, magnitude := -sign*bound, math.Abs(bound)
	for _, t := range s.pivotRow.terms {
		v := &s.variables[t.index]
		help := sign * t.value * v.lower
		if sign*t.value > 0 {
			help = sign * t.value * v.upper
		}
		miss -= help
		magnitude += math.Abs(help)
	}
	s.meter.charge(4 * len(s.pivotRow.terms))
	return miss > toleranceAt(magnitude)
}
