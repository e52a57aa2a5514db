package simplex

import "math"

const (
	// leastEntry is the size under which an entry of the pivot row is taken for a
	// rounding error. More overlooks true entries; less offers errors as pivots.
	leastEntry = 1e-13
	// denseShare: with more than one product for this many variables, it is
	// cheaper to scan all the sums than to visit the rows a second time.
	denseShare = 3
)

// A pivotRow is a row of the tableau B⁻¹A, on the resting variables.
type pivotRow struct {
	terms []term
	// residual is the sum of the sizes of the entries on basic variables. Without
	// rounding it is 1, from the leaving variable.
	residual float64
	sums     []float64 // by variable; zero between uses
}

// compute adds up the rows of the matrix, weighted by a row of B⁻¹.
func (p *pivotRow) compute(weights *vector, rows [][]term, states []state, m *meter) {
	if len(p.sums) < len(states) {
		p.sums = zeroed(p.sums, len(states))
	}
	sums, products := p.sums, 0
	for _, i := range weights.support {
		weight := weights.values[i]
		for _, t := range rows[i] {
			sums[t.index] += weight * t.value
		}
		products += len(rows[i])
	}
	p.terms, p.residual = p.terms[:0], 0
	if products*denseShare > len(states) {
		for j, sum := range sums {
			if sum != 0 {
				p.take(int32(j), sum, states[j])
			}
		}
		clear(sums)
		m.charge(len(sums))
	} else {
		for _, i := range weights.support {
			for _, t := range rows[i] {
				p.take(t.index, sums[t.index], states[t.index])
				sums[t.index] = 0
			}
		}
		m.charge(products)
	}
	m.charge(4*len(weights.support) + products + len(p.terms))
}

func (p *pivotRow) take(j int32, sum float64, at state) {
	if at == inBasis {
		p.residual += math.Abs(sum)
	} else if math.Abs(sum) > leastEntry {
		p.terms = append(p.terms, term{j, sum})
	}
}

// accurate says whether the row is, as it should be, zero on the other basics.
func (p *pivotRow) accurate() bool { return math.Abs(p.residual-1) < pivotAgreement }
