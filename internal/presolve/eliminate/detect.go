package eliminate

import "github.com/starfold/starfold/internal/audit"

// An arrow says that the constraint between two variables is functional on to.
type arrow struct{ from, to int32 }

// examineChanged revises both ends of each edge that changed or lost values,
// drops those that now allow everything, and returns the functions among the
// rest.
func (g *graph) examineChanged() []arrow {
	for _, x := range g.shrunk {
		g.nodes[x].shrunk = false
		for _, id := range g.edgesOf(x) {
			g.enqueue(id)
		}
	}
	g.shrunk = g.shrunk[:0]
	var functions []arrow
	for _, id := range g.changed {
		e := &g.edges[id]
		e.queued = false
		if e.removed() || g.stopped() {
			continue
		}
		g.examine(id)
		if e.onY {
			functions = append(functions, arrow{e.X, e.Y})
		}
		if e.onX {
			functions = append(functions, arrow{e.Y, e.X})
		}
	}
	g.changed = g.changed[:0]
	return functions
}

func (g *graph) examine(id int32) {
	e := &g.edges[id]
	rows, columns := g.nodes[e.X].live, g.nodes[e.Y].live
	scratch := g.scratch[:len(columns)]
	if e.Allowed.Revise(rows, columns) {
		g.noteShrunk(e.X, id)
	}
	if e.Allowed.ReviseColumns(rows, columns, scratch) {
		g.noteShrunk(e.Y, id)
	}
	if audit.Enabled {
		g.audit("in a revision", e.X, e.Y)
	}
	// This also frees each constant of its constraints, which would otherwise
	// all be functional on it.
	if e.Allowed.IsUniversal(rows, columns) {
		e.onX, e.onY = false, false
		g.remove(id)
		return
	}
	e.onY = e.Allowed.IsFunction(rows, columns)
	e.onX = e.Allowed.IsInjective(rows, columns, scratch)
}
