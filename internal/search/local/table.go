package local

import (
	"math/bits"

	"github.com/starfold/starfold/model"
)

// classes is how many classes the values of a column fall into. It keeps an index as small
// as its table. Only a match has to be exact, and that is checked on the tuple itself.
const classes = 64

// A tupleIndex has the set of tuples for each column and class, in blocks of 64 tuples.
type tupleIndex struct {
	tuples *model.Tuples
	sets   []uint64 // by column, class and block
	blocks int
}

func newTupleIndex(tuples *model.Tuples) *tupleIndex {
	t := &tupleIndex{tuples: tuples, blocks: (tuples.Len() + 63) / 64}
	t.sets = make([]uint64, tuples.Arity()*classes*t.blocks)
	for row := range tuples.Len() {
		for column := range tuples.Arity() {
			first, count := tuples.At(row, column), int64(1)
			if first == model.Any {
				count = classes
			}
			for i := range count {
				*t.word(column, first+i, row/64) |= 1 << (row % 64)
			}
		}
	}
	return t
}

func (t *tupleIndex) word(column int, value int64, block int) *uint64 {
	return &t.sets[(column*classes+int(value&(classes-1)))*t.blocks+block]
}

// mismatch returns the first column, in a round from some start, where a tuple differs from x, or -1.
func (t *tupleIndex) mismatch(row int, x []int64, start int) int {
	for i := range x {
		column := (start + i) % len(x)
		if cell := t.tuples.At(row, column); cell != x[column] && cell != model.Any {
			return column
		}
	}
	return -1
}

// nearest returns a tuple that is close to x, and in how many columns it differs, up to 3.
// Ties are broken by the turn.
func (t *tupleIndex) nearest(x []int64, turn int) (row int, differences int64) {
	row, differences = turn, 3
	for i := range t.blocks {
		block := (i + turn/64) % t.blocks
		none := ^uint64(0) >> max(64*(block+1)-t.tuples.Len(), 0)
		one, two := none, none // the tuples with at most so many differences
		for column, value := range x {
			same := *t.word(column, value, block)
			none, one, two = none&same, one&same|none, two&same|one
		}
		for ; none != 0; none &= none - 1 {
			if match := 64*block + bits.TrailingZeros64(none); t.mismatch(match, x, 0) < 0 {
				return match, 0
			}
		}
		near, count := one, int64(1)
		if one == 0 {
			near, count = two, 2
		}
		if near != 0 && count < differences {
			row, differences = 64*block+(bits.TrailingZeros64(bits.RotateLeft64(near, -turn))+turn)%64, count
		}
	}
	return row, differences
}

func (b *builder) table(c model.Table) id {
	if b.tables[c.Tuples] == nil {
		b.tables[c.Tuples] = newTupleIndex(c.Tuples)
	}
	g, index := b.graph, b.tables[c.Tuples]
	at := b.function(b.exprs(c.Terms), 2+index.blocks*(2+len(c.Terms))/3, func(x []int64) int64 {
		_, differences := index.nearest(x, 0)
		if c.Forbidden {
			return truth(differences == 0)
		}
		return differences
	})
	if !c.Forbidden && index.blocks > 0 {
		b.shapes[at].advise = func(r *random) (int, int64, bool) {
			g.ticks += g.shapes[at].effort
			x := g.operandValues(at, g.scratch[:0])
			row, _ := index.nearest(x, r.below(c.Tuples.Len()))
			column := max(index.mismatch(row, x, r.below(len(x))), 0)
			cell := c.Tuples.At(row, column)
			return column, cell, cell != model.Any
		}
	}
	return at
}
