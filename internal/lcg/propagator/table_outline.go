package propagator

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

func (p *table) Outline(e *lcg.Engine, rows lcg.Rows) {
	if p.hasStars {
		return
	}
	terms := make([]lcg.Domain, len(p.columns))
	for i, c := range p.columns {
		terms[i] = c.Domain
	}
	tuples := func(yield func([]int32) bool) {
		for row := range p.alive.All() {
			if !yield(p.cells[row*len(terms):][:len(terms)]) {
				return
			}
		}
	}
	rows.Table(terms, p.alive.Len(), tuples, func() { p.boundLast(e, rows) })
}

// boundLast bounds the last column, which is often a cost, by each value of the others.
func (p *table) boundLast(e *lcg.Engine, rows lcg.Rows) {
	const widest = 3
	arity := len(p.columns)
	if arity > widest {
		return
	}
	last := &p.columns[arity-1]
	for i, c := range p.columns[:arity-1] {
		for _, sign := range [2]int64{1, -1} {
			least := slices.Repeat([]int64{lcg.Limit}, len(c.Values))
			for row := range p.alive.All() {
				cells := p.cells[row*arity:]
				least[cells[i]] = min(least[cells[i]], sign*last.Values[cells[arity-1]])
			}
			atLeastChosen(e, rows, last.View.Times(sign), c.Literals, least)
		}
	}
}
