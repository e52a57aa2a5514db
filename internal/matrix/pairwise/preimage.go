package pairwise

import (
	"context"
	"slices"

	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

// A preimage describes a term of a table that is a function of x or of y: for
// each of its values, the values of the variable that give it.
type preimage struct {
	ofX     bool
	sources map[int64]relation.Set
}

// preimages fails if a term has both variables, or is undefined somewhere.
func (t *Tabulator) preimages(g grid, table model.Table) (_ []preimage, ok bool) {
	const mostValues = 1 << 12
	columns := make([]preimage, len(table.Terms))
	for i, term := range table.Terms {
		scope := model.Neg(term).Scope()
		has := func(x int32) bool {
			return slices.ContainsFunc(scope, func(v model.Var) bool { return int32(v.Index()) == x })
		}
		variable, d := g.y, g.dy
		if has(g.x) {
			variable, d = g.x, g.dx
		}
		if has(g.x) && has(g.y) || d.Len() > mostValues {
			return nil, false
		}
		columns[i] = preimage{variable == g.x, map[int64]relation.Set{model.Any: relation.FullSet(d.Len())}}
		for a := range d.Len() {
			t.values[variable] = d.Value(uint64(a))
			value, defined := term.Eval(t.values)
			if !defined {
				return nil, false
			}
			if columns[i].sources[value] == nil {
				columns[i].sources[value] = relation.NewSet(d.Len())
			}
			columns[i].sources[value].Add(a)
		}
	}
	return columns, true
}

func fillFromPreimages(ctx context.Context, g grid, table model.Table, columns []preimage) error {
	rowSet, columnSet := relation.NewSet(g.dx.Len()), relation.NewSet(g.dy.Len())
	for row := 0; row < table.Tuples.Len() && ctx.Err() == nil; row++ {
		rowSet.Fill(g.dx.Len())
		columnSet.Fill(g.dy.Len())
		for i, column := range columns {
			switch sources := column.sources[table.Tuples.At(row, i)]; {
			case sources == nil:
				clear(rowSet)
			case column.ofX:
				rowSet.Keep(sources)
			default:
				columnSet.Keep(sources)
			}
		}
		for a := range rowSet.All() {
			g.allowed.Row(a).AddAll(columnSet)
		}
	}
	if table.Forbidden {
		g.allowed.Invert()
	}
	return ctx.Err()
}
