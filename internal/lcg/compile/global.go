package compile

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/model"
)

func (c *compiler) global(g model.Global) {
	lists := make([][]view, len(g.Lists))
	for i, list := range g.Lists {
		lists[i] = c.viewsOf(list)
	}
	switch g.Kind {
	case model.KindAllDifferent:
		c.allDifferent(lists[0], constants(g.Lists[1]))
	case model.KindCircuit, model.KindSubcircuit:
		c.circuit(lists[0], g.Kind == model.KindSubcircuit)
	case model.KindRoutes:
		c.routes(lists[0], lists[1])
	case model.KindInverse:
		c.inverse(lists[0], lists[1])
	case model.KindLexLess, model.KindLexLessOrEqual:
		c.lex(lists[0], lists[1], g.Kind == model.KindLexLess)
	case model.KindPrecedence:
		c.precedence(lists[0], constants(g.Lists[1]))
	case model.KindRegular:
		c.regular(lists[0], g.Automaton)
	case model.KindCardinality:
		c.totals(lists[0], slices.Repeat([]int64{1}, len(lists[0])), lists[1], lists[2], lists[3])
	case model.KindBinPacking:
		c.binPacking(lists[0], constants(g.Lists[1]), lists[2], lists[3])
	case model.KindCumulative:
		c.cumulative(tasks(lists[0], lists[1], lists[2]), lists[3][0])
	case model.KindNoOverlap, model.KindNoOverlapStrict:
		c.noOverlap(lists, g.Kind == model.KindNoOverlapStrict)
	}
}

// lex has a literal for each place, which holds while the lists are equal so far.
// It then allows x ≤ y there, and x < y only if the next one is false.
func (c *compiler) lex(x, y []view, strict bool) {
	tied := lcg.True
	for i := range x {
		next := lcg.True
		if i < len(x)-1 || strict {
			next = c.e.NewBool()
		}
		c.atMostZero(tied, x[i], y[i].Neg())
		a, isLitX := x[i].Literal()
		b, isLitY := y[i].Literal()
		if isLitX && isLitY && x[i] == lcg.Indicator(a) && y[i] == lcg.Indicator(b) {
			c.e.AddClause(tied.Not(), a.Not(), next)
			c.e.AddClause(tied.Not(), b, next)
		} else {
			c.atMostZero(tied, x[i], y[i].Neg(), lcg.Indicator(next.Not()))
		}
		tied = next
	}
	if strict {
		c.e.AddClause(tied.Not())
	}
}

func (c *compiler) precedence(terms []view, values []int64) {
	for k := 1; k < len(values); k++ {
		seen := lcg.False
		for _, term := range terms {
			c.e.AddClause(c.equal(term, values[k]).Not(), seen)
			seen = c.or(seen, c.equal(term, values[k-1]))
		}
	}
}

func (c *compiler) binPacking(bins []view, sizes []int64, least, most []view) {
	numbers := make([]view, len(least))
	for b := range numbers {
		numbers[b] = lcg.Constant(int64(b))
	}
	for _, bin := range bins {
		c.confine(bin, 0, int64(len(numbers)-1))
	}
	c.totals(bins, sizes, numbers, least, most)
}

// totals bounds, for each value, the weights of the terms that take it. Where the
// values differ it adds the grand total, which no single sum can see.
func (c *compiler) totals(terms []view, weights []int64, values, least, most []view) {
	distinct := map[int64]bool{}
	for k, value := range values {
		load := make([]view, len(terms), len(terms)+1)
		for i, term := range terms {
			load[i] = c.scaled(lcg.Indicator(c.reify(model.OpEq, []view{term, value.Neg()})), weights[i])
		}
		c.atMostZero(lcg.True, append(load, most[k].Neg())...)
		c.atMostZero(lcg.True, append(negated(load), least[k])...)
		if c.e.IsFixed(value) {
			distinct[c.e.Min(value)] = true
		}
	}
	if len(distinct) < len(values) || slices.ContainsFunc(weights, func(w int64) bool { return w < 0 }) {
		return
	}
	var all, sure int64
	for i, term := range terms {
		listed := int64(0)
		for value := range distinct {
			if c.e.Contains(term, value) {
				listed++
			}
		}
		if all += weights[i]; listed == c.e.Size(term) {
			sure += weights[i]
		}
	}
	c.atMostZero(lcg.True, append(slices.Clone(least), lcg.Constant(-all))...)
	c.atMostZero(lcg.True, append(negated(most), lcg.Constant(sure))...)
}

func (c *compiler) predicate(p model.Predicate) {
	propagator.Predicate(c.e, c.viewsOf(p.Terms), p.Allows)
}

func (c *compiler) table(t model.Table) {
	if terms := c.viewsOf(t.Terms); t.Forbidden {
		c.tables.conflicts(terms, t.Tuples)
	} else {
		c.tables.supports(terms, t.Tuples)
	}
}
