package lcg

import (
	"iter"
	"slices"
)

// A ValueRule picks the part of a view's domain to try first.
type ValueRule uint8

// The value rules. The default goes back to the best solution.
const (
	Target ValueRule = iota
	MinValue
	MaxValue
	LowerHalf
	UpperHalf
	RandomHalf
	MiddleValue
	MedianValue
	RandomValue
	FirstInterval
	AllButMin
	AllButMax
	AllButMedian
	AllButRandom
)

func (s *Search) chooseValue(v View, rule ValueRule) Lit {
	switch rule {
	case Target:
		return s.towardsTarget(v)
	case MinValue:
		return s.LessOrEqual(v, s.Min(v))
	case MaxValue:
		return s.GreaterOrEqual(v, s.Max(v))
	case LowerHalf:
		return s.lowerHalf(v)
	case UpperHalf:
		return s.lowerHalf(v).Not()
	case RandomHalf:
		return s.lowerHalf(v) ^ Lit(s.random.IntN(2))
	case MiddleValue:
		return s.Equal(v, s.middle(v))
	case MedianValue:
		return s.Equal(v, s.nthValue(v, (s.countValues(v)-1)/2))
	case RandomValue:
		return s.Equal(v, s.nthValue(v, s.random.Int64N(s.countValues(v))))
	case FirstInterval:
		return s.firstInterval(v)
	default:
		return s.chooseValue(v, s.partToExclude(v, rule)).Not()
	}
}

// partToExclude takes halves off a large domain, which would otherwise need a
// decision for each of its values.
func (e *Engine) partToExclude(v View, rule ValueRule) ValueRule {
	if e.Size(v) > e.thresholds.MostExclusions {
		return [...]ValueRule{LowerHalf, UpperHalf, LowerHalf, RandomHalf}[rule-AllButMin]
	}
	return [...]ValueRule{MinValue, MaxValue, MedianValue, RandomValue}[rule-AllButMin]
}

func (e *Engine) lowerHalf(v View) Lit { return e.LessOrEqual(v, FloorDiv(e.Min(v)+e.Max(v), 2)) }

// valueFrom returns the least value of v from one within its bounds on.
func (e *Engine) valueFrom(v View, value int64) int64 {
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

func (e *Engine) middle(v View) int64 {
	twice := e.Min(v) + e.Max(v)
	below, above := -e.valueFrom(v.Neg(), -FloorDiv(twice, 2)), e.valueFrom(v, CeilDiv(twice, 2))
	if below+above < twice {
		return above
	}
	return below
}

// countValues is Size, less the gaps that search has made in a lazy domain.
func (e *Engine) countValues(v View) int64 {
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

// nthValue counts from 0.
func (e *Engine) nthValue(v View, n int64) int64 {
	if v.isLit {
		return e.Min(v) + n*v.scale
	}
	if v.index&1 != 0 {
		n = e.countValues(v) - 1 - n
	}
	x := &e.integers[v.index>>1]
	rank := x.rank(e.bounds[v.index&^1].value) + n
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

func (e *Engine) firstInterval(v View) Lit {
	for value := e.Min(v); value < min(e.Max(v), e.Min(v)+e.thresholds.LongestWalk); value++ {
		if !e.Contains(v, value+1) {
			return e.LessOrEqual(v, value)
		}
	}
	return e.lowerHalf(v)
}
