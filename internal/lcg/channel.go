package lcg

import "github.com/starfold/starfold/internal/audit"

// channel assigns what the newly true l implies about its integer.
func (e *Engine) channel(l Lit, a *atom) {
	x := &e.integers[a.integer]
	switch {
	case a.kind == atMost && l.isNegated():
		e.raiseMin(a.integer, l, l)
	case a.kind == atMost:
		e.lowerMax(a.integer, l, l)
	case l.isNegated():
		e.present[a.bit>>6] &^= 1 << (a.bit & 63)
		e.noteRemoval(a.integer)
		if c := &x.cuts[x.low]; c.equals == l.Not() {
			e.assign(c.atMost.Not(), Both(l, x.cuts[x.low-1].atMost.Not()))
		} else if c := &x.cuts[x.high]; c.equals == l.Not() {
			e.assign(x.cuts[x.high-1].atMost, Both(l, c.atMost))
		}
	default:
		i := x.find(a.value)
		if i > x.low {
			e.push(x.cuts[i-1].atMost.Not(), Both(l, True))
			e.raiseMin(a.integer, x.cuts[i-1].atMost.Not(), l)
		}
		if i < x.high {
			e.push(x.cuts[i].atMost, Both(l, True))
			e.lowerMax(a.integer, x.cuts[i].atMost, l)
		}
	}
}

// raiseMin passes the cuts up to that of l, which cause implies, and then
// those of the values that are already removed.
func (e *Engine) raiseMin(index int32, l, cause Lit) {
	x, why := &e.integers[index], Both(cause, True)
	i := x.low
	for ; ; i++ {
		e.exclude(x.cuts[i].equals, why)
		if x.cuts[i].atMost.Not() == l {
			break
		}
		e.push(x.cuts[i].atMost.Not(), why)
	}
	for i++; e.holds[x.cuts[i].equals.Not()]; i++ {
		e.push(x.cuts[i].atMost.Not(), Both(x.cuts[i-1].atMost.Not(), x.cuts[i].equals.Not()))
	}
	e.record(2*index, x.cuts[i-1].next, i-x.low, e.assigned[l>>1])
	x.low = i
	e.noteIfFixed(x)
}

// lowerMax mirrors raiseMin.
func (e *Engine) lowerMax(index int32, l, cause Lit) {
	x, why := &e.integers[index], Both(cause, True)
	i := x.high
	for ; ; i-- {
		e.exclude(x.cuts[i].equals, why)
		if x.cuts[i-1].atMost == l {
			break
		}
		e.push(x.cuts[i-1].atMost, why)
	}
	for i--; e.holds[x.cuts[i].equals.Not()]; i-- {
		e.push(x.cuts[i-1].atMost, Both(x.cuts[i].atMost, x.cuts[i].equals.Not()))
	}
	e.record(2*index+1, -x.cuts[i].value, x.high-i, e.assigned[l>>1])
	x.high = i
	e.noteIfFixed(x)
}

// exclude makes an equality false, if there is one and it is open.
func (e *Engine) exclude(equals Lit, why Reason) {
	if equals != noLit && !e.holds[equals.Not()] {
		e.push(equals.Not(), why)
		bit := e.atoms[equals>>1].bit
		e.present[bit>>6] &^= 1 << (bit & 63)
	}
}

func (e *Engine) noteIfFixed(x *integer) {
	if c := &x.cuts[x.low]; x.low == x.high && !e.holds[c.equals] {
		e.push(c.equals, Both(c.atMost, x.cuts[x.low-1].atMost.Not()))
	}
}

func (e *Engine) record(index int32, value int64, cuts int32, cause assignment) {
	b := &e.bounds[index]
	e.events = append(e.events, event{old: e.least[index], bound: index, cuts: cuts, propagator: e.propagators.running, position: cause.position, previous: b.lastEvent})
	if e.least[index], b.lastEvent = value, int32(len(e.events)-1); len(e.levels) == 0 {
		b.root = value
	}
	if audit.Enabled {
		e.auditRootBound(index, cause.reason)
	}
	e.noteRemoval(index >> 1)
}

func (e *Engine) noteRemoval(index int32) {
	if x := &e.integers[index]; !x.lostValue && len(x.onRemoval) > 0 {
		x.lostValue = true
		e.removals = append(e.removals, index)
	}
}
