package eliminate

// variableElimination is Figure 2: while some c_ij is functional on j,
// eliminate j. The functions are taken as they come, so a constraint can be
// substituted many times over.
func (g *graph) variableElimination(functions []arrow) {
	var reached []int32
	for len(functions) > 0 && !g.stopped() {
		i, j := functions[0].from, functions[0].to
		functions = functions[1:]
		if g.nodes[i].eliminated || g.nodes[j].eliminated {
			continue
		}
		reached = g.eliminate(i, j, reached[:0])
		for _, k := range reached {
			functions = append(functions, arrow{i, k})
		}
	}
}

// linearElimination is Figure 4: each variable i, in elimination order, is
// substituted for all that it reaches through functions. It is never
// substituted itself afterwards, so each constraint is composed at most twice.
func (g *graph) linearElimination(functions []arrow) {
	functional := g.newFunctionalGraph(functions)
	var reachable []int32 // the paper's L
	for _, vertex := range functional.eliminationOrdering() {
		i := functional.variables[vertex]
		if g.nodes[i].eliminated {
			continue
		}
		for _, successor := range functional.successors(vertex) {
			reachable = append(reachable, functional.variables[successor])
		}
		for len(reachable) > 0 && !g.stopped() {
			j := reachable[len(reachable)-1]
			reachable = reachable[:len(reachable)-1]
			if !g.nodes[j].eliminated {
				reachable = g.eliminate(i, j, reachable)
			}
		}
	}
}
