package simplex

import "math"

// pivotAgreement is how far a pivot, computed by row and by column, may differ
// from itself, relatively. Less factorises more often; more lets errors grow.
const pivotAgreement = 1e-7

// preferredSide is the bound on which a column is dual feasible. If both will do,
// it is the one nearer to a given value.
func (s *Solver) preferredSide(j int32, near float64) state {
	switch {
	case s.reduced[j] > dualTolerance:
		return atLower
	case s.reduced[j] < -dualTolerance:
		return atUpper
	}
	return s.variables[j].nearerSide(near)
}

func (v *variable) nearerSide(value float64) state {
	if math.IsInf(v.lower, -1) || math.Abs(v.upper-value) < math.Abs(value-v.lower) {
		return atUpper
	}
	return atLower
}

func (v *variable) bound(side state) float64 {
	if side == atUpper {
		return v.upper
	}
	return v.lower
}

func (s state) opposite() state { return atLower + atUpper - s }

// rest puts a variable on a bound, and changes nothing else.
func (s *Solver) rest(j int32, side state) {
	v := &s.variables[j]
	v.value = v.bound(side)
	if v.lower == v.upper {
		side = fixed
	}
	s.states[j] = side
	if v.column != none {
		s.values[v.column] = v.value * v.scale
	}
}

// move puts a resting variable on a bound. The basic ones follow at followMoves.
func (s *Solver) move(j int32, side state) {
	old := s.variables[j].value
	s.rest(j, side)
	step := s.variables[j].value - old
	if step == 0 {
		return
	}
	s.addToObjective(step * s.reduced[j])
	if !s.reshaped {
		s.moves.addMultiple(s.columns[j], step)
	}
	s.meter.charge(12 + 2*len(s.columns[j]))
}

// followMoves updates the basic variables, with one solve for all the moves.
func (s *Solver) followMoves() {
	if len(s.moves.support) > 0 {
		s.factor.solve(&s.moves)
		s.subtractFromBasics(&s.moves, 1)
		s.moves.clear()
	}
}

func (s *Solver) subtractFromBasics(change *vector, multiple float64) {
	largest := s.drift.largestStep
	for _, position := range change.support {
		v := &s.variables[s.basic[position]]
		step := multiple * change.values[position]
		v.value -= step
		if math.Abs(step) > largest {
			largest = math.Abs(step)
		}
		s.pricing.review(v)
	}
	s.drift.largestStep = largest
	s.drift.fresh = false
	s.meter.charge(6 * len(change.support))
}

func (s *Solver) addToObjective(change float64) {
	s.objective += change
	s.drift.largestGain = max(s.drift.largestGain, math.Abs(change))
}

// computePivotColumn expresses an entering variable in the basis.
func (s *Solver) computePivotColumn(entering int32) {
	s.pivotColumn.clear()
	s.pivotColumn.addMultiple(s.columns[entering], 1)
	s.factor.solveEntering(&s.pivotColumn)
}

// computePivotRow expresses a leaving variable in the resting ones.
func (s *Solver) computePivotRow(position int32) {
	s.factor.solveLeaving(position, &s.inverseRow)
	s.pivotRow.compute(&s.inverseRow, s.rows, s.states, &s.meter)
}

// agree says whether two computations of a pivot are within a relative tolerance.
func agree(a, b, tolerance float64) bool {
	return math.Abs(a-b) < tolerance*math.Abs(a)
}

// exchange pivots: the variable at a position leaves to a bound, and another
// enters. The pivot row and the pivot column must be theirs.
func (s *Solver) exchange(position int32, side state, entering int32) {
	leaving := s.basic[position]
	in, out := &s.variables[entering], &s.variables[leaving]
	pivot := s.pivotColumn.values[position]

	primalStep := (out.value - out.bound(side)) / pivot
	s.subtractFromBasics(&s.pivotColumn, primalStep)
	s.addToObjective(primalStep * s.reduced[entering])
	in.value += primalStep
	s.drift.largestStep = max(s.drift.largestStep, math.Abs(primalStep))

	dualStep := s.reduced[entering] / pivot
	if dualStep != 0 {
		reduced := s.reduced
		for _, t := range s.pivotRow.terms {
			reduced[t.index] -= dualStep * t.value
		}
		s.meter.charge(len(s.pivotRow.terms))
	}
	s.reduced[entering], s.reduced[leaving] = 0, -dualStep

	in.weight = s.updateWeights(position)
	s.factor.replace(position, pivot)
	s.rest(leaving, side)
	s.basic[position], s.states[entering], in.position = entering, inBasis, position
	s.pricing.review(in)
	s.iterations++
	s.attempt.steps++
	s.meter.charge(100)
}

// resetBasis goes back to the basis of all slacks, and the true costs.
func (s *Solver) resetBasis() {
	s.reshaped, s.shifted, s.objective = true, false, 0
	s.basic = append(s.basic[:0], s.slackOf...)
	for _, j := range s.slackOf {
		v := &s.variables[j]
		v.shift, v.weight, v.value = 0, 1, 0
		s.states[j], s.reduced[j] = inBasis, 0
	}
	for _, j := range s.ofColumn {
		v := &s.variables[j]
		v.shift, s.reduced[j] = 0, v.cost
		s.rest(j, s.preferredSide(j, 0))
		s.objective += v.cost * v.value
	}
	s.meter.charge(8 * len(s.variables))
}
