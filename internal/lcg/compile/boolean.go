package compile

import (
	"encoding/binary"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/model"
)

// reify returns a literal for "the sum of the views op 0".
func (c *encoder) reify(op model.Op, views []view) lit {
	terms, constant := c.collect(views)
	if len(terms) == 0 {
		terms = []view{lcg.Constant(0)}
	}
	switch {
	case op == model.OpNe:
		return c.reify(model.OpEq, views).Not()
	case len(terms) == 1 && op == model.OpLe:
		return c.e.LessOrEqual(terms[0], -constant)
	case len(terms) == 1:
		return c.test(terms[0], -constant)
	}
	l := c.e.NewBool()
	c.compareBothWays(l, op, views)
	return l
}

// or returns a literal that is true just when one of the literals is.
func (c *encoder) or(literals ...lit) lit {
	literals = slices.DeleteFunc(slices.Clone(literals), c.e.IsFalse)
	switch {
	case len(literals) == 0:
		return lcg.False
	case len(literals) == 1:
		return literals[0]
	case slices.ContainsFunc(literals, c.e.IsTrue):
		return lcg.True
	}
	some := c.e.NewBool()
	c.defineOr(some, literals)
	return some
}

func (c *encoder) defineOr(some lit, literals []lit) {
	for _, l := range literals {
		c.e.AddClause(l.Not(), some)
	}
	c.e.AddClause(append(literals, some.Not())...)
}

func (c *encoder) xor(a, b lit) lit {
	if a == lcg.False {
		return b
	}
	odd := c.e.NewBool()
	for _, sign := range [2]lit{0, 1} {
		c.e.AddClause(a^sign, b^sign, odd.Not())
		c.e.AddClause(a^sign, b.Not()^sign, odd)
	}
	return odd
}

// within returns a literal for "x is one of the values", which increase.
func (c *encoder) within(x view, values []int64) lit {
	values = slices.DeleteFunc(slices.Clone(values), func(value int64) bool { return !c.e.Contains(x, value) })
	var inside, outside []lit
	if len(values) == 1 || !c.canEncode(x) {
		for _, value := range values {
			inside = append(inside, c.equal(x, value))
		}
		return c.or(inside...)
	}
	d, name := c.domain(x), []byte(nil)
	var lowestOutside, highestOutside int64 = lcg.Limit, -lcg.Limit
	for i, value := range d.Values {
		if _, listed := slices.BinarySearch(values, value); listed {
			inside, name = append(inside, d.Literals[i]), binary.AppendUvarint(name, uint64(d.Literals[i]))
		} else if !c.e.IsFalse(d.Literals[i]) {
			outside, lowestOutside, highestOutside = append(outside, d.Literals[i]), min(lowestOutside, value), max(highestOutside, value)
		}
	}
	switch {
	case len(inside) == 0:
		return lcg.False
	case len(outside) <= 1:
		return c.or(outside...).Not()
	case highestOutside < values[0]:
		return c.e.GreaterOrEqual(x, values[0])
	case lowestOutside > values[len(values)-1]:
		return c.e.LessOrEqual(x, values[len(values)-1])
	}
	l, known := c.sets[string(name)]
	if !known {
		l = c.or(inside...)
		c.sets[string(name)] = l
		for _, other := range outside {
			c.e.AddClause(other.Not(), l.Not())
		}
		c.e.AddClause(append(outside, l)...)
	}
	return l
}
