package propagator

import (
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/matrix/relation"
)

// NoteExclusions tells a relaxation which values of two small domains rule each other out. Those
// of many such pairs make up large cliques. The matrix has a row for each position of x.
func NoteExclusions(e *lcg.Engine, x, y *lcg.Domain, allowed *relation.Matrix) {
	const mostValues = 32
	if len(x.Values)+len(y.Values) <= mostValues {
		e.Note(&exclusions{x, y, allowed})
	}
}

type exclusions struct {
	x, y    *lcg.Domain
	allowed *relation.Matrix
}

// Outline puts each value of x with all that it rules out, and with the others that do so too.
func (p *exclusions) Outline(_ *lcg.Engine, rows lcg.Rows) {
	var set []lit
values:
	for a := range p.x.Literals {
		supports := p.allowed.Row(a)
		if supports.Len() == len(p.y.Literals) {
			continue
		}
		set = set[:0]
		for other, l := range p.x.Literals {
			if its := p.allowed.Row(other); supports.Covers(its) {
				if other < a && its.Covers(supports) {
					continue values // That one had the same set.
				}
				set = append(set, l)
			}
		}
		for b, l := range p.y.Literals {
			if !supports.Has(b) {
				set = append(set, l)
			}
		}
		rows.AtMostOne(set)
	}
}
