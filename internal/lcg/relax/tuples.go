package relax

import (
	"iter"
	"slices"
	"sort"

	"github.com/starfold/starfold/internal/lcg"
)

// A table gives each of its tuples a weight: a column that is 1 if the terms have its values, and else 0.
// That makes a table its convex hull, and the layers of an automaton a flow. The engine has no
// variable for a weight, so these columns come after all others, and their bounds never move.
type table struct {
	terms       []lcg.Domain
	count       int
	list        iter.Seq[[]int32]
	summarise   func()
	tuples      [][]int32 // of positions in the domains, once it is chosen
	ties        []tie     // by term
	firstWeight int32
}

// A tie says how the weights act on a term.
type tie uint8

const (
	untied  tie = iota // No other row has it.
	byMean             // They give its value.
	byValue            // They give each of its literals.
	byFlow             // Only one other table has it, and the two give each value the same weight.
)

// Table keeps it until the other rows are known.
func (s *sheet) Table(terms []lcg.Domain, count int, tuples iter.Seq[[]int32], summarise func()) {
	if s.extent == Lean {
		summarise()
		return
	}
	s.tables = append(s.tables, table{terms: terms, count: count, list: tuples, summarise: summarise})
}

// chooseTables keeps those that are worth their columns, while there is room. It makes the columns
// that they are tied to.
func (s *sheet) chooseTables() {
	s.chooseTies()
	offered := s.tables
	s.tables = nil
	for _, t := range offered {
		if int64(len(s.isArc)+s.weights+t.count) > s.e.Thresholds().RelaxedTuples || !t.isWorthWeights(s.e) {
			t.summarise()
			continue
		}
		t.tuples = slices.CompactFunc(slices.SortedFunc(t.list, slices.Compare), slices.Equal)
		s.tables, s.weights = append(s.tables, t), s.weights+len(t.tuples)
		for k, term := range t.terms {
			for _, l := range term.Literals {
				if t.ties[k] == byValue && !s.e.IsFixed(lcg.Indicator(l)) {
					s.literal(l)
				}
			}
		}
	}
}

// isWorthWeights holds for part of a flow, and for a table that allows at most half of all
// combinations, as any function does. The hull of a looser one says little.
func (t *table) isWorthWeights(e *lcg.Engine) bool {
	combinations := 1.0
	for _, term := range t.terms {
		combinations *= float64(e.CountValues(term.View))
	}
	return 2*float64(t.count) <= combinations || slices.Contains(t.ties, byFlow)
}

// chooseTies takes the fewest rows that keep all that other rows can see.
func (s *sheet) chooseTies() {
	isTested, tables := map[view]bool{}, map[view]int{}
	for _, v := range s.columns {
		if t, exists := s.test(v); exists {
			isTested[t.Of] = true
		}
	}
	for _, t := range s.tables {
		for _, term := range t.terms {
			tables[term.View.Base()]++
		}
	}
	tieFor := func(base view) tie {
		_, isColumn := s.numbers[base]
		_, isTest := s.test(base)
		switch {
		case s.e.IsFixed(base):
			return untied
		case isTest || isTested[base] || tables[base] > 2 || tables[base] == 2 && isColumn:
			return byValue
		case tables[base] == 2:
			return byFlow
		case isColumn:
			return byMean
		}
		return untied
	}
	for i := range s.tables {
		t := &s.tables[i]
		for _, term := range t.terms {
			t.ties = append(t.ties, tieFor(term.View.Base()))
		}
	}
}

// weighTuples writes the rows of the tables. No column may be made after it.
func (s *sheet) weighTuples() {
	next, inflows := int32(len(s.columns)), map[view]map[lit][]term{}
	for i := range s.tables {
		t := &s.tables[i]
		t.firstWeight, next = next, next+int32(len(t.tuples))
		if !slices.Contains(t.ties, byValue) {
			s.weigh(t.weighted(func([]int32) int64 { return 1 }), lcg.Constant(1))
		}
		for k, d := range t.terms {
			switch t.ties[k] {
			case byMean:
				least := s.e.Min(d.View)
				s.weigh(t.weighted(func(tuple []int32) int64 { return d.Values[tuple[k]] - least }), d.View.Plus(-least))
			case byValue:
				having := t.byLiteral(k, 1)
				for _, l := range d.Literals {
					s.weigh(having[l], lcg.Indicator(l))
				}
			case byFlow:
				in := inflows[d.View.Base()]
				if in == nil {
					inflows[d.View.Base()] = t.byLiteral(k, 1)
					continue
				}
				out := t.byLiteral(k, -1)
				for _, l := range d.Literals {
					s.weigh(append(in[l], out[l]...), lcg.Constant(0))
				}
			case untied:
			}
		}
	}
}

func (t *table) weighted(coefficient func(tuple []int32) int64) []term {
	weights := make([]term, len(t.tuples))
	for i, tuple := range t.tuples {
		weights[i] = term{t.firstWeight + int32(i), coefficient(tuple)}
	}
	return weights
}

// byLiteral groups the weights by the value of one term.
func (t *table) byLiteral(k int, coefficient int64) map[lit][]term {
	having := map[lit][]term{}
	for i, tuple := range t.tuples {
		l := t.terms[k].Literals[tuple[k]]
		having[l] = append(having[l], term{t.firstWeight + int32(i), coefficient})
	}
	return having
}

// weigh says that multiples of weights add up to the total, unless that is too large to add up exactly.
func (s *sheet) weigh(weights []term, total view) {
	size := sizeOf(s.e, total)
	for _, w := range weights {
		size += magnitude(w.coefficient)
	}
	if size > largestRow {
		return
	}
	for _, sign := range [2]int64{1, -1} {
		s.terms = s.terms[:0]
		for _, w := range weights {
			s.terms = append(s.terms, term{w.column, sign * w.coefficient})
		}
		s.finishRow(-s.put(total.Times(-sign)))
	}
}

func (s *sheet) isWeight(column int32) bool { return int(column) >= len(s.columns) }

// tupleOf returns the literals that a weight stands for.
func (s *sheet) tupleOf(weight int32) []lit {
	t := &s.tables[sort.Search(len(s.tables), func(i int) bool { return s.tables[i].firstWeight > weight })-1]
	literals := make([]lit, len(t.terms))
	for k, position := range t.tuples[weight-t.firstWeight] {
		literals[k] = t.terms[k].Literals[position]
	}
	return literals
}
