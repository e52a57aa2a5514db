package propagator

import (
	"math/bits"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/matrix/relation"
)

// Table posts that the domains take the values of one of the rows. It is
// Compact-Table (Demeulenaere and others): a bit set of the rows still alive.
func Table(e *lcg.Engine, domains []lcg.Domain, rows *Rows) {
	p := &table{Rows: rows, alive: relation.FullSet(rows.count), mask: relation.NewSet(rows.count)}
	if rows.hasLists {
		p.spare = relation.NewSet(rows.count)
	}
	for word := range p.alive {
		p.words = append(p.words, int32(word))
	}
	p.liveWords = int64(len(p.words))
	p.aliveAtRoot = slices.Clone(p.alive)
	h := e.Add(p, lcg.Moderate)
	for _, d := range domains {
		size := len(d.Values)
		p.columns = append(p.columns, column{d, relation.FullSet(size), relation.NewSet(size), make([]residue, size)})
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
	mask, spare relation.Set // scratch; only sparse columns need the second
	filtered    int64        // 1 once every value has had a support
}

type column struct {
	lcg.Domain
	seen     relation.Set // the values that alive accounts for
	picked   relation.Set // scratch: the values whose rows to mask, or those that a reason has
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
	for k, values := range present {
		if c.picked[k] = values; byLosses {
			c.picked[k] ^= c.seen[k]
		}
		if c.seen[k] != values {
			e.StoreBits(&c.seen[k], values)
		}
	}
	for _, word := range words {
		if p.mask[word] = 0; !byLosses {
			p.mask[word] = p.indexes[i].starred[word]
		}
	}
	if p.indexes[i].isSparse() {
		p.maskSparse(e, i, c.picked, min(left, lost))
	} else {
		e.Spend(2 + int64((2+min(left, lost))*len(words)/16))
		p.maskDense(i, c.picked)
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

func (p *table) maskDense(i int, positions relation.Set) {
	words := p.words[:p.liveWords]
	for position := range positions.All() {
		rows := p.indexes[i].sets.Row(position)
		for _, word := range words {
			p.mask[word] |= rows[word]
		}
	}
}

func (p *table) filter(e *lcg.Engine, i int) bool {
	c, x := &p.columns[i], &p.indexes[i]
	size := c.seen.Len()
	if size == 1 || p.hasStars && p.isAlive(p.support(x.starred)) {
		return true
	}
	if x.isSparse() {
		e.Spend(int64(size) / 4)
		p.renewSparse(e, i)
	} else {
		e.Spend(int64(size*(4+int(p.liveWords)/8)) / 16)
	}
	for k, values := range c.seen {
		kept := values
		for ; values != 0; values &= values - 1 {
			position := 64*k + bits.TrailingZeros64(values)
			if p.isAlive(c.residues[position]) {
				continue
			}
			if !x.isSparse() {
				if r := p.support(x.sets.Row(position)); r.rows != 0 {
					c.residues[position] = r
					continue
				}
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

func (p *table) isAlive(r residue) bool { return p.alive[r.word]&r.rows != 0 }

// support returns a word in which one of the rows is alive, or else a residue without rows.
func (p *table) support(rows relation.Set) residue {
	for _, word := range p.words[:p.liveWords] {
		if p.alive[word]&rows[word] != 0 {
			return residue{word, rows[word]}
		}
	}
	return residue{}
}
