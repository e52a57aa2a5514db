package neighbourhood

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// A route has the successor of each node.
type route struct {
	successors []model.Expr
	variables  [][]int // by node
	hasDepot   bool    // The stops count from 1, and the vehicles come after them.
}

// routeKinds free segments of circuits, and keep the successors of the other nodes.
func routeKinds(m *model.Model) []Kind {
	var routes []route
	var movers []int
	for _, c := range m.Constraints() {
		if g, _ := c.(model.Global); g.Kind == model.KindCircuit || g.Kind == model.KindSubcircuit || g.Kind == model.KindRoutes {
			r := route{successors: slices.Concat(g.Lists...), hasDepot: g.Kind == model.KindRoutes}
			for _, next := range r.successors {
				r.variables = append(r.variables, openIn(m, next))
			}
			routes, movers = append(routes, r), append(movers, slices.Concat(r.variables...)...)
		}
	}
	if len(movers) == 0 {
		return nil
	}
	slices.Sort(movers)
	movers = slices.Compact(movers)
	segments := func(r Request, _ []int, count int) (freed []int) {
		number := 1 + r.IntN(1+count/3)
		for range number {
			freed = routes[r.IntN(len(routes))].appendSegment(freed, r, (count+number-1)/number)
		}
		return freed
	}
	return []Kind{{Name: "segments", Movers: "successors", Draw: func(r Request) Neighbourhood { return freeing(r, movers, segments) }}}
}

func (t route) appendSegment(freed []int, r Request, length int) []int {
	if len(t.successors) == 0 {
		return freed
	}
	node := int64(r.IntN(len(t.successors)))
	for range length {
		freed = append(freed, t.variables[node]...)
		node, _ = t.successors[node].Eval(r.Base)
		if t.hasDepot && node == 0 {
			node = int64(r.IntN(len(t.successors)))
		} else if t.hasDepot {
			node--
		}
	}
	return freed
}
