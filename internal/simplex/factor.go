package simplex

import (
	"math"
	"slices"
)

const (
	// maxUpdates trades the cost of factorising against slower, less exact solves.
	maxUpdates = 100
	// rowsPerExtraUpdate lets a large basis, dearer to factorise, be updated longer.
	rowsPerExtraUpdate = 50
	// maxGrowth is how many times their first size updates may add to the factors.
	maxGrowth = 2
)

// A factor solves linear systems with the basis matrix B. It holds R L⁻¹ B = U,
// where R is a product of row operations, one for each column that has been
// replaced since B was factorised (Forrest and Tomlin).
//
// Each column of B is known by the row of its pivot, its position, so one kind of
// index serves both sides of a system.
type factor struct {
	lower, upper triangle
	lowerSize    int // nonzeros off the diagonal; none in a network basis
	operations   []rowOperation
	operands     []term
	room         int // for more nonzeros, before it pays to factorise again

	// The halfway results of solveEntering and solveLeaving, for replace.
	spike, leavingRow []term

	meter *meter
}

// A rowOperation adds a combination of rows, operands[from:to], to a target row.
type rowOperation struct {
	target, from, to int32
}

func newFactor(m *meter) factor {
	return factor{lower: triangle{meter: m}, upper: triangle{meter: m}, meter: m}
}

// reset empties the factor, to be filled by addPivot.
func (f *factor) reset(size int) {
	f.lower.reset(size)
	f.upper.reset(size)
	f.operations, f.operands = f.operations[:0], f.operands[:0]
	f.lowerSize, f.room = 0, maxUpdates
}

// addPivot records a step of Gaussian elimination, given the entries of the pivot
// column in the rows that are already eliminated, and in those that are not.
func (f *factor) addPivot(row int32, pivot float64, above, below []term) {
	f.lower.putLast(row, 1)
	f.upper.putLast(row, pivot)
	for _, e := range above {
		f.upper.insert(e.index, row, e.value)
	}
	for _, e := range below {
		f.lower.insert(e.index, row, e.value/pivot)
	}
	f.lowerSize += len(below)
	f.room += maxGrowth * (1 + len(above) + len(below))
	f.meter.charge(20 + 6*(len(above)+len(below)))
}

func (f *factor) updated() bool { return len(f.operations) > 0 }

// worn says whether it is time to factorise again.
func (f *factor) worn() bool {
	return f.room < 0 || len(f.operations) >= maxUpdates+len(f.upper.rank)/rowsPerExtraUpdate
}

// solve replaces v by B⁻¹v: FTRAN.
func (f *factor) solve(v *vector) {
	f.solveLower(v)
	f.upper.solveDown(f.upper.columns, v)
}

// solveEntering is solve for the column that replace will bring in.
func (f *factor) solveEntering(v *vector) {
	f.solveLower(v)
	f.spike = v.appendTo(f.spike[:0])
	f.upper.solveDown(f.upper.columns, v)
}

// solveTransposed replaces v by B⁻ᵀv: BTRAN.
func (f *factor) solveTransposed(v *vector) {
	f.upper.solveUp(f.upper.rows, v)
	f.solveLowerTransposed(v)
}

// solveLeaving sets v to the row of B⁻¹ at the position that replace will fill.
func (f *factor) solveLeaving(position int32, v *vector) {
	v.clear()
	v.add(position, 1)
	f.upper.solveUp(f.upper.rows, v)
	f.leavingRow = f.leavingRow[:0]
	for _, i := range v.support {
		f.leavingRow = append(f.leavingRow, term{i, v.values[i]})
	}
	f.solveLowerTransposed(v)
}

func (f *factor) solveLower(v *vector) {
	if f.lowerSize > 0 {
		f.lower.solveUp(f.lower.columns, v)
	}
	for _, op := range f.operations {
		sum := v.dot(f.operands[op.from:op.to])
		if sum != 0 {
			v.add(op.target, sum)
		}
	}
	f.meter.charge(2*len(f.operations) + len(f.operands)/2)
}

func (f *factor) solveLowerTransposed(v *vector) {
	for _, op := range slices.Backward(f.operations) {
		x := v.values[op.target]
		if math.Abs(x) > negligible {
			v.addMultiple(f.operands[op.from:op.to], x)
			f.meter.charge(2 * int(op.to-op.from))
		}
	}
	f.meter.charge(len(f.operations))
	if f.lowerSize > 0 {
		f.lower.solveDown(f.lower.rows, v)
	}
}

// replace puts the column last given to solveEntering at the position last given
// to solveLeaving. The pivot is the solved column's entry at that position.
//
// The new column goes last in U. Its row must then be empty but for the diagonal,
// and the row of U⁻¹ is just the combination of rows that makes it so.
func (f *factor) replace(position int32, pivot float64) {
	diagonal := 1 / f.upper.inverse[position]
	from := len(f.operands)
	for _, e := range f.leavingRow {
		if e.index != position {
			f.operands = append(f.operands, term{e.index, e.value * diagonal})
		}
	}
	f.operations = append(f.operations, rowOperation{position, int32(from), int32(len(f.operands))})

	f.room += len(f.upper.rows[position]) + len(f.upper.columns[position])
	f.upper.erase(position)
	f.upper.putLast(position, diagonal*pivot)
	for _, e := range f.spike {
		if e.index != position {
			f.upper.insert(e.index, position, e.value)
		}
	}
	f.room -= len(f.spike) + len(f.leavingRow)
	f.meter.charge(6*len(f.spike) + 2*len(f.leavingRow))
}
