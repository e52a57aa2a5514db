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

// A pivotRow is a row of the tableau B⁻¹A, on the resting variables. Computing it
// is most of an iteration when there are many more columns than rows.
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
		p.terms = zeroed(p.terms, len(states)+1)
	}
	products := 0
	for _, i := range weights.support {
		scatter(p.sums, rows[i], weights.values[i])
		products += len(rows[i])
	}
	terms, count := p.terms[:cap(p.terms)], 0
	if products*denseShare > len(states) {
		count = gatherAll(terms, p.sums)
		m.charge(len(p.sums))
	} else {
		for _, i := range weights.support {
			count += gather(terms[count:], p.sums, rows[i])
		}
		m.charge(products)
	}
	p.keepResting(terms[:count], states)
	m.charge(8*len(weights.support) + products + count)
}

func scatter(sums []float64, row []term, weight float64) {
	for _, t := range row {
		sums[t.index] += weight * t.value
	}
}

// gather moves the sums along a row to terms, and returns how many were nonzero.
// Which ones cancel is unpredictable, so it writes each and only counts some:
// that compiles to a loop without a branch.
func gather(terms []term, sums []float64, row []term) (count int) {
	for _, t := range row {
		sum := sums[t.index]
		sums[t.index] = 0
		terms[count] = term{t.index, sum}
		count += significant(sum)
	}
	return count
}

// gatherAll is gather for all variables.
func gatherAll(terms []term, sums []float64) (count int) {
	for j, sum := range sums {
		terms[count] = term{int32(j), sum}
		count += significant(sum)
	}
	clear(sums)
	return count
}

func significant(sum float64) int {
	if math.Abs(sum) > leastEntry {
		return 1
	}
	return 0
}

func (p *pivotRow) keepResting(terms []term, states []state) {
	count, residual := 0, 0.0
	for _, t := range terms {
		if states[t.index] == inBasis {
			residual += math.Abs(t.value)
			continue
		}
		terms[count] = t
		count++
	}
	p.terms, p.residual = terms[:count], residual
}

// accurate says whether the row is, as it should be, zero on the other basics.
func (p *pivotRow) accurate() bool { return math.Abs(p.residual-1) < pivotAgreement }
