package cut

import (
	"cmp"
	"slices"
)

// An Arc is part of a circuit if its literal is true.
// One from a node to itself means that the node is left out.
type Arc struct {
	From, To int32
	Literal  Literal
}

// Subtours looks for sets of nodes that the point does not leave often enough
// (Dantzig, Fulkerson and Johnson). In a solution each node has exactly one of
// the given arcs out and one in, and the nodes that are not left out form one circuit.
func (s *Separator) Subtours(p *Point, nodes int, arcs []Arc) {
	deadline := s.deadline(nodes + len(arcs))
	s.spend(4*len(arcs) + 4*ticksPerSorted*nodes)
	c := newCircuit(p, nodes, arcs)
	offerGroups := func(g *groups) (isCut bool) {
		for _, set := range g.members {
			if len(set) > 1 && s.ticks <= deadline {
				isCut = s.offerSubtour(p, c, set) || isCut
			}
		}
		return isCut
	}
	if offerGroups(joinedBy(nodes, c.support, 0)) {
		return
	}
	// A least cut need not split an edge that is fully used (Padberg and Rinaldi).
	g := joinedBy(nodes, c.support, 1-tolerance)
	offerGroups(g)
	for s.ticks <= deadline {
		s.spend(30 * (nodes + len(c.support)))
		previous, last, weight, ok := g.lastTwoByAdjacency(c.support)
		if !ok {
			return
		}
		// An edge stands for both directions, and a circuit crosses a cut twice.
		if weight < 2-minEfficacy {
			s.offerSubtour(p, c, g.members[last])
		}
		g.join(previous, last)
	}
}

type circuit struct {
	arcsFrom [][]Arc   // by node
	absence  []float64 // by node: how far the point leaves it out
	surest   []int32   // the nodes, least absent first
	support  []edge    // the pairs of nodes that the point connects
	isInSet  []bool    // by node; all false between cuts
}

func newCircuit(p *Point, nodes int, arcs []Arc) *circuit {
	c := &circuit{arcsFrom: make([][]Arc, nodes), absence: make([]float64, nodes), isInSet: make([]bool, nodes)}
	edgeOf := map[[2]int32]int{}
	for _, arc := range arcs {
		c.arcsFrom[arc.From] = append(c.arcsFrom[arc.From], arc)
		truth := p.truth(arc.Literal)
		if arc.From == arc.To {
			// The tolerance breaks ties for nodes that can never be left out.
			c.absence[arc.From] += truth + tolerance
		} else if truth > tolerance {
			ends := [2]int32{min(arc.From, arc.To), max(arc.From, arc.To)}
			if _, ok := edgeOf[ends]; !ok {
				edgeOf[ends] = len(c.support)
				c.support = append(c.support, edge{a: ends[0], b: ends[1]})
			}
			c.support[edgeOf[ends]].weight += truth
		}
	}
	for node := range int32(nodes) {
		c.surest = append(c.surest, node)
	}
	slices.SortFunc(c.surest, c.compareAbsence)
	return c
}

func (c *circuit) compareAbsence(a, b int32) int {
	return cmp.Or(cmp.Compare(c.absence[a], c.absence[b]), cmp.Compare(a, b))
}

// markSmallerSide marks and returns the set or its complement. A circuit
// leaves both equally often, and the smaller has fewer arcs to write down.
func (c *circuit) markSmallerSide(set []int32) []int32 {
	for _, node := range set {
		c.isInSet[node] = true
	}
	if 2*len(set) <= len(c.isInSet) {
		return set
	}
	var others []int32
	for node, wasInSet := range c.isInSet {
		c.isInSet[node] = !wasInSet
		if !wasInSet {
			others = append(others, int32(node))
		}
	}
	return others
}

// offerSubtour says that some arc leaves the set, unless the surest node
// inside it or the surest outside it is left out.
func (s *Separator) offerSubtour(p *Point, c *circuit, set []int32) bool {
	s.spend(2 * len(set))
	set = c.markSmallerSide(set)
	if len(set) == 0 {
		return false
	}
	inside := slices.MinFunc(set, c.compareAbsence)
	outside := c.surest[slices.IndexFunc(c.surest, func(node int32) bool { return !c.isInSet[node] })]
	var staying, leaving []Literal
	for _, node := range set {
		for _, arc := range c.arcsFrom[node] {
			if c.isInSet[arc.To] {
				staying = append(staying, arc.Literal)
			} else {
				leaving = append(leaving, arc.Literal)
			}
		}
	}
	for _, node := range set {
		c.isInSet[node] = false
	}
	s.spend(2*(len(staying)+len(leaving)) + len(c.arcsFrom[outside]))

	// Each node has one arc out, so staying + leaving = len(set): either will do.
	d := &s.draft
	d.reset(p)
	literals, coefficient := leaving, int64(-1)
	d.limit = -1
	if len(staying) < len(leaving) {
		literals, coefficient = staying, 1
		d.limit += int64(len(set))
	}
	for _, l := range literals {
		d.addLiteral(l, coefficient)
	}
	for _, node := range [...]int32{inside, outside} {
		for _, arc := range c.arcsFrom[node] {
			if arc.To == node {
				d.addLiteral(arc.Literal, -1)
			}
		}
	}
	return s.offer(p, Subtour)
}
