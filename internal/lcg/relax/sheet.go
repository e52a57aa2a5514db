package relax

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/relax/cut"
	"github.com/starfold/starfold/internal/presolve/simplify"
)

// Short names for the engine's types, which every signature here uses.
type (
	view = lcg.View
	lit  = lcg.Lit
)

// A row says that a sum of columns is from least to its Limit.
type row struct {
	cut.Row
	least int64
	// size bounds the magnitude of any partial sum of its terms and a side.
	size   float64
	norm   float64
	place  int32 // in the simplex, or absent
	idle   int32 // how many solves in a row it has been slack
	isCut  bool
	mirror *cut.Row // its lower side as a limit, once a cut has needed that
}

func (r *row) isEquation() bool { return r.least == r.Limit }

const (
	noLeast = math.MinInt64
	absent  = -1
	// largestRow leaves exact sums some bits for their multipliers. Larger rows are left out.
	largestRow = 1 << 56
)

// A sheet has the columns of a model, and all of its rows. It is the [lcg.Rows] that
// constraints write to.
type sheet struct {
	e       *lcg.Engine
	extent  Extent
	columns []view // bases
	numbers map[view]int32
	rows    []*row
	byTerms map[string]*row
	entries int

	shadows     map[view]*shadow // by their bases
	products    products
	definitions []definition
	conflicts   cut.Conflicts
	circuits    []circuit
	tables      []table
	weights     int           // of their tuples
	isArc       map[view]bool // of a flow, by base

	terms []term
	key   []byte
}

type term struct {
	column      int32
	coefficient int64
}

type circuit struct {
	nodes int
	arcs  []cut.Arc
}

func newSheet(e *lcg.Engine, extent Extent) *sheet {
	return &sheet{e: e, extent: extent, numbers: map[view]int32{}, byTerms: map[string]*row{}, shadows: map[view]*shadow{}, products: newProducts(), isArc: map[view]bool{}}
}

func (s *sheet) isFull() bool { return int64(s.entries) > s.e.Thresholds().RelaxedEntries }

func magnitude(n int64) float64 { return math.Abs(float64(n)) }

// sizeOf bounds what a term adds to any partial sum.
func sizeOf(e *lcg.Engine, v view) float64 {
	_, coefficient, constant := v.Split()
	return magnitude(coefficient) + magnitude(constant) + max(magnitude(e.Min(v)), magnitude(e.Max(v)))
}

// AtMost leaves out a row that says nothing, or that is too large to add up exactly.
func (s *sheet) AtMost(condition lit, terms []view, limit int64) { s.atMost(condition, terms, limit) }

// atMost returns the row, or nil if it is left out.
func (s *sheet) atMost(condition lit, terms []view, limit int64) *row {
	e, size, most := s.e, magnitude(limit), int64(0)
	for _, v := range terms {
		size += sizeOf(e, v)
		most += e.Max(v)
	}
	if size > largestRow || most <= limit || e.IsFalse(condition) || s.isFull() || s.extent == Lean && !e.IsTrue(condition) {
		return nil
	}
	// The least constant that frees the terms where the condition is false.
	excess := most - limit
	s.terms = s.terms[:0]
	for _, v := range terms {
		limit -= s.put(v)
	}
	limit += excess - s.put(lcg.Indicator(condition).Times(excess))
	return s.finishRow(limit)
}

// put adds a term to the row in the making, and returns its constant part.
func (s *sheet) put(v view) (constant int64) {
	if s.e.IsFixed(v) {
		return s.e.Min(v)
	}
	base, coefficient, constant := v.Split()
	s.terms = append(s.terms, term{s.column(base), coefficient})
	return constant
}

// finishRow brings it into one form, in which the two halves of an equation meet.
func (s *sheet) finishRow(limit int64) *row {
	terms := simplify.Combine(s.terms, func(t *term) (int32, *int64) { return t.column, &t.coefficient })
	if len(terms) == 0 {
		return nil
	}
	slices.SortFunc(terms, func(a, b term) int { return cmp.Compare(a.column, b.column) })
	divisor := int64(0)
	for _, t := range terms {
		divisor = lcg.GCD(divisor, t.coefficient)
	}
	limit = lcg.FloorDiv(limit, divisor)
	if terms[0].coefficient < 0 {
		divisor = -divisor
	}
	s.key = s.key[:0]
	for i, t := range terms {
		terms[i].coefficient /= divisor
		s.key = binary.AppendVarint(binary.AppendUvarint(s.key, uint64(t.column)), terms[i].coefficient)
	}
	r := s.byTerms[string(s.key)]
	if r == nil {
		r = &row{Row: cut.Row{Columns: make([]int32, len(terms)), Coefficients: make([]int64, len(terms)), Limit: noLimit}, least: noLeast}
		for i, t := range terms {
			r.Columns[i], r.Coefficients[i] = t.column, t.coefficient
		}
		s.byTerms[string(s.key)] = r
		s.keep(r)
	}
	if divisor > 0 {
		r.Limit = min(r.Limit, limit)
	} else {
		r.least = max(r.least, -limit)
	}
	r.size = max(r.size, s.reach(&r.Row)+magnitude(limit))
	return r
}

const noLimit = math.MaxInt64

func (s *sheet) keep(r *row) {
	for _, coefficient := range r.Coefficients {
		r.norm += float64(coefficient) * float64(coefficient)
	}
	r.norm, r.place = math.Sqrt(r.norm), absent
	s.rows, s.entries = append(s.rows, r), s.entries+len(r.Columns)
}

// reach bounds the terms of a row, by the bounds at the root.
func (s *sheet) reach(r *cut.Row) (total float64) {
	for i, column := range r.Columns {
		lower, upper := s.rootBounds(column)
		total += magnitude(r.Coefficients[i]) * max(1, magnitude(lower), magnitude(upper))
	}
	return total
}

// equation returns its row, or nil if that is left out or says less.
func (s *sheet) equation(terms []view, value int64) *row {
	s.AtMost(lcg.True, terms, value)
	mirror := make([]view, len(terms))
	for i, v := range terms {
		mirror[i] = v.Neg()
	}
	if r := s.atMost(lcg.True, mirror, -value); r != nil && r.isEquation() {
		return r
	}
	return nil
}

func indicators(literals []lit) []view {
	views := make([]view, len(literals))
	for i, l := range literals {
		views[i] = lcg.Indicator(l)
	}
	return views
}

func (s *sheet) literal(l lit) cut.Literal {
	base, sign, _ := lcg.Indicator(l).Split()
	return cut.Literal{Column: s.column(base), IsNegated: sign < 0}
}

// AtMostOne also remembers the set, for cliques that merge several.
func (s *sheet) AtMostOne(literals []lit) {
	if s.isFull() {
		return
	}
	s.AtMost(lcg.True, indicators(literals), 1)
	var open []cut.Literal
	for _, l := range literals {
		if !s.e.IsFixed(lcg.Indicator(l)) {
			open = append(open, s.literal(l))
		}
	}
	if len(open) > 1 {
		s.conflicts.Add(open)
	}
}

// Junction writes an equation, for as many arcs as tables may have tuples.
func (s *sheet) Junction(whole lit, arcs []lit) {
	if s.extent == Lean {
		return
	}
	terms := indicators(arcs)
	for _, arc := range terms {
		if !s.e.IsFixed(arc) {
			s.isArc[arc.Base()] = true
		}
	}
	if int64(len(s.isArc)) <= s.e.Thresholds().RelaxedTuples {
		s.equation(append(terms, lcg.Indicator(whole).Neg()), 0)
	}
}

// Circuit is kept for cuts against subtours.
func (s *sheet) Circuit(edges [][]lit) {
	c := circuit{nodes: len(edges)}
	for from := range edges {
		for to, l := range edges[from] {
			if !s.e.IsFalse(l) {
				c.arcs = append(c.arcs, cut.Arc{From: int32(from), To: int32(to), Literal: s.literal(l)})
			}
		}
	}
	s.circuits = append(s.circuits, c)
}
