package propagator

import (
	"math/bits"
	"sort"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/matrix/relation"
)

// An Arc is a binary constraint towards a neighbour. The matrix has a row for
// each position of the domain that it starts from.
type Arc struct {
	To      *lcg.Domain
	Allowed *relation.Matrix
}

// Neighbours removes from each neighbour of x the values that x does not support.
func Neighbours(e *lcg.Engine, x *lcg.Domain, arcs []Arc) {
	p := &neighbours{x: x}
	firstData := 0
	for _, a := range arcs {
		back, reach := a.Allowed.Transpose(), 0
		for b := range back.Rows() {
			reach = max(reach, back.Columns()-back.Row(b).Len())
		}
		p.arcs, p.reach = append(p.arcs, neighbourArc{a, reach, firstData}), max(p.reach, reach)
		firstData += back.Rows()
	}
	e.Add(p, lcg.Moderate).WatchDomain(x.View, 0)
}

type neighbours struct {
	x      *lcg.Domain
	arcs   []neighbourArc
	reach  int
	values []int
}

type neighbourArc struct {
	Arc
	reach     int // while x has more values, they support every value
	firstData int // the data of a removal is this plus its position
}

func (p *neighbours) Advise(e *lcg.Engine, _ int32) bool {
	return relation.Set(e.Present(p.x)).Len() <= p.reach
}

func (p *neighbours) Propagate(e *lcg.Engine) bool {
	p.values = p.values[:0]
	for a := range relation.Set(e.Present(p.x)).All() {
		p.values = append(p.values, a)
	}
	// The two ends go first: under arithmetic they support the most.
	if last := len(p.values) - 1; last > 1 {
		p.values[1], p.values[last] = p.values[last], p.values[1]
	}
	for i := range p.arcs {
		arc := &p.arcs[i]
		if len(p.values) > arc.reach {
			continue
		}
		for k, lost := range e.Present(arc.To) {
			for _, a := range p.values {
				if lost &^= arc.Allowed.Row(a)[k]; lost == 0 {
					break
				}
			}
			for ; lost != 0; lost &= lost - 1 {
				b := 64*k + bits.TrailingZeros64(lost)
				if !e.Set(arc.To.Literals[b].Not(), e.Later(int32(arc.firstData+b))) {
					return false
				}
			}
		}
	}
	return true
}

func (p *neighbours) Explain(past lcg.Past, data int32, reason []lit) []lit {
	arc := &p.arcs[sort.Search(len(p.arcs), func(i int) bool { return p.arcs[i].firstData > int(data) })-1]
	return appendAbsent(past, reason, p.x, arc.Allowed.Transpose().Row(int(data)-arc.firstData))
}
