package compile

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/model"
)

// A tabler posts tables, and shares their indexes.
type tabler struct {
	*encoder
	rows map[rowsKey]*propagator.Rows
	made Tables
	// replay is what is left of those of an earlier engine.
	replay Tables
}

// A rowsKey identifies tuples on certain values. Such tables share their index.
type rowsKey struct {
	tuples *model.Tuples
	values string
}

// conflicts posts a clause for each tuple.
func (c *tabler) conflicts(terms []view, tuples *model.Tuples) {
	var clause []lit
	for row := range tuples.Len() {
		clause = clause[:0]
		for i, term := range terms {
			if value := tuples.At(row, i); value != model.Any {
				clause = append(clause, c.equal(term, value).Not())
			}
		}
		c.e.AddClause(clause...)
	}
}

func (c *tabler) supports(terms []view, tuples *model.Tuples) {
	domains, cellValues := make([]lcg.Domain, len(terms)), make([][]int64, len(terms))
	var values []byte
	for i, term := range terms {
		domains[i], cellValues[i] = c.column(term, tuples, i)
		values = binary.AppendUvarint(values, uint64(len(cellValues[i])))
		for _, value := range cellValues[i] {
			values = binary.AppendVarint(values, value)
		}
	}
	name := rowsKey{tuples, string(values)}
	if c.rows[name] == nil {
		c.rows[name] = reuse(&c.replay.rows, &c.made.rows, func() *propagator.Rows { return c.index(tuples, cellValues) })
	}
	propagator.Table(c.e, domains, c.rows[name])
}

// column returns a domain for a term, and the cell that each position stands for.
// A large term gets a proxy with one value for each cell, and one for all others.
func (c *tabler) column(term view, tuples *model.Tuples, i int) (d lcg.Domain, cells []int64) {
	if c.canEncode(term) {
		d = c.domain(term)
		return d, d.Values
	}
	listed := map[int64]bool{model.Any: true}
	for row := range tuples.Len() {
		if value := tuples.At(row, i); !listed[value] && c.e.Contains(term, value) {
			listed[value] = true
		}
	}
	cells = slices.Sorted(maps.Keys(listed))
	d = c.domain(c.newBetween(0, int64(len(cells)-1)))
	for position, value := range cells[1:] {
		is := c.equal(term, value)
		c.e.AddClause(is.Not(), d.Literals[position+1])
		c.e.AddClause(is, d.Literals[position+1].Not())
	}
	return d, cells
}

// index numbers the cells, and leaves out the rows with a value that is not there.
func (c *tabler) index(tuples *model.Tuples, cellValues [][]int64) *propagator.Rows {
	sizes, lookups := make([]int, len(cellValues)), make([]lcg.Domain, len(cellValues))
	for i, values := range cellValues {
		sizes[i], lookups[i].Values = len(values), values
	}
	cells := make([]int32, 0, tuples.Len()*len(sizes))
	for row := range tuples.Len() {
		start := len(cells)
		for i := range lookups {
			position := propagator.Star
			if value := tuples.At(row, i); value != model.Any {
				if position = lookups[i].Position(value); position < 0 {
					cells = cells[:start]
					break
				}
			}
			cells = append(cells, int32(position))
		}
	}
	return propagator.NewRows(cells, sizes, c.thresholds)
}
