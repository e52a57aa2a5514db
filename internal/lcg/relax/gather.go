package relax

import (
	"cmp"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/lcg"
)

// gather asks the constraints for their rows, then takes the clauses that speak of the same
// variables, ties each literal that is a column to its integer, and last merges equal literals.
func (s *sheet) gather() {
	for o := range s.e.Outliners() {
		if s.isStopped() {
			return
		}
		o.Outline(s.e, s)
	}
	for _, stage := range []func(){s.multiplyRows, s.chooseTables, s.takeClauses, s.tieLiterals, s.mergeEquivalents, s.weighTuples} {
		if s.isStopped() {
			return
		}
		stage()
	}
	s.byTerms = nil
	if audit.Enabled {
		for _, r := range s.rows {
			s.audit(r, "a row")
		}
	}
}

func (s *sheet) isStopped() bool { return s.e.Err() != nil }

func (s *sheet) takeClauses() {
	if s.extent == Lean {
		return
	}
	isRelevant := map[view]bool{}
	for _, v := range s.columns {
		if t, exists := s.test(v); exists {
			v = t.Of
		}
		isRelevant[v] = true
	}
	isForeign := func(l lit) bool {
		t, exists := s.e.Test(l)
		return s.e.IsTrue(l) || s.isArc[lcg.Indicator(l).Base()] || exists && !s.e.IsFalse(l) && (!t.IsLasting || !isRelevant[t.Of])
	}
	var opposite []lit
	for clause := range s.e.Clauses() {
		if s.isFull() || s.isStopped() {
			break
		}
		if slices.ContainsFunc(clause, isForeign) || s.definesShadow(clause) {
			continue
		}
		opposite = opposite[:0]
		for _, l := range clause {
			if !s.e.IsFalse(l) {
				opposite = append(opposite, l.Not())
			}
		}
		if len(opposite) == 2 {
			s.AtMostOne(opposite)
		} else {
			s.AtMost(lcg.True, indicators(opposite), int64(len(opposite)-1))
		}
	}
}

func (s *sheet) test(column view) (_ lcg.Test, exists bool) {
	if l, isLiteral := column.Literal(); isLiteral {
		return s.e.Test(l)
	}
	return lcg.Test{}, false
}

// A test is a column that says something of an integer.
type test struct {
	lcg.Test
	column view
}

func (s *sheet) tieLiterals() {
	s.entries = 0 // Without the ties, the rows so far would mean little.
	var integers []view
	tests := map[view][]test{}
	for _, v := range s.columns {
		if t, exists := s.test(v); exists && !s.e.IsFixed(v) {
			if tests[t.Of] == nil {
				integers = append(integers, t.Of)
			}
			tests[t.Of] = append(tests[t.Of], test{t, v})
		}
	}
	for _, x := range integers {
		if s.isStopped() {
			return
		}
		slices.SortFunc(tests[x], func(a, b test) int { return cmp.Compare(a.Value, b.Value) })
		if f := s.shadows[x]; f != nil {
			s.tieToSources(f.sources, tests[x])
			continue
		}
		equalities := slices.DeleteFunc(slices.Clone(tests[x]), func(t test) bool { return !t.IsEquality })
		bounds := slices.DeleteFunc(tests[x], func(t test) bool { return t.IsEquality })
		_, isColumn := s.numbers[x]
		if s.e.HasEqualities(x) && 2*int64(len(equalities)) >= s.e.Size(x) {
			s.tieAllValues(x, bounds, isColumn)
			continue
		}
		isColumn = isColumn || len(equalities) > 0 && len(bounds) > 0
		s.tieSomeValues(x, equalities, isColumn)
		s.tieBounds(x, bounds, isColumn)
	}
}

// tieAllValues makes x the convex hull of its values.
func (s *sheet) tieAllValues(x view, bounds []test, isColumn bool) {
	d, least := s.e.Domain(x), s.e.Min(x)
	s.equation(indicators(d.Literals), 1)
	if isColumn {
		terms := []view{x.Neg()}
		for i, l := range d.Literals {
			terms = append(terms, lcg.Indicator(l).Times(d.Values[i]-least))
		}
		s.define(terms, -least)
	}
	sources := make([]source, len(d.Values))
	for i, l := range d.Literals {
		sources[i] = source{l, d.Values[i]}
	}
	s.tieToSources(sources, bounds)
}

func (s *sheet) tieSomeValues(x view, equalities []test, isColumn bool) {
	least, greatest := s.e.Min(x), s.e.Max(x)
	var all []view
	rises, falls := []view{x.Neg()}, []view{x}
	for _, t := range equalities {
		all, rises, falls = append(all, t.column), append(rises, t.column.Times(t.Value-least)), append(falls, t.column.Times(greatest-t.Value))
	}
	s.AtMost(lcg.True, all, 1)
	if isColumn {
		s.AtMost(lcg.True, rises, -least)
		s.AtMost(lcg.True, falls, greatest)
	}
}

// tieBounds orders the literals x ≤ v, and has each move x by its distance from the next.
func (s *sheet) tieBounds(x view, bounds []test, isColumn bool) {
	least, greatest := s.e.Min(x), s.e.Max(x)
	rises, falls := []view{x.Neg()}, []view{x}
	for i, t := range bounds {
		before, after := least-1, greatest
		if i > 0 {
			before = bounds[i-1].Value
			s.AtMost(lcg.True, []view{bounds[i-1].column, t.column.Neg()}, 0)
		}
		if i < len(bounds)-1 {
			after = bounds[i+1].Value
		}
		rises, falls = append(rises, t.column.Neg().Plus(1).Times(t.Value-before)), append(falls, t.column.Times(after-t.Value))
	}
	if isColumn {
		s.AtMost(lcg.True, rises, -least)
		s.AtMost(lcg.True, falls, greatest)
	}
}
