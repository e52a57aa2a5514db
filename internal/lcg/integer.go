package lcg

import (
	"math"

	"github.com/starfold/starfold/internal/audit"
)

// A cut splits the values of an integer variable in two.
type cut struct {
	value  int64 // the greatest value below the cut
	next   int64 // the least value above it
	atMost Lit   // x ≤ value
	// equals is x = value, or noLit. Where it exists, so does the previous cut.
	equals Lit
}

const noLit = True

// An integer has a false cut below its values and a true one above them.
type integer struct {
	cuts      []cut
	low, high int32 // the first cut that is not false, and the first that is true
	firstWord int32 // of its domain in Engine.present, if its equalities are eager
	isEager   bool  // every value has its cut
	isDense   bool  // and they have no gaps
	isLimit   bool  // search does not fix it
	wasPaused bool  // its subscribers have missed a bound, and hear of it once it is fixed
	lostValue bool  // it is in trail.removals
	ranges    []Range
	below     []int64 // the number of values before each range
	onFixed   []subscription
	onRemoval []subscription
	onChoice  []subscription
	activity  float64
	target    int64 // the value to try first, if it is not noTarget
	triedEnd  bool  // the last branch on it took an end, not a half
}

const noTarget = math.MinInt64

type bound struct {
	root         int64
	heard        int64 // the value that slacks have counted, if isDrained
	lastEvent    int32
	round, steps int32 // how often it rose in that call of Propagate
	isDrained    bool
	subscribers  []subscription
}

// A Range is the integers from Min to Max.
type Range struct{ Min, Max int64 }

// NewInt returns, at the root, a variable over sorted, disjoint ranges with at least one
// value. Its literals are made on demand, unless [Engine.Encode] is called.
func (e *Engine) NewInt(ranges ...Range) View {
	first, last := ranges[0], ranges[len(ranges)-1]
	switch {
	case first.Min == last.Max:
		return Constant(first.Min)
	case len(ranges) == 1 && first.Min+1 == first.Max, len(ranges) == 2 && first.Min == first.Max && last.Min == last.Max:
		return Indicator(e.NewBool()).Times(last.Max - first.Min).Plus(first.Min)
	}
	v := e.newInteger(ranges)
	e.unknowns = append(e.unknowns, v)
	return v
}

// NewLimit returns a variable that only serves to bound something else, and that
// solutions need not fix.
func (e *Engine) NewLimit(r Range) View {
	v := e.newInteger([]Range{r})
	e.integers[v.index>>1].isLimit = true
	return v
}

// NewTotal is [Engine.NewLimit] for one that the caller will keep at or above a sum. All that is
// then said of it must hold where it equals that sum.
func (e *Engine) NewTotal(terms []View) View {
	var r Range
	for _, term := range terms {
		r.Min, r.Max = r.Min+e.Min(term), r.Max+e.Max(term)
	}
	total := e.NewLimit(Range{r.Min, r.Max + 1})
	if audit.Enabled {
		e.auditTotal(terms)
	}
	return total
}

func (e *Engine) newInteger(ranges []Range) View {
	first, last := ranges[0], ranges[len(ranges)-1]
	v, below := View{index: int32(len(e.bounds)), scale: 1}, make([]int64, len(ranges))
	for i, r := range ranges[:len(ranges)-1] {
		below[i+1] = below[i] + r.Max - r.Min + 1
	}
	e.integers = append(e.integers, integer{
		cuts: []cut{{math.MinInt64, first.Min, False, noLit}, {last.Max, math.MaxInt64, True, noLit}},
		low:  1, high: 1, ranges: ranges, below: below, target: noTarget,
	})
	// The ends of a vast domain are seldom what a model means.
	if vast := int64(1 << 24); first.Min < -vast {
		e.integers[v.index>>1].target = min(last.Max, 0)
	}
	e.least = append(e.least, first.Min, -last.Max)
	e.bounds = append(e.bounds, bound{root: first.Min, lastEvent: none}, bound{root: -last.Max, lastEvent: none})
	return v
}

// find returns the first cut at or above value, which must be within the cuts.
func (x *integer) find(value int64) int32 {
	if x.isDense {
		return int32(value-x.cuts[1].value) + 1
	}
	// A large domain that a lookup reads has all of its cuts too.
	if i := uint64(value-x.cuts[1].value) + 1; i-1 < uint64(len(x.cuts)-1) && x.cuts[i].value == value {
		return int32(i)
	}
	return x.findNearBounds(value)
}

// findNearBounds starts from the bounds, as reasons and new cuts are mostly next to them.
func (x *integer) findNearBounds(value int64) int32 {
	const near = 4
	first, last, end := x.low, x.high, int32(len(x.cuts))-1
	switch {
	case value <= x.cuts[first-1].value:
		if first, last = max(x.low-near, 1), x.low-1; value <= x.cuts[first-1].value {
			first, last = 1, first-1
		}
	case value > x.cuts[last].value:
		if last = min(x.high+near, end); value > x.cuts[last].value {
			first, last = last, end
		}
	case value <= x.cuts[first].value:
		return first
	case value > x.cuts[last-1].value:
		return last
	}
	for n := last - first + 1; n > 1; {
		// A mask costs less than a branch that goes either way.
		half, mask := n/2, int32(0)
		if x.cuts[first+half-1].value < value {
			mask = 1
		}
		first, n = first+half&-mask, n-half
	}
	return first
}

// rank returns how many of the first values lie below one of them.
func (x *integer) rank(value int64) int64 {
	i := x.rangeAtOrAbove(value)
	return x.below[i] + value - x.ranges[i].Min
}
