package flatzinc

import (
	"slices"
	"strings"

	"github.com/starfold/starfold/internal/unbounded"
	"github.com/starfold/starfold/model"
)

// A global is a predicate that posts any number of constraints. It also has the forms _reif and _imp.
type global struct {
	arity int
	post  func(c *call)
}

// globals has the standard names, whose arrays count from 1. Where the index set of an
// array matters, the solver library passes its first index to a starfold_ form.
var globals = map[string]global{
	"set_in": {2, postSetIn},

	"fzn_all_different_int":     {1, allDifferent},
	"all_different_int":         {1, allDifferent},
	"fzn_alldifferent_except":   {2, func(c *call) { c.require(model.AllDifferent(c.terms(0), c.members(c.set(1))...)) }},
	"fzn_alldifferent_except_0": {1, func(c *call) { c.require(model.AllDifferent(c.terms(0), 0)) }},

	"starfold_table":   {2, table},
	"fzn_table_int":    {2, table},
	"fzn_table_bool":   {2, table},
	"table_int":        {2, table},
	"table_bool":       {2, table},
	"gecode_table_int": {2, table},
	"fzn_regular":      {6, regular},
	"starfold_regular": {6, regular},

	"fzn_inverse":         {2, inverse},
	"starfold_inverse":    {4, inverse},
	"fzn_circuit":         {1, circuit},
	"starfold_circuit":    {2, circuit},
	"fzn_subcircuit":      {1, subcircuit},
	"starfold_subcircuit": {2, subcircuit},

	"fzn_cumulative":         {4, cumulative},
	"fzn_disjunctive":        {2, disjunctive(model.NoOverlap)},
	"fzn_disjunctive_strict": {2, disjunctive(model.NoOverlapStrict)},
	"fzn_diffn":              {4, diffn(model.NoOverlapStrict)},
	"fzn_diffn_nonstrict":    {4, diffn(model.NoOverlap)},

	"fzn_global_cardinality":               {3, cardinality},
	"fzn_global_cardinality_low_up":        {4, cardinality},
	"fzn_global_cardinality_closed":        {3, closedCardinality},
	"fzn_global_cardinality_low_up_closed": {4, closedCardinality},

	"fzn_bin_packing":           {3, binPacking},
	"fzn_bin_packing_capa":      {3, binPackingInto(false)},
	"fzn_bin_packing_load":      {3, binPackingInto(true)},
	"starfold_bin_packing_capa": {4, binPackingInto(false)},
	"starfold_bin_packing_load": {4, binPackingInto(true)},

	"fzn_lex_less_int":    {2, lex(true)},
	"fzn_lex_less_bool":   {2, lex(true)},
	"fzn_lex_lesseq_int":  {2, lex(false)},
	"fzn_lex_lesseq_bool": {2, lex(false)},

	"fzn_seq_precede_chain_int":   {1, precedeChain},
	"fzn_value_precede_chain_int": {2, func(c *call) { c.precedence(c.terms(1), c.constants(0)) }},
	"fzn_value_precede_int":       {3, func(c *call) { c.require(model.Precedence(c.terms(2), c.constant(0), c.constant(1))) }},
}

// firstIndex returns an argument that only the starfold_ forms have.
func (c *call) firstIndex(i int) int64 {
	if i < len(c.args) {
		return c.constant(i)
	}
	return 1
}

// positionsIn returns the terms as positions in an array, which they have to be.
func (c *call) positionsIn(terms []model.Expr, first int64, length int) []model.Expr {
	if first > unbounded.Infinity/2 {
		c.fail("the first index %w", model.ErrOverflow)
	}
	for _, term := range terms {
		c.confine(term, model.Range(first, first+int64(length)-1))
	}
	return minus(terms, first)
}

func postSetIn(c *call) {
	if c.args[1].kind == setVariableKind {
		c.require(setIn(c))
	} else {
		c.confine(c.term(0), c.set(1))
	}
}

func allDifferent(c *call) { c.require(model.AllDifferent(c.terms(0))) }

func inverse(c *call) {
	f, g := c.terms(0), c.terms(1)
	if len(f) != len(g) {
		c.require(model.Or())
		return
	}
	c.require(model.Inverse(c.positionsIn(f, c.firstIndex(3), len(g)), c.positionsIn(g, c.firstIndex(2), len(f))))
}

func circuit(c *call) {
	next := c.terms(0)
	if len(next) == 1 { // MiniZinc allows no node to follow itself.
		c.require(model.Or())
	}
	c.require(model.Circuit(c.positionsIn(next, c.firstIndex(1), len(next))))
}

func subcircuit(c *call) {
	next := c.terms(0)
	c.require(model.Subcircuit(c.positionsIn(next, c.firstIndex(1), len(next))))
}

func cumulative(c *call) {
	if starts, lengths, heights := c.terms(0), c.terms(1), c.terms(2); len(starts)+len(lengths)+len(heights) > 0 {
		c.requireLength(len(starts), lengths, heights)
		c.require(model.Cumulative(starts, lengths, heights, c.term(3)))
	}
}

func (c *call) extent(starts, lengths int) model.Extent {
	e := model.Extent{Starts: c.terms(starts), Lengths: c.terms(lengths)}
	c.requireLength(len(c.args[0].terms), e.Starts, e.Lengths)
	return e
}

func disjunctive(apart func(...model.Extent) model.Global) func(*call) {
	return func(c *call) {
		tasks := c.extent(0, 1)
		for _, length := range tasks.Lengths {
			c.confine(length, model.Range(0, unbounded.Infinity))
		}
		c.require(apart(tasks))
	}
}

func diffn(apart func(...model.Extent) model.Global) func(*call) {
	return func(c *call) { c.require(apart(c.extent(0, 2), c.extent(1, 3))) }
}

func cardinality(c *call) {
	terms, cover, least, most := c.terms(0), c.constants(1), c.terms(2), c.terms(len(c.args)-1)
	c.requireLength(len(cover), least, most)
	for _, count := range least {
		if len(c.args) == 3 {
			c.confine(count, model.Range(0, int64(len(terms))))
		}
	}
	c.require(model.Cardinality(terms, model.Consts(cover...), least, most))
	// With a repeated value, MiniZinc's definition says more than the counts do.
	if model.Values(cover...).Size() < uint64(len(cover)) && (len(c.args) == 3 || strings.HasSuffix(c.name, "closed")) {
		c.require(model.Le(model.Add(least...), model.Const(len(terms))))
	}
}

func closedCardinality(c *call) {
	cover := model.Values(c.constants(1)...)
	for _, term := range c.terms(0) {
		c.confine(term, cover)
	}
	cardinality(c)
}

// binPacking has one capacity, for bins with any numbers.
func binPacking(c *call) {
	capacity, bins, sizes := c.term(0), c.terms(1), c.constants(2)
	c.requireLength(len(sizes), bins)
	if len(bins) == 0 {
		return
	}
	span, _ := c.Model.Bounds(model.Element(falseTerm, bins...))
	if model.Union(span).Size() > uint64(len(bins)) && !slices.ContainsFunc(sizes, func(size int64) bool { return size < 0 }) {
		// Most bins stay empty. As moments in time, they cost nothing.
		c.require(model.Ge(capacity, falseTerm))
		c.require(model.Cumulative(bins, repeated(trueTerm, len(bins)), model.Consts(sizes...), capacity))
		return
	}
	numbers := c.members(model.Union(span))
	c.require(model.BinPacking(minus(bins, span.Min), sizes, repeated(falseTerm, len(numbers)), repeated(capacity, len(numbers))))
}

func binPackingInto(isExact bool) func(*call) {
	return func(c *call) {
		most, bins, sizes := c.terms(0), c.terms(1), c.constants(2)
		c.requireLength(len(sizes), bins)
		least := repeated(falseTerm, len(most))
		if isExact {
			least = most
			c.require(model.Eq(model.Add(most...), model.Add(c.terms(2)...)))
		}
		c.require(model.BinPacking(c.positionsIn(bins, c.firstIndex(3), len(most)), sizes, least, most))
	}
}

func repeated(term model.Expr, n int) []model.Expr { return slices.Repeat([]model.Expr{term}, n) }

// lex puts a list before any longer one that begins with it.
func lex(isStrict bool) func(*call) {
	return func(c *call) {
		x, y := c.terms(0), c.terms(1)
		if n := min(len(x), len(y)); len(x) > len(y) || len(x) == len(y) && isStrict {
			c.require(model.LexLess(x[:n], y[:n]))
		} else {
			c.require(model.LexLessOrEqual(x[:n], y[:n]))
		}
	}
}

// precedence takes the values pair by pair, if one is repeated.
func (c *call) precedence(terms []model.Expr, values []int64) {
	if model.Values(values...).Size() == uint64(len(values)) {
		c.require(model.Precedence(terms, values...))
		return
	}
	for i := range values[1:] {
		c.charge(termBytes * len(terms))
		c.require(model.Precedence(terms, values[i], values[i+1]))
	}
}

// precedeChain lets each value above 1 only come after the one below it.
func precedeChain(c *call) {
	terms, greatest := c.terms(0), int64(0)
	for i, term := range terms {
		c.confine(term, model.Range(-unbounded.Infinity, int64(i+1)))
		span, _ := c.Model.Bounds(term)
		greatest = max(greatest, min(span.Max, int64(i+1)))
	}
	c.require(model.Precedence(terms, c.members(model.Range(1, greatest))...))
}
