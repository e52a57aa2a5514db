package simplex

import "math"

const (
	// refreshInterval is how many times its own cost is spent between one routine
	// refresh and the next. More is faster; less lets fewer errors pile up.
	refreshInterval = 50
	// safeStep is the largest change of a value whose rounding error is well
	// within the tolerance. After a larger one, an answer is checked again.
	safeStep = 1e6
)

// drift tracks how far the updated numbers may be from freshly computed ones.
type drift struct {
	fresh       bool    // nothing has been updated since the last refresh
	largestStep float64 // of a value, since the values were computed
	largestGain float64 // of the objective, likewise
	nextRefresh int64   // on the meter
}

// drifted says whether the values should be computed again before an answer.
func (s *Solver) drifted() bool {
	d := &s.drift
	return s.attempt.rechecks < maxRechecks &&
		(d.largestStep > safeStep || d.largestGain > safeStep*(s.scaling.cost+math.Abs(s.objective)))
}

// prepare catches up with the changes made to the problem.
func (s *Solver) prepare() {
	rescaled := s.rescaleIfGrown()
	if !s.reshaped && !rescaled {
		s.followMoves()
		return
	}
	size := len(s.rows)
	for _, v := range [...]*vector{&s.moves, &s.inverseRow, &s.pivotColumn, &s.scratch} {
		v.reset(size)
	}
	s.reshaped = false
	// Slack rows come and go without any effect on the duals.
	if rescaled || !s.factorise() {
		s.refresh()
		return
	}
	s.computeValues()
}

// maintain does the routine upkeep between iterations.
func (s *Solver) maintain() {
	due := s.meter.touches > s.drift.nextRefresh && !s.drift.fresh
	if due || (s.factor.worn() && !s.factorise()) {
		s.refresh()
	}
}

// refresh computes everything from the problem and the choice of basis alone.
func (s *Solver) refresh() {
	start := s.meter.touches
	s.factorise()
	s.computeReducedCosts()
	s.shiftToDualFeasibility()
	s.computeValues()
	s.attempt.steps++
	s.drift.fresh = true
	s.meter.charge(200)
	s.drift.nextRefresh = s.meter.touches + refreshInterval*(s.meter.touches-start)
}

// factorise factorises the basis, which changes the positions. If the basis is
// singular it swaps slacks in and returns false: a refresh must follow.
func (s *Solver) factorise() (regular bool) {
	// Slacks go first, so that none of them loses its row to a column.
	s.oldBasic, s.basisColumns = s.oldBasic[:0], s.basisColumns[:0]
	for _, j := range s.slackOf {
		if s.states[j] == inBasis {
			s.oldBasic = append(s.oldBasic, j)
		}
	}
	for _, j := range s.basic {
		if s.variables[j].column != none {
			s.oldBasic = append(s.oldBasic, j)
		}
	}
	for _, j := range s.oldBasic {
		s.basisColumns = append(s.basisColumns, s.columns[j])
	}
	regular = true
	copy(s.basic, s.slackOf)
	for k, row := range s.eliminator.factorise(s.basisColumns, &s.factor) {
		j := s.oldBasic[k]
		if row == none {
			regular = false
			s.rest(j, s.variables[j].nearerSide(s.variables[j].value))
		} else {
			s.basic[row] = j
		}
	}
	for position, j := range s.basic {
		s.variables[j].position = int32(position)
		if !regular {
			s.states[j], s.variables[j].weight = inBasis, 1
		}
	}
	if !regular {
		s.attempt.repairs++
	}
	s.reviewBasics()
	return regular
}

func (s *Solver) reviewBasics() {
	s.pricing.reset(len(s.basic))
	for _, j := range s.basic {
		s.pricing.review(&s.variables[j])
	}
	s.meter.charge(10 * len(s.basic))
}

// computeValues solves for the basic variables. It starts them from zero and
// corrects them twice, the second time being a step of iterative refinement.
func (s *Solver) computeValues() {
	for _, j := range s.basic {
		s.variables[j].value = 0
	}
	s.moves.clear()
	for j := range s.variables {
		s.addActivity(&s.moves, int32(j))
	}
	s.meter.charge(2 * len(s.variables))
	residual := &s.scratch
	residual.copyFrom(&s.moves)
	s.followMoves()
	for _, j := range s.basic {
		s.addActivity(residual, j)
	}
	s.moves.copyFrom(residual)
	s.followMoves()
	s.reviewBasics()
	s.computeObjective()
	s.drift.largestStep = 0
}

func (s *Solver) addActivity(sum *vector, j int32) {
	value := s.variables[j].value
	if value != 0 {
		sum.addMultiple(s.columns[j], value)
		s.meter.charge(4 + 2*len(s.columns[j]))
	}
}

func (s *Solver) computeObjective() {
	sum := 0.0
	for j := range s.variables {
		v := &s.variables[j]
		sum += (v.cost + v.shift) * v.value
	}
	s.objective, s.drift.largestGain = sum, 0
	s.meter.charge(2 * len(s.variables))
}

// computeReducedCosts solves for the duals, and prices all variables with them.
func (s *Solver) computeReducedCosts() {
	for j := range s.variables {
		s.reduced[j] = s.variables[j].cost + s.variables[j].shift
	}
	duals := &s.scratch
	duals.clear()
	for position, j := range s.basic {
		if s.reduced[j] != 0 {
			duals.add(int32(position), s.reduced[j])
		}
	}
	s.factor.solveTransposed(duals)
	for _, i := range duals.support {
		dual := duals.values[i]
		for _, t := range s.rows[i] {
			s.reduced[t.index] -= dual * t.value
		}
		s.meter.charge(len(s.rows[i]))
	}
	for _, j := range s.basic {
		s.reduced[j] = 0
	}
	s.meter.charge(2*len(s.variables) + 4*len(s.basic))
}
