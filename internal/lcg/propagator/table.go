package propagator

import (
	"math/bits"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/matrix/relation"
)

// Star is the cell that matches every value of its column.
const Star = -1

// Rows are the tuples of a table, indexed for filtering. Tables whose columns
// have the same domains may share them.
type Rows struct {
	cells    []int32 // positions in the domains, row by row
	count    int
	hasStars bool
	matching []*relation.Matrix // by column: for each position, the rows that have it
	starred  []relation.Set     // by column
}

// NewRows indexes cells for columns with the given numbers of values.
func NewRows(cells []int32, sizes []int) *Rows {
	r := &Rows{cells: cells, count: len(cells) / len(sizes)}
	for column, size := range sizes {
		matching, starred := relation.New(size, r.count), relation.NewSet(r.count)
		for row := range r.count {
			if position := cells[row*len(sizes)+column]; position == Star {
				starred.Add(row)
				r.hasStars = true
			} else {
				matching.Add(int(position), row)
			}
		}
		r.matching, r.starred = append(r.matching, matching), append(r.starred, starred)
	}
	return r
}

// Table posts that the domains take the values of one of the rows. It is
// Compact-Table (Demeulenaere and others): a bit set of the rows still alive.
func Table(e *lcg.Engine, domains []lcg.Domain, rows *Rows) {
	p := &table{Rows: rows, alive: relation.FullSet(rows.count), mask: relation.NewSet(rows.count)}
	for word := range p.alive {
		p.words = append(p.words, int32(word))
	}
	p.liveWords = int64(len(p.words))
	p.aliveAtRoot = slices.Clone(p.alive)
	h := e.Add(p, lcg.Moderate)
	for _, d := range domains {
		p.columns = append(p.columns, column{d, relation.FullSet(len(d.Values)), make([]residue, len(d.Values))})
		h.WatchDomain(d.View, lcg.Always)
	}
}

type table struct {
	*Rows
	columns     []column
	alive       relation.Set
	aliveAtRoot relation.Set
	unexplained []int32
	words       []int32 // of alive: the first liveWords are not zero
	liveWords   int64
	mask        relation.Set
	filtered    int64 // 1 once every value has had a support
}

type column struct {
	lcg.Domain
	seen     relation.Set // the values that alive accounts for
	residues []residue    // by value
}

// A residue is the word in which a value last had a row. It has a copy of the value's rows there, as
// those of a large table are seldom in the cache.
type residue struct {
	word int32
	rows uint64
}

func (p *table) Propagate(e *lcg.Engine) bool {
	changes, changed := 0, 0
	for i := range p.columns {
		if present := e.Present(&p.columns[i].Domain); !slices.Equal(present, p.columns[i].seen) && p.update(e, i, present) {
			changes, changed = changes+1, i
		}
	}
	if p.liveWords == 0 {
		return e.Fail(e.Later(-1))
	}
	if changes > 0 && e.AtRoot() {
		copy(p.aliveAtRoot, p.alive)
	}
	if p.filtered == 0 {
		e.Store(&p.filtered, 1)
		changes = len(p.columns) + 1
	}
	for i := range p.columns {
		// A column's own losses take no support from its other values.
		if (changes > 1 || changes == 1 && i != changed) && !p.filter(e, i) {
			return false
		}
	}
	return true
}

// update drops the rows whose value in a column is gone, if there are any.
func (p *table) update(e *lcg.Engine, i int, present relation.Set) (dropped bool) {
	c, words := &p.columns[i], p.words[:p.liveWords]
	left := present.Len()
	lost := c.seen.Len() - left
	byLosses := lost < left
	e.Spend(2 + int64((2+min(left, lost))*len(words)/16))
	for _, word := range words {
		if p.mask[word] = 0; !byLosses {
			p.mask[word] = p.starred[i][word]
		}
	}
	for k, values := range present {
		if byLosses {
			values ^= c.seen[k]
		}
		for ; values != 0; values &= values - 1 {
			rows := p.matching[i].Row(64*k + bits.TrailingZeros64(values))
			for _, word := range words {
				p.mask[word] |= rows[word]
			}
		}
		if c.seen[k] != present[k] {
			e.StoreBits(&c.seen[k], present[k])
		}
	}
	for k, word := range slices.Backward(words) {
		kept := p.alive[word] & p.mask[word]
		if byLosses {
			kept ^= p.alive[word]
		}
		if kept == p.alive[word] {
			continue
		}
		dropped = true
		if e.StoreBits(&p.alive[word], kept); kept == 0 {
			words[k], words[len(words)-1] = words[len(words)-1], word
			words = words[:len(words)-1]
		}
	}
	if dropped {
		e.Store(&p.liveWords, int64(len(words)))
	}
	return dropped
}

func (p *table) filter(e *lcg.Engine, i int) bool {
	c := &p.columns[i]
	size := c.seen.Len()
	if size == 1 || p.hasStars && p.support(p.starred[i]).rows != 0 {
		return true
	}
	e.Spend(int64(size*(4+int(p.liveWords)/8)) / 16)
	for k, values := range c.seen {
		kept := values
		for ; values != 0; values &= values - 1 {
			position := 64*k + bits.TrailingZeros64(values)
			if r := c.residues[position]; p.alive[r.word]&r.rows != 0 {
				continue
			}
			if r := p.support(p.matching[i].Row(position)); r.rows != 0 {
				c.residues[position] = r
				continue
			}
			kept &^= 1 << (position & 63)
			if !e.Set(c.Literals[position].Not(), e.Later(int32(position*len(p.columns)+i))) {
				return false
			}
		}
		if kept != c.seen[k] {
			e.StoreBits(&c.seen[k], kept)
		}
	}
	return true
}

// support returns a word in which one of the rows is alive, or else a residue without rows.
func (p *table) support(rows relation.Set) residue {
	for _, word := range p.words[:p.liveWords] {
		if p.alive[word]&rows[word] != 0 {
			return residue{word, rows[word]}
		}
	}
	return residue{}
}
