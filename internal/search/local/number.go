package local

import (
	"math"
	"math/bits"
	"sort"

	"github.com/starfold/starfold/model"
)

const (
	// infinity is where arithmetic saturates. No value of a model lies beyond it.
	infinity = math.MaxInt64
	// maxDegree caps each part of a violation, so that millions of them can be added.
	maxDegree = 1 << 40
)

func plus(a, b int64) int64 {
	sum := a + b
	switch {
	case b > 0 && sum < a:
		return infinity
	case b < 0 && sum > a:
		return -infinity
	}
	return max(sum, -infinity)
}

func times(a, b int64) int64 {
	high, low := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	switch {
	case high == 0 && low <= infinity:
		return a * b
	case (a < 0) == (b < 0):
		return infinity
	}
	return -infinity
}

func abs(a int64) int64 { return max(a, -a) }

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// distance returns how far v lies outside lo..hi.
func distance(v, lo, hi int64) int64 {
	switch {
	case v < lo:
		return int64(min(uint64(lo-v), infinity))
	case v > hi:
		return int64(min(uint64(v-hi), infinity))
	}
	return 0
}

func width(r model.Interval) int64 { return plus(r.Max, -r.Min) }

func clamp(v int64, r model.Interval) int64 { return min(max(v, r.Min), r.Max) }

// A set is the intervals of a domain, in order.
type set []model.Interval

func (s set) hull() model.Interval { return model.Interval{Min: s[0].Min, Max: s[len(s)-1].Max} }

// around returns the members next to v on either side, which are equal at an end or at a member.
func (s set) around(v int64) (below, above int64) {
	i := 0
	if s[0].Max < v {
		i = sort.Search(len(s)-1, func(i int) bool { return s[i].Max >= v })
	}
	if i > 0 && v < s[i].Min {
		return s[i-1].Max, s[i].Min
	}
	v = clamp(v, s[i])
	return v, v
}

func (s set) has(v int64) bool {
	if len(s) == 1 {
		return v >= s[0].Min && v <= s[0].Max
	}
	below, _ := s.around(v)
	return below == v
}

func (s set) nearest(v int64) int64 {
	below, above := s.around(v)
	if distance(v, below, below) <= distance(v, above, above) {
		return below
	}
	return above
}

// random is SplitMix64, which is small enough to be inlined.
type random uint64

func (r *random) next() uint64 {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.next(), uint64(n))
	return int(high)
}

// fraction is above 0, and at most 1.
func (r *random) fraction() float64 { return float64(r.next()>>11+1) / (1 << 53) }

func (r *random) within(span model.Interval) int64 {
	high, _ := bits.Mul64(r.next(), uint64(span.Max-span.Min)+1)
	return span.Min + int64(high)
}

// stride returns a step of up to most, which is as likely to be of one magnitude as of another.
func (r *random) stride(most int64) int64 {
	most = max(most, 1)
	return r.within(model.Interval{Min: 1, Max: most >> r.below(bits.Len64(uint64(most)))})
}
