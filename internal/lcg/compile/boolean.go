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
	if len(values) <= 1 || !c.canEncode(x) {
		inside := make([]lit, len(values))
		for i, value := range values {
			inside[i] = c.equal(x, value)
		}
		return c.or(inside...)
	}
	inside, outside := c.divide(x, values)
	switch {
	case len(outside) <= 1:
		return c.or(outside...).Not()
	case len(inside) == 1:
		return inside[0]
	}
	var name []byte
	for _, l := range inside {
		name = binary.AppendUvarint(name, uint64(l))
	}
	l, known := c.sets[string(name)]
	if !known {
		l = c.e.NewBool()
		c.sets[string(name)] = l
		c.defineOr(l, inside)
		c.defineOr(l.Not(), outside)
	}
	return l
}

// divide returns literals that cover the values of x that are listed, and ones that cover the others.
func (c *encoder) divide(x view, listed []int64) (inside, outside []lit) {
	d := c.domain(x)
	sources := make([]source, 0, len(d.Values))
	for i, value := range d.Values {
		if c.e.Contains(x, value) {
			s := source{key: value, literal: d.Literals[i]}
			if _, isListed := slices.BinarySearch(listed, value); isListed {
				s.image = 1
			}
			sources = append(sources, s)
		}
	}
	if d.Values[0] > d.Values[len(d.Values)-1] {
		slices.Reverse(sources)
	}
	for _, s := range c.joinEnds(x, sources) {
		if s.image == 1 {
			inside = append(inside, s.literal)
		} else {
			outside = append(outside, s.literal)
		}
	}
	return inside, outside
}
