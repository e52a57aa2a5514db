package propagator

import (
	"slices"

	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/internal/threshold"
)

// Star is the cell that matches every value of its column.
const Star = -1

// Rows are the tuples of a table, indexed for filtering. Tables whose columns
// have the same domains may share them.
type Rows struct {
	cells    []int32 // positions in the domains, row by row
	count    int
	hasStars bool
	hasLists bool
	indexes  []rowIndex // by column
}

// A rowIndex has the rows of each position in a column. Those are bit sets, unless the column
// has so many values that these would be large and nearly empty. Then they are lists.
type rowIndex struct {
	starred       relation.Set
	sets          *relation.Matrix
	starts, lists []int32
}

// NewRows indexes cells for columns with the given numbers of values.
func NewRows(cells []int32, sizes []int, t *threshold.Set) *Rows {
	r := &Rows{cells: cells, count: len(cells) / len(sizes), hasStars: slices.Contains(cells, Star), indexes: make([]rowIndex, len(sizes))}
	for column, size := range sizes {
		x := &r.indexes[column]
		if int64(size) > t.SmallDomain && int64(size)*int64(r.count) > t.TableBits {
			x.starts, x.lists = r.listRows(column, size)
			r.hasLists = true
		} else {
			x.sets = relation.New(size, r.count)
		}
		x.starred = relation.NewSet(r.count)
		for row := range r.count {
			if position := r.cell(row, column); position == Star {
				x.starred.Add(row)
			} else if !x.isSparse() {
				x.sets.Add(position, row)
			}
		}
	}
	return r
}

func (r *Rows) cell(row, column int) int { return int(r.cells[row*len(r.indexes)+column]) }

// listRows sorts them by counting. Those with a star come first, and are in no list.
func (r *Rows) listRows(column, size int) (starts, lists []int32) {
	starts, lists = make([]int32, size+2), make([]int32, r.count)
	for row := range r.count {
		starts[r.cell(row, column)+2]++
	}
	for i := range size {
		starts[i+1] += starts[i]
	}
	// Each start moves on to the end of its list, which is the start of the next.
	for row := range r.count {
		next := &starts[r.cell(row, column)+1]
		lists[*next] = int32(row)
		*next++
	}
	return starts, lists
}

func (x *rowIndex) isSparse() bool { return x.sets == nil }

func (x *rowIndex) list(position int) []int32 {
	return x.lists[x.starts[position]:x.starts[position+1]]
}

// set returns the rows of a position. It writes those of a sparse index into spare.
func (x *rowIndex) set(position int, spare relation.Set) relation.Set {
	if !x.isSparse() {
		return x.sets.Row(position)
	}
	clear(spare)
	for _, row := range x.list(position) {
		spare.Add(int(row))
	}
	return spare
}
