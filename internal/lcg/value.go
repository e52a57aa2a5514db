package lcg

import (
	"iter"
	"slices"
)

// ValueFrom returns the least value of v from one within its bounds on.
func (e *Engine) ValueFrom(v View, value int64) int64 {
	for !e.Contains(v, value) {
		switch inner := v.inner(value + 1); {
		case v.isLit:
			return e.Max(v)
		case v.index&1 == 0:
			value = v.outer(e.integers[v.index>>1].ceiling(inner))
		default:
			value = v.outer(e.integers[v.index>>1].floor(-inner))
		}
	}
	return value
}

// CountValues is Size, less the gaps that search has made in a lazy domain.
func (e *Engine) CountValues(v View) int64 {
	count := e.Size(v)
	if !v.isLit && e.integers[v.index>>1].firstWord == 0 {
		for range e.removed(&e.integers[v.index>>1]) {
			count--
		}
	}
	return count
}

// removed ranges over the values within the bounds of x that search has taken away.
func (e *Engine) removed(x *integer) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for _, c := range x.cuts[x.low : x.high+1] {
			if e.IsFalse(c.equals) && !yield(c.value) {
				return
			}
		}
	}
}

// NthValue returns the value of v that has n others below it.
func (e *Engine) NthValue(v View, n int64) int64 {
	if v.isLit {
		return e.Min(v) + n*v.scale
	}
	if v.index&1 != 0 {
		n = e.CountValues(v) - 1 - n
	}
	x := &e.integers[v.index>>1]
	rank := x.rank(e.least[v.index&^1]) + n
	for value := range e.removed(x) {
		if x.rank(value) <= rank {
			rank++
		}
	}
	i, isFirst := slices.BinarySearch(x.below, rank)
	if !isFirst {
		i--
	}
	return v.outer(x.ranges[i].Min + rank - x.below[i])
}

// LowerHalf returns the literal for the values up to the mean of the bounds.
func (e *Engine) LowerHalf(v View) Lit { return e.LessOrEqual(v, FloorDiv(e.Min(v)+e.Max(v), 2)) }

// Odds returns about what part of the values of its variable an open literal leaves.
func (e *Engine) Odds(l Lit) float64 {
	a := &e.atoms[l>>1]
	v, odds := View{index: 2 * a.integer, scale: 1}, 0.5
	switch a.kind {
	case atMost:
		odds = float64(a.value-e.Min(v)+1) / float64(e.Max(v)-e.Min(v)+1)
	case equal:
		odds = 1 / float64(e.Size(v))
	case plain:
	}
	if l.isNegated() {
		return 1 - odds
	}
	return odds
}
