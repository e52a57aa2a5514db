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
		for word, matching := range p.matching[pruned].Row(int(data) / arity) {
			rows[word] &= matching | p.starred[pruned][word]
		}
	}
	for word, some := range rows {
		if some != 0 {
			words = append(words, int32(word))
		}
	}
	p.unexplained = words
	for i := range p.columns {
		c := &p.columns[i]
		if value := past.Min(c.View); i != pruned && value == past.Max(c.View) {
			position := c.Position(value)
			var dropped bool
			if words, dropped = keepRows(rows, words, p.matching[i].Row(position), p.starred[i]); dropped {
				reason = append(reason, c.Literals[position])
			}
		}
	}
	for k, word := range words {
		for rows[word] != 0 {
			cells := p.cells[(64*int(word)+bits.TrailingZeros64(rows[word]))*arity:][:arity]
			i := p.culprit(past, cells, pruned)
			reason = append(reason, p.columns[i].Literals[cells[i]].Not())
			lost := p.matching[i].Row(int(cells[i]))
			for _, later := range words[k:] {
				rows[later] &^= lost[later]
			}
		}
	}
	return reason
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
