package simplex

import "math"

const (
	// perturbation is the relative size of the shifts that break ties. More ends
	// stalling sooner; less leaves fewer steps to take when they are removed.
	perturbation = 5e-7
	// patience is how many pivots may gain nothing before costs are perturbed.
	// Perturbing visits all columns, which a short solve should not pay for.
	patience = 40
)

// shiftCost changes the working cost of a resting variable.
func (s *Solver) shiftCost(j int32, amount float64) {
	v := &s.variables[j]
	v.shift += amount
	s.reduced[j] += amount
	s.addToObjective(amount * v.value)
	if math.Abs(v.shift) > dualTolerance {
		s.shifted = true
	}
}

// perturbIfStalling makes the resting variables prefer their bounds by small
// random amounts, so that breakpoints no longer coincide. Each time within an
// attempt it waits four times as long.
func (s *Solver) perturbIfStalling() {
	a := &s.attempt
	if a.stalls>>(2*a.perturbations) < patience {
		return
	}
	a.stalls = 0
	a.perturbations++
	for j, at := range s.states {
		if at.direction() != 0 {
			size := perturbation * (1 + math.Abs(s.variables[j].cost)) * s.jitter()
			s.shiftCost(int32(j), at.direction()*size)
		}
	}
	s.meter.charge(8 * len(s.states))
}

// shiftToDualFeasibility hides each reduced cost of the wrong sign. A flip would
// be exact, but a slack may have no other bound, and a column's may be far away.
func (s *Solver) shiftToDualFeasibility() {
	for j, at := range s.states {
		if at.direction()*s.reduced[j] < -dualTolerance {
			s.shiftCost(int32(j), at.direction()*dualTolerance*s.jitter()-s.reduced[j])
		}
	}
	s.meter.charge(len(s.states))
}

// removeShifts returns to the true costs, which may not be dual feasible.
func (s *Solver) removeShifts() {
	for j := range s.variables {
		s.variables[j].shift = 0
	}
	s.shifted = false
	s.meter.charge(2 * len(s.variables))
	s.computeReducedCosts()
	s.computeObjective()
}
