package compile

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/model"
)

// result returns the target, if there is one, or else a new variable.
func (c *encoder) result(target *view, values model.Domain) view {
	if target == nil {
		return c.newInt(values)
	}
	c.confine(*target, values.Min(), values.Max())
	return *target
}

// between is never empty. An empty range means a conflict, which the propagator
// for the result will find.
func between(lo, hi int64) model.Domain { return model.Range(lo, max(lo, hi)) }

// isWide reports whether bounds could creep through v for long. Such a term needs its
// constraints as sums, which [propagator.TraceCreep] can add up.
func (c *encoder) isWide(v view) bool { return c.e.Size(v) > c.thresholds.WideDomain }

func (c *encoder) isFarFromOverflow(views ...view) bool {
	const room = 1 << 8
	return !slices.ContainsFunc(views, func(v view) bool {
		_, _, offset := v.Split()
		return max(c.e.Max(v), -c.e.Min(v), offset, -offset) > lcg.Limit/room
	})
}

func (c *encoder) absolute(x view, target *view) view {
	switch {
	case c.e.Min(x) >= 0:
		return x
	case c.e.Max(x) <= 0:
		return x.Neg()
	}
	result := c.result(target, between(0, max(c.e.Max(x), -c.e.Min(x))))
	if !c.isWide(x) || !c.isFarFromOverflow(x) {
		propagator.Absolute(c.e, x, result)
		return result
	}
	isPositive := c.e.GreaterOrEqual(x, 0)
	propagator.Maximum(c.e, []view{x, x.Neg()}, result)
	c.atMostZero(isPositive, result, x.Neg())
	c.atMostZero(isPositive.Not(), result, x)
	return result
}

func (c *encoder) maximum(terms []view, target *view) view {
	lo, hi := c.e.Min(terms[0]), c.e.Max(terms[0])
	for _, term := range terms {
		lo, hi = max(lo, c.e.Min(term)), max(hi, c.e.Max(term))
	}
	result := c.result(target, between(lo, hi))
	propagator.Maximum(c.e, terms, result)
	if c.isWide(result) && c.isFarFromOverflow(terms...) {
		// A literal for the term that is greatest gives search a way into each case.
		greatest := make([]lit, len(terms))
		for i, term := range terms {
			greatest[i] = c.e.NewBool()
			c.atMostZero(greatest[i], result, term.Neg())
		}
		c.e.AddClause(greatest...)
	}
	return result
}
