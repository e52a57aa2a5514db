package propagator

import (
	"iter"
	"math/bits"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/matrix/relation"
)

// A sparse column has lists of rows, which do not get shorter as rows die. So once few are alive,
// it goes through those instead, as in simple tabular reduction (Ullmann; Lecoutre).

func (p *table) aliveCount() (count int) {
	for _, word := range p.words[:p.liveWords] {
		count += bits.OnesCount64(p.alive[word])
	}
	return count
}

func (p *table) aliveRows() iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, word := range p.words[:p.liveWords] {
			for rows := p.alive[word]; rows != 0; rows &= rows - 1 {
				if !yield(64*int(word) + bits.TrailingZeros64(rows)) {
					return
				}
			}
		}
	}
}

// maskSparse adds to the mask the rows that have one of so many positions, at least if they are alive.
func (p *table) maskSparse(e *lcg.Engine, i int, positions relation.Set, count int) {
	listed, alive := count*p.count/len(p.columns[i].Values), p.aliveCount()
	e.Spend(int64(min(listed, alive)+len(p.words[:p.liveWords])) / 8)
	if listed < alive {
		for position := range positions.All() {
			for _, row := range p.indexes[i].list(position) {
				p.mask.Add(int(row))
			}
		}
		return
	}
	for row := range p.aliveRows() {
		if position := p.cell(row, i); position != Star && positions.Has(position) {
			p.mask.Add(row)
		}
	}
}

// renewSparse gives each value that has a row a residue that is alive.
func (p *table) renewSparse(e *lcg.Engine, i int) {
	c, alive, tried := &p.columns[i], p.aliveCount(), 0
	for position := range c.seen.All() {
		if p.isAlive(c.residues[position]) {
			continue
		}
		list := p.indexes[i].list(position)
		if tried+len(list) > alive {
			for row := range p.aliveRows() {
				c.residues[p.cell(row, i)] = residueAt(row)
			}
			tried += alive
			break
		}
		for _, row := range list {
			if tried++; p.alive.Has(int(row)) {
				c.residues[position] = residueAt(int(row))
				break
			}
		}
	}
	e.Spend(int64(tried) / 8)
}

func residueAt(row int) residue { return residue{int32(row >> 6), 1 << (row & 63)} }
