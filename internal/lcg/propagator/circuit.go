package propagator

import "github.com/starfold/starfold/internal/lcg"

// Circuit posts that the nodes that are not their own successor form at most one
// cycle. Successors must be node numbers, and differ by another constraint.
func Circuit(e *lcg.Engine, successors []lcg.Domain) {
	g := &graph{successors: successors, edges: make([][]lit, len(successors)), marked: make([]bool, len(successors))}
	for i := range successors {
		for j := range successors {
			g.edges[i] = append(g.edges[i], successors[i].Literal(int64(j)))
		}
	}
	paths, reach := e.Add((*subtours)(g), lcg.Moderate), e.Add((*connectivity)(g), lcg.Optional)
	for i, d := range successors {
		paths.WatchFixed(d.View, lcg.Always)
		paths.WatchLit(g.isVisited(i), lcg.Always)
		reach.WatchDomain(d.View, lcg.Always)
	}
}

type graph struct {
	successors        []lcg.Domain
	edges             [][]lit
	marked            []bool
	nodes             []int
	entered, followed []bool
	reason            []lit
}

func (g *graph) isVisited(node int) lit { return g.edges[node][node].Not() }

// next returns the successor of a node if it is fixed and another node, or -1.
func (g *graph) next(e *lcg.Engine, node int) int {
	if v := g.successors[node].View; e.IsFixed(v) && e.Min(v) != int64(node) {
		return int(e.Min(v))
	}
	return -1
}

// skipUnmarked leaves every node that is not marked out of the cycle.
func (g *graph) skipUnmarked(e *lcg.Engine) bool {
	why := e.Because(g.reason...)
	for node, marked := range g.marked {
		if !marked && !e.Set(g.isVisited(node).Not(), why) {
			return false
		}
	}
	return true
}

// subtours keeps a fixed path from closing while another node must be visited.
type subtours graph

func (p *subtours) Propagate(e *lcg.Engine) bool {
	g := (*graph)(p)
	g.entered = append(g.entered[:0], make([]bool, len(g.edges))...)
	for node := range g.edges {
		if next := g.next(e, node); next >= 0 {
			g.entered[next] = true
		}
	}
	// Open paths begin where nothing enters. What they leave lies on cycles.
	g.followed = append(g.followed[:0], make([]bool, len(g.edges))...)
	for _, onCycle := range [2]bool{false, true} {
		for start := range g.edges {
			if g.entered[start] == onCycle && !g.followed[start] && g.next(e, start) >= 0 && !g.followPath(e, start) {
				return false
			}
		}
	}
	return true
}

func (g *graph) followPath(e *lcg.Engine, start int) bool {
	clear(g.marked)
	g.reason = g.reason[:0]
	end := start
	for next := g.next(e, end); next >= 0 && !g.marked[end]; end, next = next, g.next(e, next) {
		g.marked[end], g.reason = true, append(g.reason, g.edges[end][next])
		g.followed[end] = true
	}
	if g.marked[end] {
		return g.skipUnmarked(e)
	}
	if e.IsFalse(g.edges[end][start]) {
		return true
	}
	for node, marked := range g.marked {
		if !marked && node != end && e.IsTrue(g.isVisited(node)) {
			g.reason = append(g.reason, g.isVisited(node))
			return e.Set(g.edges[end][start].Not(), e.Because(g.reason...))
		}
	}
	return true
}

func (p *subtours) Outline(_ *lcg.Engine, rows lcg.Rows) { rows.Circuit(p.edges) }
