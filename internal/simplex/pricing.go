package simplex

import "math"

const (
	// primalTolerance is how far a scaled value may lie out of its bounds. Less
	// is more exact, but spends pivots on rounding errors.
	primalTolerance = 1e-9
	// valuePrecision widens the tolerance for large values, relatively.
	valuePrecision = 1e-13
	// leastWeight keeps a weight that rounding has ruined from winning every time.
	leastWeight = 1e-4
)

// pricing chooses the variable to leave the basis, by dual steepest edge (Forrest
// and Goldfarb): the violation counts relative to the norm of its row of B⁻¹.
// It lists the positions out of bounds, as they are few after a small change.
type pricing struct {
	merit    []float64 // by position; zero if within bounds
	listed   []bool
	suspects []int32 // all positions with merit, and some that have lost it
}

func (p *pricing) reset(size int) {
	p.merit, p.listed, p.suspects = zeroed(p.merit, size), zeroed(p.listed, size), p.suspects[:0]
}

// review is called when the value or the bounds of a basic variable change.
func (p *pricing) review(v *variable) {
	violation := v.lower - v.value
	if v.value > v.upper {
		violation = v.value - v.upper
	}
	if violation > toleranceAt(v.value) {
		p.merit[v.position] = violation * violation / v.weight
		if !p.listed[v.position] {
			p.listed[v.position] = true
			p.suspects = append(p.suspects, v.position)
		}
		return
	}
	p.merit[v.position] = 0
}

func toleranceAt(value float64) float64 { return primalTolerance + valuePrecision*math.Abs(value) }

// choose returns the best position, or none if all are within bounds.
func (p *pricing) choose(m *meter) int32 {
	m.charge(4 + len(p.suspects))
	best, bestMerit := int32(none), 0.0
	kept := p.suspects[:0]
	for _, position := range p.suspects {
		merit := p.merit[position]
		if merit == 0 {
			p.listed[position] = false
			continue
		}
		kept = append(kept, position)
		if merit > bestMerit || best == none {
			best, bestMerit = position, merit
		}
	}
	p.suspects = kept
	return best
}

// updateWeights brings the weights up to date for the exchange at a position,
// before the factor is. It returns the weight of the entering variable.
func (s *Solver) updateWeights(position int32) float64 {
	column := &s.pivotColumn
	pivot := column.values[position]
	weight := s.inverseRow.squaredNorm() / (pivot * pivot)
	if len(column.support) > 1 {
		products := &s.scratch // of each row of B⁻¹ with the leaving one
		products.copyFrom(&s.inverseRow)
		s.factor.solve(products)
		for _, i := range column.support {
			v, entry := &s.variables[s.basic[i]], column.values[i]
			v.weight = saneWeight(v.weight + entry*(entry*weight-2*products.values[i]/pivot))
			if s.pricing.merit[i] != 0 {
				s.pricing.review(v)
			}
		}
	}
	s.meter.charge(4*len(column.support) + 3*len(s.inverseRow.support))
	return saneWeight(weight)
}

func saneWeight(weight float64) float64 {
	switch {
	case weight > widest:
		return widest
	case weight > leastWeight:
		return weight
	}
	return leastWeight
}
