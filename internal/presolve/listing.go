package presolve

import (
	"encoding/binary"
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A listing is a constraint as explicit rows over distinct variables.
type listing struct {
	scope  []model.Var
	origin int
	rows   [][]int64
}

func (l listing) cells() int { return len(l.rows) * len(l.scope) }

// key identifies the cells of a row at some columns.
func key(row []int64, columns []int) string {
	var text []byte
	for _, i := range columns {
		text = binary.AppendVarint(text, row[i])
	}
	return string(text)
}

// without returns l without one column, and the positions of the others.
func (l listing) without(column int) (rest listing, kept []int) {
	rest.origin = l.origin
	for i, v := range l.scope {
		if i != column {
			rest.scope, kept = append(rest.scope, v), append(kept, i)
		}
	}
	for _, row := range l.rows {
		rest.rows = append(rest.rows, slices.Delete(slices.Clone(row), column, column+1))
	}
	return rest, kept
}

// isPlainTable holds for supports without stars on distinct variables.
func (r *joins) isPlainTable(e entry) bool {
	t, isTable := e.constraint.(model.Table)
	isOther := func(term model.Expr) bool { return !simplify.IsVar(term) }
	return isTable && !t.Forbidden && int64(t.Tuples.Len()) <= r.vars.Thresholds.JoinedRows && len(t.Terms) == len(e.scope) &&
		!slices.ContainsFunc(t.Terms, isOther) && !slices.Contains(t.Tuples.Rows(nil, 0, t.Tuples.Len()), model.Any)
}

func (r *joins) isListable(e entry) bool {
	const fewCombinations = 1 << 10 // Each is tried, for each variable of the constraint.
	_, isGlobal := e.constraint.(model.Global)
	return !isGlobal && (r.vars.combinations(e.scope...) <= fewCombinations || r.isPlainTable(e))
}

// list returns the solutions of a listable constraint, each once.
func (r *joins) list(e entry) listing {
	if t, _ := e.constraint.(model.Table); r.isPlainTable(e) {
		l := listing{scope: t.Scope(), origin: e.origin}
		for row := range slices.Chunk(t.Tuples.Rows(nil, 0, t.Tuples.Len()), len(l.scope)) {
			if slices.EqualFunc(row, l.scope, func(value int64, v model.Var) bool { return r.vars.domain(v).Contains(value) }) {
				l.rows = append(l.rows, row)
			}
		}
		slices.SortFunc(l.rows, slices.Compare)
		l.rows = slices.CompactFunc(l.rows, slices.Equal)
		return l
	}
	l := listing{scope: e.scope, origin: e.origin}
	r.scratch = append(r.scratch, make([]int64, len(r.vars.states)-len(r.scratch))...)
	var assign func(i int)
	assign = func(i int) {
		if i < len(e.scope) {
			for r.scratch[e.scope[i].Index()] = range r.vars.domain(e.scope[i]).All() {
				assign(i + 1)
			}
		} else if e.constraint.Holds(r.scratch) {
			l.rows = append(l.rows, r.scratch.Values(e.scope))
		}
	}
	assign(0)
	return l
}
