package starfold_test

import (
	"context"
	"fmt"
	"slices"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/model"
)

// Two vans serve five stops along a road, on both sides of the depot. Neither can carry everything.
func Example_vehicleRoutes() {
	const stops, vans, capacity = 5, 2, 10
	kilometre := []int64{0, -4, -1, 2, 3, 7} // of the depot, and then of each stop
	demand := []int64{0, 3, 4, 2, 5, 4}
	m := model.New()
	first, next := m.NewVars("first", vans, model.Range(0, stops)), m.NewVars("next", stops, model.Range(0, stops))
	m.Add(model.Routes(next, first))

	// A van reaches a stop with enough for it and for all that follow.
	load := append([]model.Expr{model.Const(0)}, model.Exprs(m.NewVars("load", stops, model.Range(0, capacity)))...)
	leg := func(from int, to model.Var) model.Expr {
		return model.Dist(model.Const(kilometre[from]), model.Element(to, model.Consts(kilometre...)...))
	}
	var legs []model.Expr
	for _, stop := range first {
		legs = append(legs, leg(0, stop))
	}
	for i, following := range next {
		m.Add(model.Eq(load[i+1], model.Add(model.Const(demand[i+1]), model.Element(following, load...))))
		legs = append(legs, leg(i+1, following))
	}
	m.Minimize(model.Add(legs...))

	result, err := starfold.Solve(context.Background(), m)
	fmt.Println(result.Status, result.Objective, "km", err)
	for _, van := range first {
		var route []int64
		for stop := result.Solution.Value(van); stop != 0; stop = result.Solution.Value(next[stop-1]) {
			route = append(route, stop)
		}
		fmt.Println(slices.Sorted(slices.Values(route)))
	}
	// Unordered output:
	// OPT 26 km <nil>
	// [1 2 3]
	// [4 5]
}
