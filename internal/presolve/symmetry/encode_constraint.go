package symmetry

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// mostOpenedCells limits the cells of all tables, if each is to be a vertex. Otherwise columns
// and values stay in place, and only whole tables move.
const mostOpenedCells = 1 << 15

// Data start with one of these, so that different sorts never share a name.
const (
	lookupData int64 = iota
	allowedData
	forbiddenData
	automatonData
)

func hasFewCells(m *model.Model) bool {
	cells := 0
	for _, c := range m.Constraints() {
		if t, isTable := c.(model.Table); isTable {
			cells += t.Tuples.Len() * len(t.Terms)
		}
	}
	return cells <= mostOpenedCells
}

func (e *encoder) constraint(position int, c model.Constraint) vertex {
	opaque := colour{kindOpaque, int64(position)}
	switch c := c.(type) {
	case model.Call:
		return e.call(c)
	case model.Global:
		return e.ordered(colour{kindGlobal, int64(c.Kind)}, e.partsOf(c)...)
	case model.Table:
		if e.opensTables {
			return e.openedTable(c)
		}
		return e.closedTable(c)
	case model.Predicate:
		return e.ordered(opaque, e.numbers(c.Terms)...)
	}
	return e.ordered(opaque, e.numbers(model.Exprs(c.Scope()))...)
}

func (e *encoder) partsOf(g model.Global) []vertex {
	lists := g.Lists
	switch g.Kind {
	case model.KindAllDifferent:
		terms, exempt := e.compared(lists[0], lists[1])
		return []vertex{e.set(terms...), e.set(exempt...)}
	case model.KindCardinality:
		terms, values := e.compared(lists[0], lists[1])
		return []vertex{e.set(terms...), e.records(values, lists[2:])}
	case model.KindBinPacking:
		numbers := make([]model.Expr, len(lists[2]))
		for b := range numbers {
			numbers[b] = model.Const(b)
		}
		items, bins := e.compared(lists[0], numbers)
		return []vertex{e.records(items, lists[1:2]), e.records(bins, lists[2:])}
	case model.KindCumulative:
		return []vertex{e.records(e.numbers(lists[0]), lists[1:3]), e.number(lists[3][0])}
	case model.KindNoOverlap, model.KindNoOverlapStrict:
		return []vertex{e.records(e.numbers(lists[0]), lists[1:])}
	case model.KindRegular:
		return []vertex{e.ordered(colour{kindData, e.nameAutomaton(g.Automaton)}, e.numbers(lists[0])...)}
	default:
		parts := make([]vertex, len(lists))
		for i, list := range lists {
			parts[i] = e.tuple(e.numbers(list)...)
		}
		return parts
	}
}

// compared is symbols for two lists together.
func (e *encoder) compared(a, b []model.Expr) (first, second []vertex) {
	all := e.symbols(slices.Concat(a, b)...)
	return all[:len(a)], all[len(a):]
}

// records encodes interchangeable things, each with a key and an entry in each column.
func (e *encoder) records(keys []vertex, columns [][]model.Expr) vertex {
	records := make([]vertex, len(keys))
	for i, key := range keys {
		fields := []vertex{key}
		for _, column := range columns {
			fields = append(fields, e.number(column[i]))
		}
		records[i] = e.tuple(fields...)
	}
	return e.set(records...)
}

// openedTable encodes a table as the disjunction of its rows.
func (e *encoder) openedTable(t model.Table) vertex {
	rows := make([]vertex, t.Tuples.Len())
	for r := range rows {
		var tests []vertex
		for i, term := range t.Terms {
			if cell := t.Tuples.At(r, i); cell != model.Any {
				tests = append(tests, e.equality(model.OpEq, term, model.Const(cell)))
			}
		}
		rows[r] = e.unordered(callOf(model.OpAnd), tests...)
	}
	matches := e.unordered(callOf(model.OpOr), rows...)
	if t.Forbidden {
		return e.ordered(callOf(model.OpNot), matches)
	}
	return matches
}

func (e *encoder) closedTable(t model.Table) vertex {
	if _, isNamed := e.tuples[t.Tuples]; !isNamed {
		e.tuples[t.Tuples] = e.name(t.Tuples.Rows(nil, 0, t.Tuples.Len()))
	}
	sort := allowedData
	if t.Forbidden {
		sort = forbiddenData
	}
	return e.ordered(colour{kindData, e.name([]int64{sort, int64(t.Tuples.Len()), e.tuples[t.Tuples]})}, e.numbers(t.Terms)...)
}

func (e *encoder) nameAutomaton(a *model.Automaton) int64 {
	if _, isNamed := e.automata[a]; !isNamed {
		data := []int64{automatonData, int64(a.Start), int64(len(a.Final))}
		for _, state := range a.Final {
			data = append(data, int64(state))
		}
		for _, t := range a.Transitions {
			data = append(data, int64(t.From), t.Value, int64(t.To))
		}
		e.automata[a] = e.name(data)
	}
	return e.automata[a]
}
