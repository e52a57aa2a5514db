package compile

import "slices"

// bend returns a function of two straight pieces as the greater or lesser of their lines.
// Elimination lists functions such as |x - 7|, and a shadow would need literals for each value.
func (c *compiler) bend(x view, keys, values []int64) (_ view, ok bool) {
	const small = 1 << 24 // Nothing here can then overflow.
	last, least, greatest := len(keys)-1, slices.Min(values), slices.Max(values)
	if last < 2 || keys[last]-keys[0] != int64(last) || max(keys[last], -keys[0], greatest, -least) > small {
		return view{}, false
	}
	var corners []int
	for i := 1; i < last && len(corners) < 2; i++ {
		if values[i+1]-values[i] != values[i]-values[i-1] {
			corners = append(corners, i)
		}
	}
	if len(corners) != 1 {
		return view{}, false
	}
	at, sign := corners[0], int64(1)
	left, right := values[at]-values[at-1], values[at+1]-values[at]
	if right < left {
		sign = -1
	}
	c.confine(x, keys[0], keys[last])
	line := func(slope int64) view { return c.scaled(x.Plus(-keys[at]), sign*slope).Plus(sign * values[at]) }
	y := c.newBetween(least, greatest)
	top, isRight := c.maximum([]view{line(left), line(right)}, new(y.Times(sign))), c.e.GreaterOrEqual(x, keys[at])
	// The side that x is on gives search a case to decide, and to learn about.
	c.atMostZero(isRight, top, line(right).Neg())
	c.atMostZero(isRight.Not(), top, line(left).Neg())
	return y, true
}
