package simplex

import "math"

// widest stands in for a bound of a column that is not finite.
const widest = 1e30

// AddColumn adds a column that is in no row yet, and returns its number.
func (s *Solver) AddColumn(cost, lower, upper float64) (column int) {
	column = len(s.ofColumn)
	cost *= s.scaling.cost
	lower, upper = finite(lower, upper)
	j := s.newVariable(variable{lower: lower, upper: upper, cost: cost, scale: 1, column: int32(column)})
	s.ofColumn = pushed(s.ofColumn, j)
	s.values = pushed(s.values, 0)
	s.reduced[j] = cost
	s.move(j, s.preferredSide(j, 0))
	return column
}

// AddRow adds lower ≤ Σ coefficients·columns ≤ upper, and returns its number. The
// columns must be distinct. A side may be infinite. The slices are copied. The
// basis is kept, and gains the new slack.
func (s *Solver) AddRow(columns []int32, coefficients []float64, lower, upper float64) (row int) {
	row = len(s.rows)
	terms := make([]term, 0, len(columns)+1)
	var sizes spread
	for k, column := range columns {
		if coefficients[k] != 0 {
			j := s.ofColumn[column]
			value := coefficients[k] * s.variables[j].scale
			terms = append(terms, term{j, value})
			sizes.include(value)
		}
	}
	scale := sizes.middle()
	for k := range terms {
		terms[k].value /= scale
	}
	slack := s.newVariable(variable{
		lower: lower / scale, upper: upper / scale, scale: scale,
		weight: 1, position: int32(row), column: none,
	})
	terms = append(terms, term{slack, slackCoefficient})
	for _, t := range terms {
		s.columns[t.index] = append(s.columns[t.index], term{int32(row), t.value})
	}
	s.states[slack] = inBasis
	s.rows = append(s.rows, terms)
	s.slackOf = append(s.slackOf, slack)
	s.basic = append(s.basic, slack)
	s.nonzeros += len(terms)
	s.attempt.renew()
	s.reshaped = true
	s.meter.charge(40 * len(terms))
	return row
}

// SetBounds changes the bounds of a column. While lower > upper the problem is
// infeasible, with an empty ray.
func (s *Solver) SetBounds(column int, lower, upper float64) {
	j := s.ofColumn[column]
	v := &s.variables[j]
	lower, upper = finite(lower, upper)
	lower, upper = lower/v.scale, upper/v.scale
	s.meter.charge(6)
	if lower == v.lower && upper == v.upper {
		return
	}
	s.attempt.renew()
	s.crossed -= v.crossings()
	v.lower, v.upper = lower, upper
	s.crossed += v.crossings()
	if s.states[j] != inBasis {
		s.move(j, s.preferredSide(j, v.value))
	} else if !s.reshaped {
		s.pricing.review(v)
	}
}

// RemoveRows removes each row with drop[row] set. The others keep their order
// and are renumbered. The rows should be slack ones, or else the basis is lost.
func (s *Solver) RemoveRows(drop []bool) {
	renumbered := make([]int32, len(s.rows))
	kept, basisLost := 0, false
	for i, slack := range s.slackOf {
		if i < len(drop) && drop[i] {
			renumbered[i] = none
			basisLost = basisLost || s.states[slack] != inBasis
			s.nonzeros -= len(s.rows[i])
			s.releaseVariable(slack)
			continue
		}
		renumbered[i] = int32(kept)
		s.rows[kept], s.slackOf[kept] = s.rows[i], slack
		kept++
	}
	s.meter.charge(2 * len(renumbered))
	if kept == len(s.rows) {
		return
	}
	clear(s.rows[kept:])
	s.rows, s.slackOf = s.rows[:kept], s.slackOf[:kept]
	s.renumberColumns(renumbered)
	s.ray = s.ray[:0]
	s.reshaped = true
	if basisLost {
		s.resetBasis()
		return
	}
	basic := s.basic[:0]
	for _, j := range s.basic {
		if s.states[j] == inBasis {
			basic = append(basic, j)
		}
	}
	s.basic = basic
}

func (s *Solver) renumberColumns(renumbered []int32) {
	for j, column := range s.columns {
		kept := column[:0]
		for _, t := range column {
			if renumbered[t.index] != none {
				kept = append(kept, term{renumbered[t.index], t.value})
			}
		}
		s.columns[j] = kept
		s.meter.charge(2 + 2*len(column))
	}
}

func (s *Solver) newVariable(v variable) int32 {
	s.crossed += v.crossings()
	s.meter.charge(80)
	if len(s.spare) > 0 {
		j := s.spare[len(s.spare)-1]
		s.spare = s.spare[:len(s.spare)-1]
		s.variables[j], s.reduced[j] = v, 0
		return j
	}
	s.variables = pushed(s.variables, v)
	s.columns = pushed(s.columns, nil)
	s.states = pushed(s.states, fixed)
	s.reduced = pushed(s.reduced, 0)
	return int32(len(s.variables) - 1)
}

// releaseVariable fixes a slack at zero, where it does no harm until it is reused.
func (s *Solver) releaseVariable(j int32) {
	s.crossed -= s.variables[j].crossings()
	s.variables[j] = variable{scale: 1, column: none}
	s.states[j], s.reduced[j] = fixed, 0
	s.spare = append(s.spare, j)
}

// crossings is 1 if no value lies between the bounds, and otherwise 0.
func (v *variable) crossings() int {
	if v.lower > v.upper || math.IsInf(v.lower, 1) || math.IsInf(v.upper, -1) {
		return 1
	}
	return 0
}

func finite(lower, upper float64) (float64, float64) {
	if math.IsNaN(lower) || lower < -widest {
		lower = -widest
	}
	if math.IsNaN(upper) || upper > widest {
		upper = widest
	}
	return lower, upper
}
