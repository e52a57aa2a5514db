package simplex

import (
	"math"
	"slices"
)

const (
	// pivotThreshold is the least share of its column's largest entry that a
	// pivot must have. More is more stable; less leaves sparser factors.
	pivotThreshold = 0.1
	// searchedLines is how many short lines are searched for a pivot (Zlatev).
	// More finds sparser factors, more slowly.
	searchedLines = 4
)

// A nucleus is the part of a matrix that is left when the singletons are gone.
// Its pivots are chosen by Markowitz's rule, to create few new nonzeros.
type nucleus struct {
	columns, above          [][]term // by column: in live rows, and in eliminated ones
	rows                    [][]int32
	largest                 []float64 // by column; zero if it has to be found again
	shortColumns, shortRows buckets
	multiplier              []float64 // by row, during one elimination
	present                 []bool    // by row, during the update of one column
	meter                   *meter
}

func (n *nucleus) reset(size int, m *meter) {
	n.columns, n.above = emptied(n.columns, size), emptied(n.above, size)
	n.rows = emptied(n.rows, size)
	n.largest = zeroed(n.largest, size)
	n.multiplier = zeroed(n.multiplier, size)
	n.present = zeroed(n.present, size)
	n.shortColumns.reset(size)
	n.shortRows.reset(size)
	n.meter = m
	m.charge(8 * size)
}

func (n *nucleus) addColumn(j int32, above, live []term) {
	n.above[j] = append(n.above[j], above...)
	n.columns[j] = append(n.columns[j], live...)
	n.shortColumns.move(j, len(live))
	for _, t := range live {
		n.rows[t.index] = append(n.rows[t.index], j)
	}
	n.meter.charge(4 * (len(above) + len(live)))
}

// listRows is called once all columns are in.
func (n *nucleus) listRows() {
	for i, row := range n.rows {
		n.shortRows.move(int32(i), len(row))
	}
}

// A pivotSearch is the best pivot seen so far.
type pivotSearch struct {
	row, column int32
	fill        int // Markowitz's bound on the new nonzeros
	lines       int // searched
}

// over says whether to stop, before a line with count entries.
func (p *pivotSearch) over(count int) bool {
	p.lines++
	return p.row != none && (p.lines > searchedLines || p.fill <= (count-1)*(count-1))
}

// choosePivot returns none if nothing is left that can be a pivot.
func (n *nucleus) choosePivot() (row, column int32) {
	best := pivotSearch{row: none, column: none, fill: math.MaxInt}
	for count := 1; count <= len(n.rows); count++ {
		for j := n.shortColumns.first[count]; j != none; j = n.shortColumns.next[j] {
			if best.over(count) {
				return best.row, best.column
			}
			for _, t := range n.columns[j] {
				n.consider(&best, t.index, j)
			}
		}
		for i := n.shortRows.first[count]; i != none; i = n.shortRows.next[i] {
			if best.over(count) {
				return best.row, best.column
			}
			for _, j := range n.rows[i] {
				n.consider(&best, i, j)
			}
		}
		n.meter.charge(1)
	}
	return best.row, best.column
}

func (n *nucleus) consider(best *pivotSearch, i, j int32) {
	column := n.columns[j]
	fill := (len(n.rows[i]) - 1) * (len(column) - 1)
	n.meter.charge(3)
	if fill >= best.fill {
		return
	}
	if n.largest[j] == 0 {
		for _, t := range column {
			n.largest[j] = max(n.largest[j], math.Abs(t.value))
		}
	}
	n.meter.charge(2 * len(column))
	if math.Abs(valueAt(column, i)) >= max(pivotThreshold*n.largest[j], singularPivot) {
		best.row, best.column, best.fill = i, j, fill
	}
}

// eliminate records a pivot in f, and takes its row and column out.
func (n *nucleus) eliminate(row, column int32, f *factor) {
	pivot := valueAt(n.columns[column], row)
	below := without(n.columns[column], row)
	f.addPivot(row, pivot, n.above[column], below)
	n.shortColumns.move(column, 0)
	n.shortRows.move(row, 0)
	for _, t := range below {
		n.multiplier[t.index] = t.value / pivot
		columns := n.rows[t.index]
		last := len(columns) - 1
		columns[slices.Index(columns, column)] = columns[last]
		n.rows[t.index] = columns[:last]
		n.meter.charge(8 + last/4)
	}
	for _, j := range n.rows[row] {
		if j != column {
			n.updateColumn(j, row, below)
		}
	}
	for _, t := range below {
		n.multiplier[t.index] = 0
		n.present[t.index] = false
		n.shortRows.move(t.index, len(n.rows[t.index]))
	}
}

// updateColumn subtracts the multiples of the pivot row, within column j.
func (n *nucleus) updateColumn(j, pivotRow int32, below []term) {
	top := valueAt(n.columns[j], pivotRow)
	column := without(n.columns[j], pivotRow)
	if math.Abs(top) > negligible {
		n.above[j] = append(n.above[j], term{pivotRow, top})
		multiplier, present := n.multiplier, n.present
		for _, t := range below {
			present[t.index] = false
		}
		for k, t := range column {
			column[k].value -= top * multiplier[t.index]
			present[t.index] = true
		}
		for _, t := range below {
			if !present[t.index] {
				column = append(column, term{t.index, -top * multiplier[t.index]})
				n.rows[t.index] = append(n.rows[t.index], j)
			}
		}
	}
	n.columns[j], n.largest[j] = column, 0
	n.shortColumns.move(j, len(column))
	n.meter.charge(20 + len(column) + len(below))
}

// buckets keep lines in doubly linked lists, one for each count of entries.
// A line with no entries is in no list.
type buckets struct {
	first                 []int32 // by count
	next, previous, count []int32 // by line
}

func (b *buckets) reset(size int) {
	b.first = zeroed(b.first, size+1)
	for count := range b.first {
		b.first[count] = none
	}
	b.next, b.previous, b.count = zeroed(b.next, size), zeroed(b.previous, size), zeroed(b.count, size)
}

func (b *buckets) move(line int32, count int) {
	if b.count[line] > 0 {
		next, previous := b.next[line], b.previous[line]
		if previous == none {
			b.first[b.count[line]] = next
		} else {
			b.next[previous] = next
		}
		if next != none {
			b.previous[next] = previous
		}
	}
	b.count[line] = int32(count)
	if count > 0 {
		next := b.first[count]
		b.first[count], b.next[line], b.previous[line] = line, next, none
		if next != none {
			b.previous[next] = line
		}
	}
}
