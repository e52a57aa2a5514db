package pairwise

import (
	"context"
	"slices"

	"github.com/starfold/starfold/model"
)

// notVariable differs from every axis of a grid.
const notVariable = -2

func indexOf(term model.Expr) int32 {
	if v, isVar := term.(model.Var); isVar {
		return int32(v.Index())
	}
	return notVariable
}

// hasPlainTerms reports whether a table is on variables and constants only.
func hasPlainTerms(table model.Table) bool {
	return !slices.ContainsFunc(table.Terms, func(term model.Expr) bool {
		_, isConst := term.(model.Const)
		return !isConst && indexOf(term) == notVariable
	})
}

func (t *Tabulator) fillFromTable(ctx context.Context, g grid, table model.Table) error {
	const rowsAtOnce = 512
	arity := len(table.Terms)
	plain := arity == 2 && indexOf(table.Terms[0]) == g.x && indexOf(table.Terms[1]) == g.y &&
		len(g.dx.starts) == 1 && len(g.dy.starts) == 1
	for start := 0; start < table.Tuples.Len(); start += rowsAtOnce {
		t.cells = table.Tuples.Rows(t.cells, start, min(start+rowsAtOnce, table.Tuples.Len()))
		for cells := t.cells; len(cells) > 0; cells = cells[arity:] {
			if plain {
				if cells = g.addPlainPairs(cells); len(cells) == 0 {
					break
				}
			}
			t.addTuple(g, table.Terms, cells[:arity])
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	if table.Forbidden {
		g.allowed.Invert()
	}
	return nil
}

// addPlainPairs is the fast path for domains without holes. It stops at the
// first pair that is not two of their values, and returns the cells from there.
func (g grid) addPlainPairs(cells []int64) []int64 {
	minX, minY, sizeX, sizeY := g.dx.starts[0], g.dy.starts[0], g.dx.size, g.dy.size
	for ; len(cells) >= 2; cells = cells[2:] {
		a, b := uint64(cells[0]-minX), uint64(cells[1]-minY)
		if a >= sizeX || b >= sizeY {
			break
		}
		g.allowed.Add(int(a), int(b))
	}
	return cells
}

// addTuple handles stars, repeated variables, constants and foreign values.
func (t *Tabulator) addTuple(g grid, terms []model.Expr, tuple []int64) {
	valueX, valueY := model.Any, model.Any
	for i, term := range terms {
		constant, _ := term.Eval(t.values)
		required := &constant
		switch indexOf(term) {
		case g.x:
			required = &valueX
		case g.y:
			required = &valueY
		}
		if *required == model.Any {
			*required = tuple[i]
		} else if tuple[i] != model.Any && tuple[i] != *required {
			return
		}
	}
	first, end := 0, g.dx.Len()
	if valueX != model.Any {
		first = g.dx.Number(valueX)
		end = first + 1
	}
	b := g.dy.Number(valueY)
	if first < 0 || b < 0 && valueY != model.Any {
		return
	}
	for a := first; a < end; a++ {
		if b >= 0 {
			g.allowed.Add(a, b)
		} else {
			g.allowed.Row(a).Fill(g.dy.Len())
		}
	}
}
