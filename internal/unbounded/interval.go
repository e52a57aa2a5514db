package unbounded

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/starfold/starfold/model"
)

// The arithmetic here rounds outwards. A lower bound is never +Infinity, nor an upper
// one -Infinity, so that an infinite end always means that nothing is known.

var (
	everything = model.Interval{Min: -Infinity, Max: Infinity}
	nothing    = model.Interval{Min: 1}
	eitherWay  = model.Interval{Max: 1}
)

func isInfinite(n int64) bool { return n == Infinity || n <= -Infinity }

func plus(a, b int64) int64 {
	switch sum := a + b; {
	case isInfinite(a):
		return a
	case isInfinite(b):
		return b
	case (sum > a) != (b > 0) || isInfinite(sum):
		return int64(cmp.Compare(b, 0)) * Infinity
	default:
		return sum
	}
}

func times(a, b int64) int64 {
	if high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b))); high == 0 && low <= Infinity {
		return a * b
	}
	return int64(cmp.Compare(a, 0)*cmp.Compare(b, 0)) * Infinity
}

// raised takes a base and an exponent that are not negative.
func raised(base, exponent int64) int64 {
	const bitsInWord = 64 // By then a power has overflowed, or never will.
	power := int64(1)
	for range min(exponent, bitsInWord) {
		power = times(power, base)
	}
	return power
}

// root returns a number that is at least the k-th root of n, rounded down.
func root(n, k int64) int64 {
	if n == Infinity || k == 1 {
		return n
	}
	r := int64(math.Pow(float64(max(n, 0)), 1/float64(k))) + 1
	for r > 0 && raised(r, k) > n {
		r--
	}
	return r
}

func between(low, high int64) model.Interval {
	return model.Interval{Min: min(low, Infinity-1), Max: max(high, 1-Infinity)}
}

func exactly(n int64) model.Interval { return between(n, n) }

func atLeast(n int64) model.Interval { return between(n, Infinity) }

func atMost(n int64) model.Interval { return between(-Infinity, n) }

func around(n int64) model.Interval { return between(-n, n) }

func reach(s model.Interval) int64 { return max(s.Max, -s.Min) }

func isEmpty(s model.Interval) bool { return s.Min > s.Max }

func hasZero(s model.Interval) bool { return s.Min <= 0 && s.Max >= 0 }

func isWithin(inner, outer model.Interval) bool {
	return isEmpty(inner) || outer.Min <= inner.Min && inner.Max <= outer.Max
}

func common(a, b model.Interval) model.Interval { return between(max(a.Min, b.Min), min(a.Max, b.Max)) }

func hull(a, b model.Interval) model.Interval { return between(min(a.Min, b.Min), max(a.Max, b.Max)) }

func least(a, b model.Interval) model.Interval { return between(min(a.Min, b.Min), min(a.Max, b.Max)) }

func greatest(a, b model.Interval) model.Interval {
	return between(max(a.Min, b.Min), max(a.Max, b.Max))
}

func negated(s model.Interval) model.Interval { return between(-s.Max, -s.Min) }

func absolute(s model.Interval) model.Interval { return between(max(s.Min, -s.Max, 0), reach(s)) }

func sum(a, b model.Interval) model.Interval { return between(plus(a.Min, b.Min), plus(a.Max, b.Max)) }

func product(a, b model.Interval) model.Interval {
	p, q, r, s := times(a.Min, b.Min), times(a.Min, b.Max), times(a.Max, b.Min), times(a.Max, b.Max)
	return between(min(p, q, r, s), max(p, q, r, s))
}

func power(base, exponent model.Interval) model.Interval {
	size := absolute(base)
	most := raised(max(size.Max, 1), exponent.Max)
	if base.Min >= 0 || exponent.Min == exponent.Max && exponent.Min%2 == 0 {
		return between(min(raised(size.Min, max(exponent.Min, 0)), raised(size.Min, max(exponent.Max, 0))), most)
	}
	return around(most)
}

// towardsZero holds the values that lie between zero and some value of s.
func towardsZero(s model.Interval) model.Interval { return hull(s, exactly(0)) }

// factor bounds the x for which x·y is in a, for some y in b.
func factor(a, b model.Interval) model.Interval {
	switch {
	case hasZero(a) && hasZero(b):
		return everything
	case b.Min < 0 && b.Max > 0:
		return around(reach(a))
	case b.Min < 0:
		return factor(negated(a), negated(b))
	case b.Max == 0:
		return nothing
	}
	b.Min = max(b.Min, 1)
	highest := func(n int64) int64 {
		if n == Infinity {
			return n
		}
		return max(floorDiv(n, b.Min), floorDiv(n, b.Max))
	}
	return between(-highest(-a.Min), highest(a.Max))
}

func floorDiv(n, positive int64) int64 {
	if n%positive < 0 {
		return n/positive - 1
	}
	return n / positive
}
