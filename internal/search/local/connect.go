package local

import (
	"maps"
	"slices"
)

// newRouter sends each weight to the load for the value of its operand.
func (b *builder) newRouter(operands []id, weights []int64) int32 {
	at := int32(len(b.routers))
	b.routers = append(b.routers, router{loads: map[int64]id{}})
	for i, operand := range operands {
		b.links = append(b.links, link{operand, edge{label: weights[i], router: at}})
	}
	return at
}

// connect lays the edges out by their source.
func (b *builder) connect() {
	for _, l := range b.links {
		b.nodes[l.from].lastEdge++
	}
	var next, top int32
	for i := range b.nodes {
		n := &b.nodes[i]
		n.firstEdge, n.lastEdge, next = next, next, next+n.lastEdge
		top = max(top, n.level)
	}
	b.edges, b.queues = make([]edge, next), make([][]id, top+1)
	for _, l := range b.links {
		b.edges[b.nodes[l.from].lastEdge] = l.edge
		b.nodes[l.from].lastEdge++
	}
	isIndirect := func(e edge) bool { return e.router != 0 || b.nodes[e.to].kind != kindSum || !b.nodes[e.to].isUnused() }
	for at := range id(len(b.nodes)) {
		b.nodes[at].plain = !slices.ContainsFunc(b.edgesOf(at), isIndirect)
	}
	for i := range b.routers {
		r := &b.routers[i]
		keys := slices.Sorted(maps.Keys(r.loads))
		if len(keys) > 0 && plus(keys[len(keys)-1], -keys[0]) < int64(denseSlack*len(keys)) {
			r.base, r.dense = keys[0], make([]id, keys[len(keys)-1]-keys[0]+1)
			for _, key := range keys {
				r.dense[key-r.base] = r.loads[key]
			}
			r.loads = nil
		}
	}
}
