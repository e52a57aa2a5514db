package lcg

import (
	"cmp"
	"errors"
	"slices"
)

// ErrTooManyLiterals means that large domains were split more often at once
// than memory allows.
var ErrTooManyLiterals = errors.New("the search needs over 8 million bounds on large domains at once")

const maxLazyLiterals = 8 << 20

// lazyLiterals accounts for the literals that search makes on demand.
type lazyLiterals struct {
	arePinned  bool // Those that are asked for now are never recycled.
	held       *[]Lit
	borrowed   []Lit
	free       []Lit
	live, kept int // now, and after the last recycling
	// slack grows with each recycling that finds search where the last one did.
	slack    int
	progress int64
}

// Build runs a function that adds constraints. Propagators may keep the literals that it asks for.
func (e *Engine) Build(add func()) {
	e.Backtrack(0)
	e.lazy.arePinned = true
	defer func() { e.lazy.arePinned = false }()
	add()
}

// Hold keeps whatever literals a list has from being recycled, in place of any earlier list.
func (e *Engine) Hold(list *[]Lit) { e.lazy.held = list }

// Keep is [Engine.Hold] for a while: until its result is called.
func (e *Engine) Keep(literals []Lit) (release func()) {
	e.lazy.borrowed = literals
	return func() { e.lazy.borrowed = nil }
}

func (e *Engine) pin(l Lit) Lit {
	if a := &e.atoms[l>>1]; e.lazy.arePinned && a.isLazy {
		a.isLazy = false
		e.lazy.live--
	}
	return l
}

func (x *integer) rangeAtOrAbove(value int64) int {
	if len(x.ranges) == 1 {
		return 0
	}
	i, _ := slices.BinarySearchFunc(x.ranges, value, func(r Range, v int64) int { return cmp.Compare(r.Max, v) })
	return i
}

// floor and ceiling round a value within the first bounds to a first value.
func (x *integer) floor(value int64) int64 {
	if i := x.rangeAtOrAbove(value); x.ranges[i].Min > value {
		return x.ranges[i-1].Max
	}
	return value
}

func (x *integer) ceiling(value int64) int64 {
	return max(value, x.ranges[x.rangeAtOrAbove(value)].Min)
}

// cutAt returns the cut for x ≤ value, where min ≤ value < max. A new cut lies
// strictly within the bounds, so its literal is open at every level.
func (e *Engine) cutAt(index int32, value int64) int32 {
	x := &e.integers[index]
	i := x.find(value)
	switch {
	case x.cuts[i].value == value:
		return i
	case x.cuts[i-1].next > value:
		return i - 1
	}
	e.ticks += 16 + int64(len(x.cuts)-int(i))/4
	value = x.floor(value)
	l := e.newAtom(index, atMost, value)
	x.cuts = slices.Insert(x.cuts, int(i), cut{value, x.ceiling(value + 1), l, noLit})
	x.high++
	return i
}

// equalityAt returns x = value, for a value that x has while it is not fixed.
func (e *Engine) equalityAt(index int32, value int64) Lit {
	x := &e.integers[index]
	if value < -e.least[2*index+1] {
		e.cutAt(index, value)
	}
	if value > e.least[2*index] {
		e.cutAt(index, value-1)
	}
	c := &x.cuts[x.find(value)]
	if c.equals == noLit {
		c.equals = e.newAtom(index, equal, value)
	}
	return e.pin(c.equals)
}

func (e *Engine) newAtom(index int32, kind atomKind, value int64) Lit {
	if !e.lazy.arePinned {
		if e.lazy.live++; e.lazy.live > maxLazyLiterals {
			e.err = ErrTooManyLiterals
		}
	}
	return e.newLit(atom{integer: index, kind: kind, isLazy: !e.lazy.arePinned, value: value})
}

// raiseAtRoot moves a bound for good. That needs no literal: the outer cut moves.
func (e *Engine) raiseAtRoot(index int32, value int64, why Reason) {
	x := &e.integers[index>>1]
	if index&1 == 0 {
		if i := x.find(value); i > x.low {
			e.assign(x.cuts[i-1].atMost.Not(), why)
		}
		if e.least[index] < value {
			x.cuts[x.low-1].next = x.ceiling(value)
			e.record(index, x.cuts[x.low-1].next, 0, assignment{reason: why})
		}
		return
	}
	i := x.find(-value)
	if x.cuts[i-1].next > -value {
		i--
	}
	if i < x.high {
		e.assign(x.cuts[i].atMost, why)
	}
	if e.least[index] < value {
		x.cuts[x.high].value = x.floor(-value)
		e.record(index, -x.cuts[x.high].value, 0, assignment{reason: why})
	}
}

// releaseFleeting frees the literals that no clause has taken up, once they are open again. Each
// that stayed would have to be set whenever a bound passes it.
func (e *Engine) releaseFleeting(from int) {
	for _, l := range slices.Backward(e.fleeting[from:]) {
		a := &e.atoms[l>>1]
		if !a.isFleeting {
			continue
		}
		a.isFleeting = false
		x := &e.integers[a.integer]
		if i := x.find(a.value); x.cuts[i].equals == noLit && x.cuts[i+1].equals == noLit {
			x.cuts, x.high = append(x.cuts[:i], x.cuts[i+1:]...), x.high-1
			e.release(l)
		}
	}
	e.fleeting = e.fleeting[:from]
}

func (e *Engine) release(l Lit) {
	e.atoms[l.variable()] = atom{}
	e.order.forget(l.variable())
	e.lazy.free = append(e.lazy.free, l&^1)
	e.lazy.live--
}

// recycleDue keeps the literals of large domains from piling up in a long search.
// Fleeting ones do not count: they would be gone at the root, and back at once.
func (e *Engine) recycleDue() bool {
	return e.lazy.live-len(e.fleeting) > 2*e.lazy.kept+e.lazy.slack+int(e.thresholds.SpareLiterals)
}

// recycle frees, at the root, the open lazy literals that are not in use.
func (e *Engine) recycle(inUse []bool) {
	// Otherwise a way down that makes many literals, and needs few, could be cut short for ever.
	if progress := e.failures + e.solutions; progress == e.lazy.progress {
		e.lazy.slack = min(2*e.lazy.slack+e.lazy.live, maxLazyLiterals/2)
	} else {
		e.lazy.slack, e.lazy.progress = 0, progress
	}
	release := func(l Lit) bool {
		if v := l.variable(); !e.atoms[v].isLazy || inUse[v] || !e.isOpen(l) {
			return false
		}
		e.release(l)
		return true
	}
	for index := range e.integers {
		x := &e.integers[index]
		for i := x.low; i <= x.high; i++ {
			if release(x.cuts[i].equals) {
				x.cuts[i].equals = noLit
			}
		}
		kept := x.cuts[:x.low]
		for i := x.low; i < x.high; i++ {
			if c := x.cuts[i]; c.equals != noLit || x.cuts[i+1].equals != noLit || !release(c.atMost) {
				kept = append(kept, c)
			}
		}
		x.cuts, x.high = append(kept, x.cuts[x.high:]...), int32(len(kept))
	}
	e.lazy.kept = e.lazy.live
}
