package simplex

import "math"

// singularPivot is the size under which a pivot counts as zero. More rejects
// sound bases of badly scaled problems; less accepts rounding errors as pivots.
const singularPivot = 1e-13

// none is the index of nothing.
const none = -1

// An eliminator factorises square matrices by Gaussian elimination. As Suhl and
// Suhl do, it first takes the singletons, which need no arithmetic and are most
// of a typical basis, and leaves the rest to a nucleus.
type eliminator struct {
	columns      [][]term
	columnsOfRow [][]int32
	pivotRow     []int32 // by column; none until it is eliminated
	rowDone      []bool
	count        []int32 // of live entries, by column or by row
	singletons   []int32
	above, below []term
	nucleus      nucleus
}

// factorise fills f, and returns the pivot row of each column. A column that
// depends on others gets none, and f has a slack column for each row left over.
func (e *eliminator) factorise(columns [][]term, f *factor) []int32 {
	size := len(columns)
	f.reset(size)
	e.columns = columns
	e.columnsOfRow = emptied(e.columnsOfRow, size)
	e.pivotRow = zeroed(e.pivotRow, size)
	e.rowDone = zeroed(e.rowDone, size)
	e.count = zeroed(e.count, size)
	for j, column := range columns {
		e.pivotRow[j] = none
		for _, t := range column {
			e.columnsOfRow[t.index] = append(e.columnsOfRow[t.index], int32(j))
		}
		f.meter.charge(20 + 8*len(column))
	}
	e.takeColumnSingletons(f)
	e.takeRowSingletons(f)
	if len(f.upper.order) < size {
		e.takeNucleus(f)
	}
	for i, done := range e.rowDone {
		if !done {
			f.addPivot(int32(i), slackCoefficient, nil, nil)
		}
	}
	return e.pivotRow
}

func (e *eliminator) takeColumnSingletons(f *factor) {
	e.singletons = e.singletons[:0]
	for j, column := range e.columns {
		e.count[j] = int32(len(column))
		if len(column) == 1 {
			e.singletons = append(e.singletons, int32(j))
		}
	}
	for next := 0; next < len(e.singletons); {
		j := e.singletons[next] // a queue, which grows as it is read
		next++
		e.split(j)
		if len(e.below) != 1 || !e.pivotOn(e.below[0].index, j, f) {
			continue
		}
		for _, other := range e.columnsOfRow[e.pivotRow[j]] {
			e.decrement(other)
		}
	}
}

func (e *eliminator) takeRowSingletons(f *factor) {
	e.singletons = e.singletons[:0]
	for i, columns := range e.columnsOfRow {
		// The columns taken so far have no entry in a live row.
		e.count[i] = int32(len(columns))
		if len(columns) == 1 && !e.rowDone[i] {
			e.singletons = append(e.singletons, int32(i))
		}
	}
	for next := 0; next < len(e.singletons); {
		i := e.singletons[next]
		next++
		j := e.liveColumnIn(i)
		if j == none {
			continue
		}
		e.split(j)
		if !e.pivotOn(i, j, f) {
			continue
		}
		for _, t := range e.below {
			e.decrement(t.index)
		}
	}
}

func (e *eliminator) decrement(line int32) {
	e.count[line]--
	if e.count[line] == 1 {
		e.singletons = append(e.singletons, line)
	}
}

func (e *eliminator) liveColumnIn(row int32) int32 {
	for _, j := range e.columnsOfRow[row] {
		if e.pivotRow[j] == none {
			return j
		}
	}
	return none
}

// split sorts the entries of a column: above in eliminated rows, below in others.
func (e *eliminator) split(column int32) {
	e.above, e.below = e.above[:0], e.below[:0]
	for _, t := range e.columns[column] {
		if e.rowDone[t.index] {
			e.above = append(e.above, t)
		} else {
			e.below = append(e.below, t)
		}
	}
}

// pivotOn eliminates the column just split, unless its pivot is too small.
func (e *eliminator) pivotOn(row, column int32, f *factor) bool {
	pivot := valueAt(e.below, row)
	if math.Abs(pivot) < singularPivot {
		return false
	}
	e.below = without(e.below, row)
	f.addPivot(row, pivot, e.above, e.below)
	e.pivotRow[column], e.rowDone[row] = row, true
	return true
}

func (e *eliminator) takeNucleus(f *factor) {
	n := &e.nucleus
	n.reset(len(e.columns), f.meter)
	for j, row := range e.pivotRow {
		if row == none {
			e.split(int32(j))
			n.addColumn(int32(j), e.above, e.below)
		}
	}
	n.listRows()
	for {
		row, column := n.choosePivot()
		if row == none {
			return
		}
		n.eliminate(row, column, f)
		e.pivotRow[column], e.rowDone[row] = row, true
	}
}

func valueAt(terms []term, index int32) float64 {
	for _, t := range terms {
		if t.index == index {
			return t.value
		}
	}
	return 0
}
