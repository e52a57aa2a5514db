package compile

import (
	"math"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// scaled returns k·v, if that is within the engine's range.
func (c *encoder) scaled(v view, k int64) view {
	_, coefficient, constant := v.Split()
	largest := max(c.e.Max(v), -c.e.Min(v), constant, -constant, coefficient, -coefficient)
	if math.Abs(float64(k))*float64(largest) > lcg.Limit {
		panic(refusal{model.ErrOverflow})
	}
	return v.Times(k)
}

// collect returns one open term for each variable, and the constant that is left.
func (c *encoder) collect(views []view) (terms []view, constant int64) {
	c.spend(8 + len(views))
	var few [4]multiple
	multiples := slices.Grow(few[:0], len(views))
	magnitude := 0.0
	for _, v := range views {
		base, coefficient, offset := v.Split()
		if c.e.IsFixed(v) {
			offset = c.e.Min(v)
		} else {
			multiples = append(multiples, multiple{base, coefficient})
		}
		constant += offset
		magnitude += math.Abs(float64(offset)) + float64(max(c.e.Max(v), -c.e.Min(v)))
		if magnitude > 2*lcg.Limit {
			panic(refusal{model.ErrOverflow})
		}
	}
	multiples = simplify.Combine(multiples, func(m *multiple) (view, *int64) { return m.base, &m.coefficient })
	terms = make([]view, 0, len(multiples)+1)
	for _, m := range multiples {
		terms = append(terms, m.base.Times(m.coefficient))
	}
	return terms, constant
}

type multiple struct {
	base        view
	coefficient int64
}

func (c *encoder) sumBounds(terms []view) (lo, hi int64) {
	for _, term := range terms {
		lo, hi = lo+c.e.Min(term), hi+c.e.Max(term)
	}
	return lo, hi
}

func (c *encoder) sumOf(views []view) view {
	terms, constant := c.collect(views)
	checkRange(constant)
	lo, hi := c.sumBounds(terms)
	checkRange(lo+constant, hi+constant)
	switch len(terms) {
	case 0:
		return lcg.Constant(constant)
	case 1:
		return terms[0].Plus(constant)
	}
	result := c.newBetween(lo, hi)
	c.zero(lcg.True, append(terms, result.Neg())...)
	return result.Plus(constant)
}

func negated(views []view) []view {
	mirror := make([]view, len(views))
	for i, v := range views {
		mirror[i] = v.Neg()
	}
	return mirror
}

// atMostZero posts that the condition implies that the views add up to 0 or less.
func (c *encoder) atMostZero(condition lit, views ...view) {
	terms, constant := c.collect(views)
	lo, hi := c.sumBounds(terms)
	switch limit := -constant; {
	case c.e.IsFalse(condition) || hi <= limit:
	case lo > limit:
		c.e.AddClause(condition.Not())
	case len(terms) == 1 && c.e.IsTrue(condition):
		c.e.SetMax(terms[0], limit, lcg.Given)
	case len(terms) == 1:
		c.e.AddClause(condition.Not(), c.e.LessOrEqual(terms[0], limit))
	case !c.postAsClauses(condition, terms, limit, lo, hi):
		propagator.Linear(c.e, condition, terms, limit)
		c.noteClaim(condition, terms, atMost, limit)
	}
}

// postAsClauses recognises the sums that only say "not all" or "at most one" of
// some literals, and those of one literal and one integer.
func (c *encoder) postAsClauses(condition lit, terms []view, limit, lo, hi int64) bool {
	var literals []lit
	least, most := int64(math.MaxInt64), int64(0)
	for i, term := range terms {
		l, isLit := term.Literal()
		if !isLit {
			continue
		}
		if len(terms) == 2 {
			// The literal may be about the other term, so that the first clause can fix it.
			other, room := terms[1-i], limit-c.e.Min(term)
			c.e.AddClause(condition.Not(), c.e.LessOrEqual(other, room))
			c.e.AddClause(condition.Not(), l.Not(), c.e.LessOrEqual(other, room-term.Step()))
			return true
		}
		literals, least, most = append(literals, l), min(least, term.Step()), max(most, term.Step())
	}
	switch {
	case len(literals) < len(terms):
		return false
	case hi-least <= limit:
		c.e.AddClause(append(complements(literals), condition.Not())...)
	case c.e.IsTrue(condition) && lo+most <= limit && lo+2*least > limit:
		propagator.AtMostOne(c.e, literals)
	default:
		return false
	}
	return true
}

func complements(literals []lit) []lit {
	opposite := make([]lit, len(literals), len(literals)+1)
	for i, l := range literals {
		opposite[i] = l.Not()
	}
	return opposite
}

// zero posts that the condition implies that the views add up to 0.
func (c *encoder) zero(condition lit, views ...view) {
	terms, constant := c.collect(views)
	if len(terms) == 1 {
		c.e.AddClause(condition.Not(), c.test(terms[0], -constant))
		return
	}
	c.atMostZero(condition, views...)
	c.atMostZero(condition, negated(views)...)
	if c.areSmallPair(terms) {
		x, y := terms[0].Plus(constant), terms[1].Neg()
		c.copyValues(condition, x, y)
		c.copyValues(condition, y, x)
	}
}

func (c *encoder) areSmallPair(terms []view) bool {
	isSmall := func(v view) bool { return c.e.Size(v) <= c.thresholds.SmallDomain && c.canEncode(v) }
	if len(terms) != 2 || !isSmall(terms[0]) || !isSmall(terms[1]) || c.eager > c.thresholds.EagerLiterals {
		return false
	}
	c.eager += c.e.Size(terms[0]) / 2 // for the clauses
	return true
}

// copyValues posts that under the condition, y takes any value that x does.
func (c *encoder) copyValues(condition lit, x, y view) {
	d := c.domain(x)
	for i, value := range d.Values {
		c.e.AddClause(condition.Not(), d.Literals[i].Not(), c.equal(y, value))
	}
}

// nonZero posts that the condition implies that the views do not add up to 0.
func (c *encoder) nonZero(condition lit, views ...view) {
	terms, constant := c.collect(views)
	c.noteClaim(condition, terms, differs, -constant)
	switch {
	case len(terms) == 1:
		c.e.AddClause(condition.Not(), c.test(terms[0], -constant).Not())
	case c.areSmallPair(terms):
		d := c.domain(terms[0])
		for i, value := range d.Values {
			c.e.AddClause(condition.Not(), d.Literals[i].Not(), c.equal(terms[1], -constant-value).Not())
		}
	default:
		propagator.NotEqual(c.e, condition, terms, -constant)
	}
}

func (c *encoder) compareBothWays(l lit, op model.Op, views []view) {
	c.noteOrder(l, op, views)
	switch c.compare(l, op, views); op {
	case model.OpLe:
		c.atMostZero(l.Not(), append(negated(views), lcg.Constant(1))...)
	case model.OpEq:
		c.nonZero(l.Not(), views...)
	default:
		c.zero(l.Not(), views...)
	}
}

func (c *encoder) compare(condition lit, op model.Op, views []view) {
	switch op {
	case model.OpLe:
		c.atMostZero(condition, views...)
	case model.OpEq:
		c.zero(condition, views...)
	default:
		c.nonZero(condition, views...)
	}
}
