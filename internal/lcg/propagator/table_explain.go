package propagator

import (
	"math/bits"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/matrix/relation"
)

// Explain finds a lost value in each row that had the removed one, or in all
// rows. Fixed columns go first, since one literal then accounts for many rows.
func (p *table) Explain(past lcg.Past, data int32, reason []lit) []lit {
	arity, pruned := len(p.columns), -1
	rows, words := p.mask, p.unexplained[:0]
	if copy(rows, p.aliveAtRoot); data >= 0 {
		pruned = int(data) % arity
		x := &p.indexes[pruned]
		for word, matching := range x.set(int(data)/arity, p.spare) {
			rows[word] &= matching | x.starred[word]
		}
	}
	for word, some := range rows {
		if some != 0 {
			words = append(words, int32(word))
		}
	}
	p.unexplained = words
	for i := range p.columns {
		c, x := &p.columns[i], &p.indexes[i]
		if value := past.Min(c.View); i != pruned && value == past.Max(c.View) {
			position := c.Position(value)
			var dropped bool
			if words, dropped = keepRows(rows, words, x.set(position, p.spare), x.starred); dropped {
				reason = append(reason, c.Literals[position])
			}
		}
	}
	return p.blameLosses(past, rows, words, pruned, reason)
}

// blameLosses adds lost values to a reason until each of the rows has one.
func (p *table) blameLosses(past lcg.Past, rows relation.Set, words []int32, pruned int, reason []lit) []lit {
	arity := len(p.columns)
	if p.hasLists {
		for i := range p.columns {
			clear(p.columns[i].picked)
		}
	}
	for k, word := range words {
		for rows[word] != 0 {
			row := 64*int(word) + bits.TrailingZeros64(rows[word])
			cells := p.cells[row*arity:][:arity]
			if rows.Remove(row); p.hasLists && p.isBlamed(cells) {
				continue
			}
			i := p.culprit(past, cells, pruned)
			reason = append(reason, p.columns[i].Literals[cells[i]].Not())
			if p.indexes[i].isSparse() {
				p.columns[i].picked.Add(int(cells[i]))
				continue
			}
			lost := p.indexes[i].sets.Row(int(cells[i]))
			for _, later := range words[k:] {
				rows[later] &^= lost[later]
			}
		}
	}
	return reason
}

// isBlamed reports whether the reason has one of the cells, in a sparse column.
func (p *table) isBlamed(cells []int32) bool {
	for i, position := range cells {
		if p.indexes[i].isSparse() && position != Star && p.columns[i].picked.Has(int(position)) {
			return true
		}
	}
	return false
}

// keepRows keeps the rows that are in either set, and the words that have any.
func keepRows(rows relation.Set, words []int32, matching, starred relation.Set) (left []int32, dropped bool) {
	left = words[:0]
	for _, word := range words {
		kept := rows[word] & (matching[word] | starred[word])
		if dropped = dropped || kept != rows[word]; kept != 0 {
			left = append(left, word)
		}
		rows[word] = kept
	}
	return left, dropped
}

// culprit returns the column whose value in a row was the first to go.
func (p *table) culprit(past lcg.Past, cells []int32, pruned int) (first int) {
	earliest := past.Position()
	for i, position := range cells {
		if i != pruned && position != Star {
			if since := past.TrueSince(p.columns[i].Literals[position].Not()); since < earliest {
				first, earliest = i, since
			}
		}
	}
	return first
}
