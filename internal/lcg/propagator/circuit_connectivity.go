package propagator

import "github.com/starfold/starfold/internal/lcg"

// connectivity leaves out the nodes that a visited one cannot reach, or be
// reached from.
type connectivity graph

func (p *connectivity) Propagate(e *lcg.Engine) bool {
	g := (*graph)(p)
	for root := range g.edges {
		if e.IsTrue(g.isVisited(root)) {
			return g.connect(e, root, func(i, j int) lit { return g.edges[i][j] }) &&
				g.connect(e, root, func(i, j int) lit { return g.edges[j][i] })
		}
	}
	return true
}

func (g *graph) connect(e *lcg.Engine, root int, edge func(from, to int) lit) bool {
	// The reached nodes are the first ones, and the rest are still to be reached.
	g.nodes = append(g.nodes[:0], root)
	for node := range g.edges {
		if node != root && !e.IsFalse(g.isVisited(node)) {
			g.nodes = append(g.nodes, node)
		}
	}
	reached := 1
	for done := 0; done < reached; done++ {
		for i := reached; i < len(g.nodes); i++ {
			if !e.IsFalse(edge(g.nodes[done], g.nodes[i])) {
				g.nodes[reached], g.nodes[i] = g.nodes[i], g.nodes[reached]
				reached++
			}
		}
	}
	if reached == len(g.nodes) {
		return true
	}
	clear(g.marked)
	for _, node := range g.nodes[:reached] {
		g.marked[node] = true
	}
	g.reason = append(g.reason[:0], g.isVisited(root))
	for node, marked := range g.marked {
		if !marked && e.IsFalse(g.isVisited(node)) {
			g.reason = append(g.reason, g.isVisited(node).Not())
		}
	}
	for _, from := range g.nodes[:reached] {
		for _, to := range g.nodes[reached:] {
			g.reason = append(g.reason, edge(from, to).Not())
		}
	}
	return g.skipUnmarked(e)
}
