package compile

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/model"
)

func tasks(starts, lengths, heights []view) []propagator.Task {
	list := make([]propagator.Task, len(starts))
	for i := range list {
		list[i] = propagator.Task{Start: starts[i], Length: lengths[i], Height: heights[i]}
	}
	return list
}

func (c *compiler) cumulative(list []propagator.Task, capacity view) {
	if slices.ContainsFunc(list, func(t propagator.Task) bool { return c.e.Min(t.Height) < 0 }) {
		c.decomposeCumulative(list, capacity)
		return
	}
	list = slices.DeleteFunc(list, func(t propagator.Task) bool { return c.e.Max(t.Length) <= 0 || c.e.Max(t.Height) == 0 })
	var heights []view
	for _, t := range list {
		heights = append(heights, t.Height)
	}
	c.collect(heights) // It refuses heights whose sum could overflow.
	propagator.Cumulative(c.e, list, capacity, lcg.Costly)
	// Tasks that each need over half of the resource cannot overlap.
	tall := slices.DeleteFunc(slices.Clone(list), func(t propagator.Task) bool { return 2*c.e.Min(t.Height) <= c.e.Max(capacity) })
	if len(tall) > 2 && int64(len(tall)) <= c.thresholds.OrderedTasks {
		c.edgeFinding(tall)
	}
}

func (c *compiler) edgeFinding(list []propagator.Task) {
	work := 0.0
	for _, t := range list {
		work += float64(max(c.e.Max(t.Length), 0))
	}
	if work < lcg.Limit {
		propagator.Disjunctive(c.e, list, lcg.Optional)
	}
}

// decomposeCumulative is for negative heights. The load can only change where a
// task starts or ends, so it is bounded at each such time.
func (c *compiler) decomposeCumulative(list []propagator.Task, capacity view) {
	c.e.SetMin(capacity, 0, lcg.Given)
	var times []view
	for _, t := range list {
		times = append(times, t.Start, c.sumOf([]view{t.Start, t.Length}))
	}
	for _, now := range times {
		load := []view{capacity.Neg()}
		for i, t := range list {
			begun, over := c.reify(model.OpLe, []view{t.Start, now.Neg()}), c.reify(model.OpLe, []view{times[2*i+1], now.Neg()})
			load = append(load, c.product(lcg.Indicator(c.or(begun.Not(), over).Not()), t.Height, nil))
		}
		c.atMostZero(lcg.True, load...)
	}
}

// noOverlap takes starts and lengths by turns, for each dimension.
func (c *compiler) noOverlap(lists [][]view, strict bool) {
	n := len(lists[0])
	least := int64(1)
	for d := 1; d < len(lists); d += 2 {
		for _, length := range lists[d] {
			least = min(least, c.e.Min(length))
		}
	}
	// A resource cannot express negative lengths, or the rule for strict empty ones.
	isResource := least > 0 || least == 0 && !strict
	unit := slices.Repeat([]view{lcg.Constant(1)}, n)
	if len(lists) == 2 && isResource && int64(n) > c.thresholds.OrderedTasks {
		c.cumulative(tasks(lists[0], lists[1], unit), unit[0])
		return
	}
	const literalsForPair = 4 // one for each way to lie apart
	if len(lists) > 2 && least > 0 && literalsForPair*int64(n)*int64(n-1)/2 > c.thresholds.EncodedPairs {
		boxes := make([][]view, n)
		for _, list := range lists {
			for i, term := range list {
				boxes[i] = append(boxes[i], term)
			}
		}
		propagator.Boxes(c.e, boxes)
	} else {
		c.separateAll(lists, strict)
	}
	switch {
	case n < 3 || least < 0:
	case len(lists) == 2:
		c.edgeFinding(tasks(lists[0], lists[1], unit))
	case len(lists) == 4:
		c.project(lists[0], lists[1], lists[2], lists[3])
		c.project(lists[2], lists[3], lists[0], lists[1])
	}
}

func (c *compiler) separateAll(lists [][]view, strict bool) {
	for i := range lists[0] {
		for j := range i {
			c.separate(lists, i, j, strict)
		}
	}
}

// separate posts that two boxes lie apart, with a literal for each way to.
func (c *compiler) separate(lists [][]view, i, j int, strict bool) {
	c.spend(0)
	var exempt []lit
	var orders [][]view
	for d := 0; d < len(lists); d += 2 {
		starts, lengths := lists[d], lists[d+1]
		for _, p := range [2][2]int{{i, j}, {j, i}} {
			gap := []view{starts[p[0]], lengths[p[0]], starts[p[1]].Neg()}
			if lo, hi := c.sumBounds(gap); hi <= 0 {
				return
			} else if lo <= 0 {
				orders = append(orders, gap)
			}
			if empty := c.test(lengths[p[0]], 0); !strict && empty != lcg.False {
				exempt = append(exempt, empty)
			}
		}
	}
	if len(orders) == 2 && len(exempt) == 0 {
		first := c.e.NewBool()
		c.atMostZero(first, orders[0]...)
		c.atMostZero(first.Not(), orders[1]...)
		return
	}
	ways := exempt
	for _, gap := range orders {
		ways = append(ways, c.e.NewBool())
		c.atMostZero(ways[len(ways)-1], gap...)
	}
	c.e.AddClause(ways...)
}

// project adds that the rectangles above any point fit into the other dimension.
func (c *compiler) project(starts, lengths, bottoms, heights []view) {
	low, high, total := int64(lcg.Limit), int64(-lcg.Limit), 0.0
	for i, bottom := range bottoms {
		low, high = min(low, c.e.Min(bottom)), max(high, c.e.Max(bottom)+c.e.Max(heights[i]))
		total += float64(c.e.Max(heights[i]))
	}
	if float64(high-low) < total && total < lcg.Limit {
		propagator.Cumulative(c.e, tasks(starts, lengths, heights), lcg.Constant(high-low), lcg.Optional)
	}
}
