package lcg

import (
	"cmp"
	"math/bits"
	"slices"
)

// Encode gives each value of v its bound literal at once, and also its equality
// if asked. It is for small domains, at the root.
func (e *Engine) Encode(v View, equalities bool) {
	if v.isLit || e.IsFixed(v) {
		return
	}
	defer func(were bool) { e.lazy.arePinned = were }(e.lazy.arePinned)
	e.lazy.arePinned = true
	index := v.index >> 1
	x := &e.integers[index]
	if !x.isEager {
		e.cutEverywhere(index)
	}
	if !equalities || x.firstWord != 0 {
		return
	}
	x.firstWord = int32(len(e.present))
	e.present = append(e.present, make([]uint64, (len(x.cuts)+62)/64)...)
	for i := range x.cuts[1:] {
		c, bit := &x.cuts[i+1], x.firstWord<<6+int32(i)
		switch {
		case int32(i+1) < x.low || int32(i+1) > x.high:
			c.equals = False
		case c.equals == noLit:
			c.equals = e.newAtom(index, equal, c.value)
		}
		if !e.IsFalse(c.equals) {
			e.atoms[e.pin(c.equals)>>1].bit = bit
			e.present[bit>>6] |= 1 << (bit & 63)
		}
	}
}

// cutEverywhere also drops the cuts outside the bounds, which are facts.
func (e *Engine) cutEverywhere(index int32) {
	x := &e.integers[index]
	least, greatest := e.least[2*index], -e.least[2*index+1]
	old := x.cuts[x.low:]
	cuts := make([]cut, 1, 1+e.Size(View{index: 2 * index, scale: 1}))
	cuts[0] = cut{x.cuts[0].value, least, False, noLit}
	for value := least; value < greatest; value = cuts[len(cuts)-1].next {
		if old[0].value == value {
			e.pin(old[0].atMost)
			cuts, old = append(cuts, old[0]), old[1:]
		} else {
			cuts = append(cuts, cut{value, x.ceiling(value + 1), e.newAtom(index, atMost, value), noLit})
		}
	}
	cuts = append(cuts, cut{greatest, x.cuts[len(x.cuts)-1].next, True, old[0].equals})
	x.cuts, x.low, x.high = cuts, 1, int32(len(cuts)-1)
	x.isEager, x.isDense = true, greatest-least == int64(len(cuts)-2)
}

// A Domain lists the values that a view had before search, with the literal for
// each. Their order is increasing or decreasing.
type Domain struct {
	View     View
	Values   []int64
	Literals []Lit
}

// Domain encodes v with its equalities, and lists them.
func (e *Engine) Domain(v View) Domain {
	e.Encode(v, true)
	d := Domain{View: v}
	switch {
	case e.IsFixed(v):
		d = Domain{Constant(e.Min(v)), []int64{e.Min(v)}, []Lit{True}}
	case v.isLit:
		d.Values, d.Literals = []int64{v.offset, v.offset + v.scale}, []Lit{Lit(v.index).Not(), Lit(v.index)}
	default:
		cuts := e.integers[v.index>>1].cuts[1:]
		d.Values, d.Literals = make([]int64, len(cuts)), make([]Lit, len(cuts))
		for i, c := range cuts {
			d.Values[i], d.Literals[i] = v.outer(c.value), c.equals
		}
	}
	return d
}

// Position returns where a value is in d.Values, or -1.
func (d *Domain) Position(value int64) int {
	if i := uint64(value - d.Values[0]); i < uint64(len(d.Values)) && d.Values[i] == value {
		return int(i)
	}
	direction := 1
	if d.Values[0] > d.Values[len(d.Values)-1] {
		direction = -1
	}
	i, found := slices.BinarySearchFunc(d.Values, value, func(a, b int64) int { return direction * cmp.Compare(a, b) })
	if !found {
		return -1
	}
	return i
}

// Literal returns the literal for a value, which is False if d lacks it.
func (d *Domain) Literal(value int64) Lit {
	if i := d.Position(value); i >= 0 {
		return d.Literals[i]
	}
	return False
}

var twoValueSets = [...]uint64{0, 1, 2, 3}

// Present returns the positions in d.Values that are left, as bits. It is not a
// copy, and it is only current until the next change.
func (e *Engine) Present(d *Domain) []uint64 {
	if d.View.isLit {
		set := 3
		if e.holds[d.View.index] {
			set = 2
		} else if e.holds[d.View.index^1] {
			set = 1
		}
		return twoValueSets[set : set+1]
	}
	return e.present[e.integers[d.View.index>>1].firstWord:][:(len(d.Values)+63)/64]
}

// Size returns the number of values of v. Without eager equalities, it counts
// removed values within the bounds too.
func (e *Engine) Size(v View) int64 {
	if v.isLit {
		if e.isOpen(Lit(v.index)) {
			return 2
		}
		return 1
	}
	x, size := &e.integers[v.index>>1], int64(0)
	least, greatest := e.least[v.index&^1], -e.least[v.index|1]
	switch {
	case x.firstWord != 0:
		for _, word := range e.present[x.firstWord+(x.low-1)>>6 : x.firstWord+(x.high-1)>>6+1] {
			size += int64(bits.OnesCount64(word))
		}
	case x.isEager:
		size = int64(x.high-x.low) + 1
	default:
		size = x.rank(greatest) - x.rank(least) + 1
	}
	return size
}
