package simplex

import (
	"math"
	"math/bits"
)

// A triangle is a sparse matrix that is triangular when its rows and columns are
// both taken in a certain order. It is kept by column and by row, so that solves
// with it and with its transpose can both skip zeros.
//
// A solve keeps the ranks that it has yet to visit in a bit set. That gives the
// hypersparse solves of Hall and McKinnon without a depth-first search. Where
// results have been dense, it visits all ranks instead.
type triangle struct {
	columns, rows [][]term  // without the diagonal
	inverse       []float64 // of the diagonal
	order         []int32   // index by rank; an index that moved leaves a stale copy
	rank          []int32
	waiting       []uint64 // empty between solves
	// fill is how much of a result was not zero in recent solves, up and down.
	fill  [2]float64
	meter *meter
}

func (t *triangle) reset(size int) {
	t.columns = emptied(t.columns, size)
	t.rows = emptied(t.rows, size)
	t.inverse = zeroed(t.inverse, size)
	t.rank = zeroed(t.rank, size)
	t.order = t.order[:0]
	t.waiting = t.waiting[:0]
}

// putLast gives index i the highest rank, and a diagonal entry.
func (t *triangle) putLast(i int32, diagonal float64) {
	t.inverse[i] = 1 / diagonal
	t.rank[i] = int32(len(t.order))
	t.order = append(t.order, i)
	if len(t.order) > 64*len(t.waiting) {
		t.waiting = append(t.waiting, 0)
	}
}

func (t *triangle) insert(row, column int32, value float64) {
	t.columns[column] = append(t.columns[column], term{row, value})
	t.rows[row] = append(t.rows[row], term{column, value})
}

// erase empties row i and column i.
func (t *triangle) erase(i int32) {
	for _, e := range t.rows[i] {
		t.meter.charge(4 + len(t.columns[e.index])/2)
		t.columns[e.index] = without(t.columns[e.index], i)
	}
	for _, e := range t.columns[i] {
		t.meter.charge(4 + len(t.rows[e.index])/2)
		t.rows[e.index] = without(t.rows[e.index], i)
	}
	t.rows[i], t.columns[i] = t.rows[i][:0], t.columns[i][:0]
}

// solveUp solves in place by rising rank. Each line points to higher ranks.
func (t *triangle) solveUp(lines [][]term, v *vector) {
	defer t.noteFill(up, v)
	if t.fill[up] > denseFill {
		t.sweep(lines, v, 0, 1)
		return
	}
	t.enqueue(v)
	waiting := t.waiting
	for w := range waiting {
		for waiting[w] != 0 {
			bit := bits.TrailingZeros64(waiting[w])
			waiting[w] &^= 1 << bit
			t.substitute(lines, v, t.order[w<<6|bit])
		}
	}
}

// solveDown solves in place by falling rank. Each line points to lower ranks.
func (t *triangle) solveDown(lines [][]term, v *vector) {
	defer t.noteFill(down, v)
	if t.fill[down] > denseFill {
		t.sweep(lines, v, len(t.order)-1, -1)
		return
	}
	t.enqueue(v)
	waiting := t.waiting
	for w := len(waiting) - 1; w >= 0; w-- {
		for waiting[w] != 0 {
			bit := bits.Len64(waiting[w]) - 1
			waiting[w] &^= 1 << bit
			t.substitute(lines, v, t.order[w<<6|bit])
		}
	}
}

// enqueue moves the support of v to the waiting set.
func (t *triangle) enqueue(v *vector) {
	for _, i := range v.support {
		rank := uint32(t.rank[i])
		t.waiting[rank/64] |= 1 << (rank % 64)
	}
	t.meter.charge(8 + len(v.support) + len(t.waiting)/2)
	v.support = v.support[:0]
}

// substitute settles unknown i, and takes it out of the equations on its line.
func (t *triangle) substitute(lines [][]term, v *vector, i int32) {
	values, ranks, waiting := v.values, t.rank, t.waiting
	if math.Abs(values[i]) <= negligible {
		values[i] = 0
		return
	}
	x := values[i] * t.inverse[i]
	values[i] = x
	v.support = append(v.support, i)
	line := lines[i]
	for _, e := range line {
		values[e.index] -= x * e.value
		rank := uint32(ranks[e.index])
		waiting[rank/64] |= 1 << (rank % 64)
	}
	t.meter.charge(8 + 2*len(line))
}

const up, down = 0, 1

// denseFill is where the bit set starts to cost more than the zeros that it skips.
const denseFill = 0.1

func (t *triangle) noteFill(direction int, v *vector) {
	const memory = 8
	t.fill[direction] += (float64(len(v.support))/float64(len(t.rank)+1) - t.fill[direction]) / memory
}

// sweep solves by visiting each rank, from the first in steps of one either way.
func (t *triangle) sweep(lines [][]term, v *vector, first, step int) {
	values, support, order, work := v.values, v.support[:0], t.order, 0
	for rank := first; uint(rank) < uint(len(order)); rank += step {
		i := order[rank]
		x := values[i]
		if x == 0 || int(t.rank[i]) != rank {
			continue
		}
		if math.Abs(x) <= negligible {
			values[i] = 0
			continue
		}
		x *= t.inverse[i]
		values[i], support = x, append(support, i)
		for _, e := range lines[i] {
			values[e.index] -= x * e.value
		}
		work += 6 + len(lines[i])
	}
	v.support = support
	t.meter.charge(len(order)/2 + work)
}
