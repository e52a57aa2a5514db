package pairwise

import (
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

// fillFromClause takes a disjunction of cases that are each on one variable, such as "x = 3 implies
// y < 5", and reports whether c is one. That takes a test for each value, and none for each pair.
func (t *Tabulator) fillFromClause(g grid, c model.Call) bool {
	if c.Op != model.OpOr || g.x == noVariable {
		return false
	}
	onX, onY := model.Or(), model.Or()
	for _, e := range c.Args {
		var usesX, usesY bool
		for _, v := range model.Or(e).Scope() {
			usesX, usesY = usesX || v.Index() == int(g.x), usesY || v.Index() == int(g.y)
		}
		switch {
		case usesX && usesY:
			return false
		case usesX:
			onX.Args = append(onX.Args, e)
		default:
			onY.Args = append(onY.Args, e)
		}
	}
	rows, columns := t.satisfying(onX, g.x, g.dx), t.satisfying(onY, g.y, g.dy)
	for a := range g.dx.Len() {
		if rows.Has(a) {
			g.allowed.Row(a).Fill(g.dy.Len())
		} else {
			g.allowed.Row(a).AddAll(columns)
		}
	}
	return true
}

func (t *Tabulator) satisfying(c model.Call, x int32, d *Domain) relation.Set {
	positions := relation.NewSet(d.Len())
	for a := range d.Len() {
		if t.values[x] = d.Value(uint64(a)); c.Holds(t.values) {
			positions.Add(a)
		}
	}
	return positions
}
