package propagator

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// Boxes posts that no two boxes overlap, for so many that a literal for each pair costs too much.
// Each box has a start and a positive length for each dimension, by turns. It only moves a box
// that has one start left to fix, and only past those that are fixed.
func Boxes(e *lcg.Engine, all [][]view) {
	p := &boxes{all: all}
	h := e.Add(p, lcg.Moderate)
	for i, box := range all {
		for _, term := range box {
			h.WatchFixed(term, int32(i))
			h.WatchChoice(term, int32(i))
		}
		p.waiting = append(p.waiting, i)
	}
}

type boxes struct {
	all      [][]view
	waiting  []int
	blockers []int
	reason   []lit
}

// loose returns the position of the one start that may be open, or -1 if more is.
func (p *boxes) loose(e *lcg.Engine, i int) int {
	open := -1
	for k, term := range p.all[i] {
		if e.IsFixed(term) {
			continue
		}
		if open >= 0 || k%2 == 1 {
			return -1
		}
		open = k
	}
	return max(open, 0)
}

func (p *boxes) Advise(e *lcg.Engine, i int32) bool {
	k := p.loose(e, int(i))
	matters := k >= 0 && slices.ContainsFunc([]int64{1, -1}, func(sign int64) bool {
		return p.firstFree(e, int(i), k, sign) > e.Min(p.all[i][k].Times(sign))
	})
	if matters {
		p.waiting = append(p.waiting, int(i))
	}
	return matters
}

// firstFree returns the least value of sign times a start at which its box meets no fixed one, and
// notes those that it has passed.
func (p *boxes) firstFree(e *lcg.Engine, i, k int, sign int64) int64 {
	box := p.all[i]
	free := e.Min(box[k].Times(sign))
	p.blockers = p.blockers[:0]
	for passed := -1; passed < len(p.blockers); {
		passed = len(p.blockers)
		e.Spend(int64(len(p.all)) / 4)
		for j, other := range p.all {
			if j == i || !p.meets(e, box, other, k, sign*free) {
				continue
			}
			if free, p.blockers = e.Min(other[k])+e.Min(other[k+1]), append(p.blockers, j); sign < 0 {
				free = e.Min(box[k+1]) - e.Min(other[k])
			}
		}
	}
	return free
}

// meets reports whether another box is fixed, and overlaps a box with a value for one start.
func (p *boxes) meets(e *lcg.Engine, box, other []view, k int, value int64) bool {
	for d := 0; d < len(box); d += 2 {
		start := e.Min(box[d])
		if d == k {
			start = value
		}
		if !e.IsFixed(other[d]) || !e.IsFixed(other[d+1]) || start >= e.Min(other[d])+e.Min(other[d+1]) || e.Min(other[d]) >= start+e.Min(box[d+1]) {
			return false
		}
	}
	return true
}

func (p *boxes) Propagate(e *lcg.Engine) bool {
	waiting := p.waiting
	p.waiting = nil
	for _, i := range waiting {
		if k := p.loose(e, i); k >= 0 && (!p.move(e, i, k, 1) || !p.move(e, i, k, -1)) {
			return false
		}
	}
	return true
}

func (p *boxes) move(e *lcg.Engine, i, k int, sign int64) bool {
	start := p.all[i][k].Times(sign)
	free := p.firstFree(e, i, k, sign)
	if len(p.blockers) == 0 {
		return true
	}
	p.reason = append(p.reason[:0], e.AtLeast(start, e.Min(start)))
	for _, j := range append(p.blockers, i) {
		for position, term := range p.all[j] {
			if j != i || position != k {
				p.reason = appendFixed(e, p.reason, term)
			}
		}
	}
	return e.SetMin(start, free, e.Because(p.reason...))
}
