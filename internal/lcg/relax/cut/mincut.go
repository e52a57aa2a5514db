package cut

import "container/heap"

type edge struct {
	a, b   int32
	weight float64
}

// groups partitions the nodes of a graph. Each group is known by one of its nodes.
type groups struct {
	leader  []int32   // by node
	members [][]int32 // by leader, and empty for other nodes

	// Scratch for lastTwoByAdjacency, by leader.
	links      [][]link
	attachment []float64
	isOrdered  []bool
}

type link struct {
	group  int32
	weight float64
}

// joinedBy returns the components formed by the edges of at least some weight.
func joinedBy(nodes int, edges []edge, weight float64) *groups {
	g := &groups{
		leader: make([]int32, nodes), members: make([][]int32, nodes),
		links: make([][]link, nodes), attachment: make([]float64, nodes), isOrdered: make([]bool, nodes),
	}
	for node := range int32(nodes) {
		g.leader[node], g.members[node] = node, []int32{node}
	}
	for _, e := range edges {
		if e.weight >= weight {
			g.join(e.a, e.b)
		}
	}
	return g
}

func (g *groups) join(a, b int32) {
	large, small := g.leader[a], g.leader[b]
	if large == small {
		return
	}
	if len(g.members[large]) < len(g.members[small]) {
		large, small = small, large
	}
	for _, node := range g.members[small] {
		g.leader[node] = large
	}
	g.members[large], g.members[small] = append(g.members[large], g.members[small]...), nil
}

// lastTwoByAdjacency is one phase of Stoer and Wagner's minimum cut. It orders
// the groups of one component, always taking the one most attached to those
// before it. No cut between the last two is lighter than the one around the
// last, whose weight it returns. It fails if no edge links two groups.
func (g *groups) lastTwoByAdjacency(edges []edge) (previous, last int32, weight float64, ok bool) {
	clear(g.attachment)
	clear(g.isOrdered)
	for i := range g.links {
		g.links[i] = g.links[i][:0]
	}
	for _, e := range edges {
		if a, b := g.leader[e.a], g.leader[e.b]; a != b {
			g.links[a] = append(g.links[a], link{b, e.weight})
			g.links[b] = append(g.links[b], link{a, e.weight})
			last, ok = a, true
		}
	}
	if !ok {
		return 0, 0, 0, false
	}
	for queue := (heaviestFirst{{group: last}}); len(queue) > 0; {
		next := heap.Pop(&queue).(link).group
		if g.isOrdered[next] {
			continue
		}
		g.isOrdered[next] = true
		previous, last = last, next
		for _, l := range g.links[next] {
			if !g.isOrdered[l.group] {
				g.attachment[l.group] += l.weight
				heap.Push(&queue, link{l.group, g.attachment[l.group]})
			}
		}
	}
	return previous, last, g.attachment[last], true
}

type heaviestFirst []link

func (h heaviestFirst) Len() int           { return len(h) }
func (h heaviestFirst) Less(i, j int) bool { return h[i].weight > h[j].weight }
func (h heaviestFirst) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *heaviestFirst) Push(l any)        { *h = append(*h, l.(link)) }

func (h *heaviestFirst) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
