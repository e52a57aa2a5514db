package compile

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/model"
)

// areTooManyToEncode reports whether the terms would need a literal for each of very many
// pairs of a term and a value, which no other constraint has asked for so far.
func (c *encoder) areTooManyToEncode(terms []view) bool {
	pairs := int64(0)
	for _, term := range terms {
		if !c.e.HasEqualities(term) {
			pairs += min(c.e.Size(term), int64(len(terms)))
		}
	}
	return pairs > c.thresholds.EncodedPairs
}

func (c *compiler) allDifferent(terms []view, exempt []int64) {
	const mostForHallSets = 1000
	if c.areTooManyToEncode(terms) {
		propagator.AllDifferentLazily(c.e, terms, exempt)
		c.countValues(terms, exempt)
		return
	}
	if len(exempt) == 0 {
		c.implied.noteDistinct(terms)
	}
	isEncoded := true
	for _, term := range terms {
		if isEncoded = isEncoded && c.canEncode(term); isEncoded {
			c.encode(term)
		}
	}
	hasHallSets := len(exempt) == 0 && len(terms) > 2 && len(terms) <= mostForHallSets
	if hasHallSets {
		propagator.AllDifferentBounds(c.e, terms, lcg.Optional)
	}
	if !isEncoded {
		propagator.AllDifferentValues(c.e, terms, exempt)
		return
	}
	values := c.byValue(terms)
	for _, v := range values {
		if !slices.Contains(exempt, v.value) {
			propagator.AtMostOne(c.e, v.literals)
		}
		if len(exempt) == 0 && len(values) == len(terms) {
			c.e.AddClause(v.literals...)
		}
	}
	if hasHallSets {
		propagator.AllDifferentDomain(c.e, c.domainsOf(terms), lcg.Optional)
	}
}

// countValues fails at once where the terms have too few values between them.
func (c *compiler) countValues(terms []view, exempt []int64) {
	spans := make([]model.Interval, len(terms))
	for i, term := range terms {
		spans[i] = model.Interval{Min: c.e.Min(term), Max: c.e.Max(term)}
	}
	if len(exempt) == 0 && model.Union(spans...).Size() < uint64(len(terms)) {
		c.e.AddClause()
	}
}

func (c *compiler) domainsOf(terms []view) []lcg.Domain {
	domains := make([]lcg.Domain, len(terms))
	for i, term := range terms {
		domains[i] = c.domain(term)
	}
	return domains
}

func (c *compiler) circuit(successors []view, mayBeLeftOut bool) {
	if !c.confineAll(successors, len(successors)-1) {
		return
	}
	if c.areTooManyToEncode(successors) {
		closing := propagator.ThroughAll
		for node, next := range successors {
			if mayBeLeftOut && c.e.Contains(next, int64(node)) {
				closing = propagator.ThroughSome
			}
		}
		c.paths(successors, closing)
	} else {
		for node, next := range successors {
			if !mayBeLeftOut && len(successors) > 1 {
				c.e.AddClause(c.equal(next, int64(node)).Not())
			}
		}
		propagator.Circuit(c.e, c.domainsOf(successors))
	}
	c.allDifferent(successors, nil)
}

func (c *compiler) paths(successors []view, closing propagator.Closing) {
	for node, next := range successors {
		if closing == propagator.Never || closing == propagator.ThroughAll && len(successors) > 1 {
			c.e.Remove(next, int64(node), lcg.Given)
		}
	}
	propagator.Paths(c.e, successors, closing)
}

// confineAll keeps terms from 0 to most, and reports false if that is a conflict. Some term may then lie outside.
func (c *compiler) confineAll(terms []view, most int) bool {
	for _, term := range terms {
		c.confine(term, 0, int64(most))
	}
	return !c.e.IsRefuted()
}

func (c *compiler) routes(successors, firsts []view) {
	all := slices.Concat(successors, firsts)
	if !c.confineAll(all, len(successors)) {
		return
	}
	positions, returns := make([]view, len(successors)), []view{lcg.Constant(-int64(len(firsts)))}
	for i, next := range successors {
		positions[i] = next.Plus(-1)
	}
	c.paths(positions, propagator.Never)
	if c.areTooManyToEncode(all) {
		propagator.AllDifferentLazily(c.e, all, []int64{0})
	} else {
		c.allDifferent(all, []int64{0})
		for _, entering := range c.byValue(all) {
			if entering.value > 0 {
				c.e.AddClause(entering.literals...)
			}
		}
	}
	// With as many returns as vehicles, the other terms enter every stop.
	for _, next := range all {
		returns = append(returns, lcg.Indicator(c.e.LessOrEqual(next, 0)))
	}
	c.zero(lcg.True, returns...)
}

func (c *compiler) inverse(x, y []view) {
	isMutual := len(x) == len(y)
	if !c.confineAll(x, len(y)-1) || isMutual && !c.confineAll(y, len(x)-1) {
		return
	}
	if c.areTooManyToEncode(x) {
		propagator.Follows(c.e, x, y)
		propagator.AllDifferentLazily(c.e, x, nil)
		if isMutual {
			propagator.Follows(c.e, y, x)
			propagator.AllDifferentLazily(c.e, y, nil)
		}
		return
	}
	if c.implied.noteDistinct(x); isMutual {
		c.implied.noteDistinct(y)
	}
	for i, xi := range x {
		for j, yj := range y {
			forth, back := c.equal(xi, int64(j)), c.equal(yj, int64(i))
			if c.e.AddClause(forth.Not(), back); isMutual {
				c.e.AddClause(forth, back.Not())
			}
		}
	}
	if len(x) > 2 && !slices.ContainsFunc(x, func(v view) bool { return !c.canEncode(v) }) {
		propagator.AllDifferentDomain(c.e, c.domainsOf(x), lcg.Optional)
	}
}
