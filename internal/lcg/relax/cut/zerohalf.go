package cut

import (
	"cmp"
	"slices"
)

const (
	// maxParityLength limits both the odd columns and the rows of a combination.
	// Longer ones are slow to add up, and seldom violated.
	maxParityLength = 256

	// maxParityCost is the most that slacks and odd columns may add up to.
	// Halving gains one half, and loses half of this.
	maxParityCost = 0.98
)

// A parity is a sum of rows modulo 2, with each column measured from its nearest bound.
type parity struct {
	rows       []int32 // in increasing order
	oddColumns []int32 // the ranks of those that are off their bounds, in increasing order
	isLimitOdd bool
}

// ZeroHalf looks for sums of rows that give a cut when halved and rounded down
// (Caprara and Fischetti). It finds them by Gaussian elimination modulo 2, after
// Koster, Zymolka and Kutschka: tightest rows and loosest columns first.
func (s *Separator) ZeroHalf(p *Point, rows []Weighted) {
	entries := countEntries(rows)
	deadline := s.deadline(entries)
	s.spend(8 * entries)
	z := newParitySystem(p, rows)
	pivots := make([]*parity, len(z.distances))
	for _, row := range z.tight {
		for current := z.parityOf(p, row, rows[row].Row); current.isShort(); {
			if s.ticks > deadline {
				return
			}
			s.spend(20 + len(current.rows) + len(current.oddColumns))
			isViolated := current.isLimitOdd && z.cost(current) < maxParityCost
			if isViolated {
				s.offerHalved(p, rows, current)
			}
			if len(current.oddColumns) == 0 {
				break
			}
			leading := current.oddColumns[0]
			if pivots[leading] == nil {
				pivots[leading] = current
				break
			}
			current = current.plus(pivots[leading])
		}
	}
}

type paritySystem struct {
	tight     []int32   // the rows worth adding, tightest first
	slacks    []float64 // by row
	ranks     []int32   // by column, for those off their bounds: the loosest has rank 0
	distances []float64 // from the nearest bound, by rank
}

func newParitySystem(p *Point, rows []Weighted) *paritySystem {
	z := &paritySystem{slacks: make([]float64, len(rows)), ranks: make([]int32, len(p.Lower))}
	for i, w := range rows {
		slack, _ := p.measure(w.Row)
		if slack > tolerance {
			z.slacks[i] = slack
		}
		if slack < maxParityCost && p.isInside(w.Row) {
			z.tight = append(z.tight, int32(i))
		}
	}
	slices.SortFunc(z.tight, func(a, b int32) int {
		return cmp.Or(cmp.Compare(z.slacks[a], z.slacks[b]), len(rows[a].Row.Columns)-len(rows[b].Row.Columns), int(a-b))
	})
	var loose []int32
	for column := range int32(len(p.Lower)) {
		if p.distance(column) > tolerance {
			loose = append(loose, column)
		}
	}
	slices.SortFunc(loose, func(a, b int32) int { return cmp.Or(cmp.Compare(p.distance(b), p.distance(a)), int(a-b)) })
	for rank, column := range loose {
		z.ranks[column] = int32(rank)
		z.distances = append(z.distances, p.distance(column))
	}
	return z
}

func (z *paritySystem) parityOf(p *Point, index int32, row *Row) *parity {
	result := &parity{rows: []int32{index}, isLimitOdd: row.Limit&1 != 0}
	for i, column := range row.Columns {
		if row.Coefficients[i]&1 == 0 {
			continue
		}
		bound, distance := p.nearestBound(column)
		result.isLimitOdd = result.isLimitOdd != (bound&1 != 0)
		if distance > tolerance {
			result.oddColumns = append(result.oddColumns, z.ranks[column])
		}
	}
	slices.Sort(result.oddColumns)
	return result
}

func (z *paritySystem) cost(a *parity) float64 {
	cost := 0.0
	for _, row := range a.rows {
		cost += z.slacks[row]
	}
	for _, rank := range a.oddColumns {
		cost += z.distances[rank]
	}
	return cost
}

func (a *parity) isShort() bool { return max(len(a.rows), len(a.oddColumns)) <= maxParityLength }

func (a *parity) plus(b *parity) *parity {
	return &parity{inExactlyOne(a.rows, b.rows), inExactlyOne(a.oddColumns, b.oddColumns), a.isLimitOdd != b.isLimitOdd}
}

// inExactlyOne returns the symmetric difference of two sorted sets.
func inExactlyOne(a, b []int32) []int32 {
	result := make([]int32, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			result, a = append(result, a[0]), a[1:]
		case b[0] < a[0]:
			result, b = append(result, b[0]), b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	return append(append(result, a...), b...)
}

func (s *Separator) offerHalved(p *Point, rows []Weighted, chosen *parity) {
	s.aggregate.reset(p)
	for _, i := range chosen.rows {
		s.aggregate.addRow(rows[i].Row, 1)
		s.spend(len(rows[i].Row.Columns))
	}
	s.loadKnapsack(p)
	s.offerRounded(p, s.try(1, 2), ZeroHalf)
}
