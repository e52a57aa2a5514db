package eliminate

import "slices"

// A functionalGraph is the paper's P^F. Its vertices are only the variables
// that some function touches, so that a small pass costs little.
type functionalGraph struct {
	variables []int32 // of each vertex
	degrees   []int   // the number of constraints on each vertex, of any kind
	start     []int32 // where the successors of each vertex begin in targets
	targets   []int32
}

func (g *graph) newFunctionalGraph(functions []arrow) *functionalGraph {
	f := &functionalGraph{targets: make([]int32, len(functions))}
	vertexOf := func(x int32) int32 {
		if g.nodes[x].vertex == 0 {
			f.variables = append(f.variables, x)
			f.degrees = append(f.degrees, len(g.nodes[x].incident))
			f.start = append(f.start, 0)
			g.nodes[x].vertex = int32(len(f.variables))
		}
		return g.nodes[x].vertex - 1
	}
	for _, a := range functions {
		from, _ := vertexOf(a.from), vertexOf(a.to)
		f.start[from]++
	}
	f.start = append(f.start, 0)
	for v := range f.variables {
		f.start[v+1] += f.start[v]
	}
	for _, a := range functions {
		from := vertexOf(a.from)
		f.start[from]--
		f.targets[f.start[from]] = vertexOf(a.to)
	}
	for _, x := range f.variables {
		g.nodes[x].vertex = 0
	}
	return f
}

func (f *functionalGraph) successors(v int32) []int32 { return f.targets[f.start[v]:f.start[v+1]] }

// eliminationOrdering lists the strongly connected components in topological
// order (the construction below Definition 6). Each begins with its most
// constrained vertex, whose constraints then need no substitution.
//
// This is Tarjan's algorithm with an explicit stack, since chains can be long.
func (f *functionalGraph) eliminationOrdering() []int32 {
	type frame struct{ vertex, number, nextArrow int32 }
	n := int32(len(f.variables))
	done := n + 1
	low := make([]int32, n) // 0 while unvisited, done once in the ordering
	ordering := make([]int32, n)
	var open []int32
	var path []frame
	enter := func(v int32) {
		open = append(open, v)
		low[v] = int32(len(open))
		path = append(path, frame{v, low[v], f.start[v]})
	}
	unfilled := n
	for root := range n {
		if low[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if top.nextArrow < f.start[top.vertex+1] {
				if next := f.targets[top.nextArrow]; low[next] == 0 {
					enter(next)
				} else {
					low[top.vertex] = min(low[top.vertex], low[next])
					top.nextArrow++
				}
				continue
			}
			path = path[:len(path)-1]
			if low[top.vertex] == top.number {
				component := open[top.number-1:]
				open = open[:top.number-1]
				for _, v := range component {
					low[v] = done
				}
				f.moveHubFirst(component)
				unfilled -= int32(len(component))
				copy(ordering[unfilled:], component)
			}
		}
	}
	return ordering
}

func (f *functionalGraph) moveHubFirst(component []int32) {
	hub := slices.MaxFunc(component, func(a, b int32) int { return f.degrees[a] - f.degrees[b] })
	component[slices.Index(component, hub)], component[0] = component[0], hub
}
