package cut

import (
	"cmp"
	"slices"
)

// maxIdleMembers is how many literals that are false at the point may join a
// clique. They add nothing to its violation now, but spare later cuts.
const maxIdleMembers = 32

// Conflicts records which literals cannot be true together. The zero value has none.
type Conflicts struct {
	sets    [][]vertex
	setsOf  [][]int32 // by vertex
	entries int
}

// A vertex numbers a literal: twice its column, plus one if it is negated.
type vertex int

func (l Literal) vertex() vertex {
	if l.IsNegated {
		return 2*vertex(l.Column) + 1
	}
	return 2 * vertex(l.Column)
}

func (v vertex) literal() Literal { return Literal{int32(v / 2), v%2 == 1} }
func (v vertex) negation() vertex { return v ^ 1 }

// Add records that at most one of the literals is true. It copies them.
func (g *Conflicts) Add(atMostOne []Literal) {
	set := make([]vertex, len(atMostOne))
	for i, l := range atMostOne {
		v := l.vertex()
		for len(g.setsOf) <= int(max(v, v.negation())) {
			g.setsOf = append(g.setsOf, nil)
		}
		set[i] = v
		g.setsOf[v] = append(g.setsOf[v], int32(len(g.sets)))
	}
	g.sets = append(g.sets, set)
	g.entries += len(set)
}

// Cliques looks for sets of literals that conflict in pairs, yet add up to more
// than 1. It grows one from each fractional literal, always by the truest that fits.
func (s *Separator) Cliques(p *Point, g *Conflicts) {
	deadline := s.deadline(g.entries)
	n := len(g.setsOf)
	s.spend(2 * n)
	c := cliqueSearch{Separator: s, p: p, g: g, marks: make([]int, n)}
	isCovered := make([]bool, n)
	for seed := range rotated(n, s.ticks) {
		if isCovered[seed] || len(g.setsOf[seed]) == 0 || p.distance(vertex(seed).literal().Column) <= tolerance {
			continue
		}
		clique, weight := c.grow(vertex(seed), deadline)
		if weight > 1+tolerance {
			s.draft.reset(p)
			s.draft.limit = 1
			for _, v := range clique {
				s.draft.addLiteral(v.literal(), 1)
				isCovered[v] = true
			}
			s.offer(p, Clique)
		}
		if s.ticks > deadline {
			return
		}
	}
}

type cliqueSearch struct {
	*Separator
	p *Point
	g *Conflicts

	neighbours []vertex // of the vertex last visited
	marks      []int    // by vertex: equal to mark for those neighbours
	mark       int
}

func (c *cliqueSearch) truth(v vertex) float64 { return c.p.truth(v.literal()) }

// visit lists and marks the vertices that conflict with v, itself excepted.
func (c *cliqueSearch) visit(v vertex) {
	c.mark++
	c.marks[v], c.marks[v.negation()] = c.mark, c.mark
	c.neighbours = append(c.neighbours[:0], v.negation())
	for _, set := range c.g.setsOf[v] {
		c.spend(2 + len(c.g.sets[set]))
		for _, other := range c.g.sets[set] {
			if c.marks[other] != c.mark {
				c.marks[other] = c.mark
				c.neighbours = append(c.neighbours, other)
			}
		}
	}
	c.marks[v] = 0
}

func (c *cliqueSearch) grow(seed vertex, deadline int64) (clique []vertex, weight float64) {
	c.visit(seed)
	// The seed's negation would fill the clique to 1, and shut out most others.
	candidates := slices.Clone(c.neighbours[1:])
	clique, weight = []vertex{seed}, c.truth(seed)
	for idle := 0; len(candidates) > 0 && idle < maxIdleMembers && c.ticks <= deadline; {
		c.spend(3 * len(candidates))
		next := slices.MaxFunc(candidates, func(a, b vertex) int { return cmp.Compare(c.truth(a), c.truth(b)) })
		if c.truth(next) <= tolerance {
			if weight <= 1+tolerance {
				break
			}
			idle++
		}
		clique, weight = append(clique, next), weight+c.truth(next)
		c.visit(next)
		candidates = slices.DeleteFunc(candidates, func(v vertex) bool { return c.marks[v] != c.mark })
	}
	return clique, weight
}
