// Package relation stores binary relations as bit matrices, and provides the
// operations of section 2 of Zhang and Yap: composition, intersection and the
// test for a function.
package relation

import "slices"

// A Matrix relates row numbers to column numbers. It is filled once and then
// left unchanged, so that constraints can share it.
type Matrix struct {
	rows, columns int32
	stride        int32 // words in a row
	bits          Set
	transposed    *Matrix
}

// New returns the empty relation of the given size.
func New(rows, columns int) *Matrix {
	stride := Words(columns)
	return &Matrix{rows: int32(rows), columns: int32(columns), stride: int32(stride), bits: make(Set, rows*stride)}
}

// reuse is New in the memory of spare, if that is large enough.
func reuse(spare *Matrix, rows, columns int) *Matrix {
	stride := Words(columns)
	if spare == nil || cap(spare.bits) < rows*stride {
		return New(rows, columns)
	}
	*spare = Matrix{rows: int32(rows), columns: int32(columns), stride: int32(stride), bits: spare.bits[:rows*stride]}
	clear(spare.bits)
	return spare
}

// Bytes returns the memory that a matrix of the given size takes.
func Bytes(rows, columns int) int64 { return 8 * int64(rows) * int64(Words(columns)) }

// Rows returns the number of rows.
func (m *Matrix) Rows() int { return int(m.rows) }

// Columns returns the number of columns.
func (m *Matrix) Columns() int { return int(m.columns) }

// Row returns the columns that row a is related to. It is not a copy.
func (m *Matrix) Row(a int) Set {
	start := a * int(m.stride)
	return m.bits[start : start+int(m.stride)]
}

// Has reports whether a is related to b.
func (m *Matrix) Has(a, b int) bool { return m.bits.Has(a*int(m.stride)<<6 + b) }

// Add relates a to b, while the matrix is being filled.
func (m *Matrix) Add(a, b int) { m.bits.Add(a*int(m.stride)<<6 + b) }

// Invert swaps related and unrelated pairs, while the matrix is being filled.
func (m *Matrix) Invert() {
	all := FullSet(m.Columns())
	for a := range m.Rows() {
		row := m.Row(a)
		for i := range row {
			row[i] ^= all[i]
		}
	}
}

// Len returns the number of related pairs.
func (m *Matrix) Len() int { return m.bits.Len() }

// Intersect returns the pairs that are in both m and other.
func (m *Matrix) Intersect(other *Matrix) *Matrix {
	both := &Matrix{rows: m.rows, columns: m.columns, stride: m.stride, bits: slices.Clone(m.bits)}
	both.bits.Keep(other.bits)
	return both
}

// Keep is Intersect in place, while the matrix is being filled.
func (m *Matrix) Keep(other *Matrix) { m.bits.Keep(other.bits) }

// Compose returns the pairs (a, c) for which some b has (a, b) in m and
// (b, c) in next. The paper writes this next ∘ m.
func (m *Matrix) Compose(next *Matrix) *Matrix {
	composed := New(m.Rows(), next.Columns())
	for a := range m.Rows() {
		row := composed.Row(a)
		for b := range m.Row(a).All() {
			row.AddAll(next.Row(b))
		}
	}
	return composed
}

// Restrict returns the relation between the given rows and columns, which are
// numbered afresh from zero.
func (m *Matrix) Restrict(rows, columns Set) *Matrix {
	if rows.Len() < m.Rows() {
		m = listing(rows).Then(m)
	}
	if columns.Len() < m.Columns() {
		m = listing(columns).Then(m.Transpose()).Transpose()
	}
	return m
}

// Revise removes from rows each one that is related to none of columns, and
// reports whether it removed any.
func (m *Matrix) Revise(rows, columns Set) (changed bool) {
	for a := range rows.All() {
		if m.Row(a).FirstCommon(columns) < 0 {
			rows.Remove(a)
			changed = true
		}
	}
	return changed
}

// ReviseColumns is Revise in the other direction. It overwrites scratch, which
// is as long as columns.
func (m *Matrix) ReviseColumns(rows, columns, scratch Set) (changed bool) {
	clear(scratch)
	for a := range rows.All() {
		if scratch.AddAll(m.Row(a)); scratch.Covers(columns) {
			return false
		}
	}
	return columns.Keep(scratch)
}

// IsFunction reports whether each of rows is related to at most one of
// columns: Definition 1, on the current domains.
func (m *Matrix) IsFunction(rows, columns Set) bool {
	for a := range rows.All() {
		if m.Row(a).CountCommon(columns) > 1 {
			return false
		}
	}
	return true
}

// IsInjective is IsFunction in the other direction. It overwrites scratch,
// which is as long as columns.
func (m *Matrix) IsInjective(rows, columns, scratch Set) bool {
	clear(scratch)
	for a := range rows.All() {
		for i, word := range m.Row(a) {
			if word&columns[i]&scratch[i] != 0 {
				return false
			}
			scratch[i] |= word
		}
	}
	return true
}

// IsUniversal reports whether each of rows is related to all of columns.
func (m *Matrix) IsUniversal(rows, columns Set) bool {
	for a := range rows.All() {
		if !m.Row(a).Covers(columns) {
			return false
		}
	}
	return true
}
