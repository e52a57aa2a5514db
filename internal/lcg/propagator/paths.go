package propagator

import "github.com/starfold/starfold/internal/lcg"

// A Closing says which cycles successors may form.
type Closing uint8

// The closings.
const (
	Never       Closing = iota // A successor of -1 ends a path.
	ThroughAll                 // one cycle through all nodes
	ThroughSome                // at most one, and the other nodes follow themselves
)

// Paths posts which cycles the successors may form. They must be node numbers, and differ by
// another constraint. It joins fixed paths in constant time (Caseau and Laburthe), and unlike
// [Circuit] needs no literal for each edge.
func Paths(e *lcg.Engine, successors []view, closing Closing) {
	p := &paths{successors: successors, closing: closing, nodes: make([]pathNode, len(successors))}
	for i := range p.nodes {
		p.nodes[i] = pathNode{first: int64(i), last: int64(i)}
	}
	p.watch(e.Add(p, lcg.Cheap), e, successors)
}

type paths struct {
	fixings
	successors []view
	closing    Closing
	nodes      []pathNode
	links      int64
}

// A pathNode knows the first node of the path that it ends, and the last of the one that it
// begins. Each is -1 once it does not.
type pathNode struct{ first, last int64 }

func (p *paths) Propagate(e *lcg.Engine) bool {
	for _, from := range p.drain() {
		next := p.successors[from]
		if to := e.Min(next); e.IsFixed(next) && to >= 0 && p.nodes[from].first >= 0 && p.nodes[to].last >= 0 && !p.link(e, int64(from), to) {
			return false
		}
	}
	return true
}

func (p *paths) link(e *lcg.Engine, from, to int64) bool {
	first, last := p.nodes[from].first, p.nodes[to].last
	e.Store(&p.nodes[from].first, -1)
	e.Store(&p.nodes[to].last, -1)
	e.Store(&p.links, p.links+1)
	missing := int64(len(p.nodes)) - p.links
	switch {
	case first != to:
		e.Store(&p.nodes[last].first, first)
		e.Store(&p.nodes[first].last, last)
		mayClose := p.closing == ThroughSome || p.closing == ThroughAll && missing == 1 && p.length(e, first) == len(p.nodes)
		return mayClose || e.Remove(p.successors[last], first, e.Later(int32(first)))
	case p.closing == ThroughSome:
		return from == to || p.skipOthers(e, first)
	}
	return p.closing == ThroughAll && missing == 0 && p.length(e, first) == len(p.nodes) || e.Fail(e.Later(int32(first)))
}

// length counts the nodes of the path or cycle that begins with one.
func (p *paths) length(e *lcg.Engine, first int64) int {
	n := 1
	for node := first; p.nodes[node].first < 0 && e.Min(p.successors[node]) != first; n++ {
		node = e.Min(p.successors[node])
	}
	return n
}

func (p *paths) skipOthers(e *lcg.Engine, first int64) bool {
	isOnCycle, why := make([]bool, len(p.nodes)), e.Later(int32(first))
	for node := first; !isOnCycle[node]; node = e.Min(p.successors[node]) {
		isOnCycle[node] = true
	}
	for node, next := range p.successors {
		if !isOnCycle[node] && (!e.SetMin(next, int64(node), why) || !e.SetMax(next, int64(node), why)) {
			return false
		}
	}
	return true
}

// Explain names the fixed edges from a node on.
func (p *paths) Explain(past lcg.Past, first int32, reason []lit) []lit {
	node := int64(first)
	for range p.nodes {
		next := p.successors[node]
		if node = past.Min(next); node != past.Max(next) {
			break
		}
		if reason = append(reason, past.AtLeast(next, node), past.AtMost(next, node)); node == int64(first) || node < 0 {
			break
		}
	}
	return reason
}
