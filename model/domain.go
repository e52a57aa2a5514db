package model

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"
)

// An Interval is the integers from Min to Max, both included.
type Interval struct{ Min, Max int64 }

// A Domain is an immutable set of integers. Its cost follows the number of
// its intervals, not of its values. The zero Domain is empty.
type Domain struct {
	intervals []Interval // sorted, with a gap between neighbours
}

// Range returns the integers from lo to hi, both included.
func Range(lo, hi int64) Domain { return Union(Interval{lo, hi}) }

// Values returns the set of the given integers.
func Values(values ...int64) Domain {
	intervals := make([]Interval, len(values))
	for i, v := range values {
		intervals[i] = Interval{v, v}
	}
	return Union(intervals...)
}

// Union returns the integers that lie in at least one of the intervals.
func Union(intervals ...Interval) Domain {
	sorted := slices.Clone(intervals)
	slices.SortFunc(sorted, func(a, b Interval) int { return cmp.Compare(a.Min, b.Min) })
	merged := sorted[:0]
	for _, next := range sorted {
		last := len(merged) - 1
		switch {
		case next.Min > next.Max:
		case last >= 0 && (next.Min <= merged[last].Max || next.Min-1 == merged[last].Max):
			merged[last].Max = max(merged[last].Max, next.Max)
		default:
			merged = append(merged, next)
		}
	}
	if len(merged) < len(sorted)/2 {
		merged = slices.Clone(merged)
	}
	return Domain{merged}
}

// IsEmpty reports whether d has no values.
func (d Domain) IsEmpty() bool { return len(d.intervals) == 0 }

// Min returns the least value, or 0 if there is none.
func (d Domain) Min() int64 {
	if d.IsEmpty() {
		return 0
	}
	return d.intervals[0].Min
}

// Max returns the greatest value, or 0 if there is none.
func (d Domain) Max() int64 {
	if d.IsEmpty() {
		return 0
	}
	return d.intervals[len(d.intervals)-1].Max
}

// Size returns the number of values, or 2⁶⁴−1 for the set of all 2⁶⁴.
func (d Domain) Size() uint64 {
	var size uint64
	for _, r := range d.intervals {
		size += min(uint64(r.Max-r.Min), math.MaxUint64-1) + 1
	}
	return size
}

// Contains reports whether v is in d.
func (d Domain) Contains(v int64) bool {
	i := sort.Search(len(d.intervals), func(i int) bool { return d.intervals[i].Max >= v })
	return i < len(d.intervals) && d.intervals[i].Min <= v
}

// Equal reports whether d and other have the same values.
func (d Domain) Equal(other Domain) bool { return slices.Equal(d.intervals, other.intervals) }

// All ranges over the values in increasing order.
func (d Domain) All() iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for _, r := range d.intervals {
			for v := r.Min; ; v++ {
				if !yield(v) {
					return
				}
				if v == r.Max {
					break
				}
			}
		}
	}
}

// Intervals ranges over the longest runs of values, in increasing order.
func (d Domain) Intervals() iter.Seq[Interval] { return slices.Values(d.intervals) }

// Intersect returns the values that are in both d and other.
func (d Domain) Intersect(other Domain) Domain {
	var common []Interval
	for a, b := d.intervals, other.intervals; len(a) > 0 && len(b) > 0; {
		if lo, hi := max(a[0].Min, b[0].Min), min(a[0].Max, b[0].Max); lo <= hi {
			common = append(common, Interval{lo, hi})
		}
		if a[0].Max < b[0].Max {
			a = a[1:]
		} else {
			b = b[1:]
		}
	}
	return Domain{common}
}

// Without returns the values of d that are not in other.
func (d Domain) Without(other Domain) Domain {
	const top = -(Any + 1)
	var gaps []Interval
	from := Any
	for _, r := range other.intervals {
		if from < r.Min {
			gaps = append(gaps, Interval{from, r.Min - 1})
		}
		if r.Max == top {
			return d.Intersect(Domain{gaps})
		}
		from = r.Max + 1
	}
	return d.Intersect(Domain{append(gaps, Interval{from, top})})
}

// String returns the values in the form "1..4 7".
func (d Domain) String() string {
	parts := make([]string, len(d.intervals))
	for i, r := range d.intervals {
		parts[i] = strconv.FormatInt(r.Min, 10)
		if r.Max > r.Min {
			parts[i] += ".." + strconv.FormatInt(r.Max, 10)
		}
	}
	return strings.Join(parts, " ")
}
