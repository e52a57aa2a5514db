package simplex

import "math"

// An Entry is the multiplier of a row.
type Entry struct {
	Row   int32
	Value float64
}

// Objective returns the value of the current dual solution. It is a lower bound
// on the optimum, and after Optimal the optimum itself.
func (s *Solver) Objective() float64 {
	if s.shifted {
		return s.provenBound()
	}
	return s.objective / s.scaling.cost
}

// Values returns the value of each column, which is a solution after Optimal.
// The slice is the solver's own, and must not be changed.
func (s *Solver) Values() []float64 {
	// Resting columns are written when they come to rest.
	for _, j := range s.basic {
		v := &s.variables[j]
		if v.column != none {
			s.values[v.column] = v.value * v.scale
		}
	}
	s.meter.charge(2 * len(s.basic))
	return s.values
}

// Duals returns the nonzero multipliers y, for which the reduced costs are
// c - yᵀA. They are positive on rows at their lower side and negative on rows at
// their upper side, and never ask for a side that is infinite.
func (s *Solver) Duals() []Entry {
	s.entries = s.entries[:0]
	for i, slack := range s.slackOf {
		dual := s.dualOf(slack)
		if dual != 0 {
			s.entries = append(s.entries, Entry{int32(i), dual / (s.variables[slack].scale * s.scaling.cost)})
		}
	}
	s.meter.charge(len(s.slackOf) + 4*len(s.entries))
	return s.entries
}

// dualOf returns the scaled dual of the row of a slack.
func (s *Solver) dualOf(slack int32) float64 {
	if s.states[slack] == inBasis {
		return 0
	}
	v := &s.variables[slack]
	dual := s.reduced[slack] - v.shift
	if dual*s.states[slack].direction() >= 0 && math.Abs(dual) > negligible {
		return dual
	}
	return 0
}

// provenBound returns the bound that Duals proves with the true costs.
func (s *Solver) provenBound() float64 {
	duals, bound := &s.scratch, 0.0
	duals.reset(len(s.rows))
	for i, slack := range s.slackOf {
		dual := s.dualOf(slack)
		if dual != 0 {
			duals.add(int32(i), dual)
			bound += dual * s.variables[slack].value
		}
	}
	for _, j := range s.ofColumn {
		v := &s.variables[j]
		reduced := v.cost - duals.dot(s.columns[j])
		bound += min(reduced*v.lower, reduced*v.upper)
	}
	s.meter.charge(s.nonzeros + 4*len(s.variables))
	return bound / s.scaling.cost
}

// Ray returns, after Infeasible, multipliers y with the signs of Duals, such that
// Σ y·(side of the row) is more than yᵀAx can be within the bounds. It is empty
// if the reason is a row or a column whose own bounds cross.
func (s *Solver) Ray() []Entry { return s.ray }

func (s *Solver) recordRay(sign float64) {
	for _, i := range s.inverseRow.support {
		slack, y := &s.variables[s.slackOf[i]], sign*s.inverseRow.values[i]
		side := slack.lower
		if y < 0 {
			side = slack.upper
		}
		if math.Abs(y) > negligible && !math.IsInf(side, 0) {
			s.ray = append(s.ray, Entry{i, y / slack.scale})
		}
	}
	s.meter.charge(4 * len(s.inverseRow.support))
}

// TableauRow returns multipliers u such that uᵀA is 1 on a basic column and 0 on
// the other basic columns. For a column that is not basic it returns nothing.
func (s *Solver) TableauRow(column int) []Entry {
	if s.reshaped {
		s.prepare()
	}
	if !s.IsBasic(column) {
		return nil
	}
	v, row := &s.variables[s.ofColumn[column]], &s.inverseRow
	s.factor.solveLeaving(v.position, row)
	s.entries = s.entries[:0]
	for _, i := range row.support {
		slack := s.slackOf[i]
		if s.states[slack] != inBasis && math.Abs(row.values[i]) > cancelled {
			s.entries = append(s.entries, Entry{i, row.values[i] * v.scale / s.variables[slack].scale})
		}
	}
	s.meter.charge(4 * len(row.support))
	return s.entries
}
