package network

import (
	"math/bits"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/model"
)

// A clique is a set of variables that must all differ. It is implied by the
// constraints, and filtered by matching (Régin), on one word of values.
type clique struct {
	members []cliqueMember
	// Being implied, a clique that prunes nothing can be skipped for a while.
	idleRuns, sleep int32
}

type cliqueMember struct {
	variable int32
	word     *uint64 // its domain
	seen     uint64  // that word when the clique was last filtered
	values   uint64  // the same, in the clique's numbering
	match    uint64  // the value it was last matched with, as a bit
	numbers  []uint8 // the clique's number for each of its values
}

func newClique(p *pairwise.Problem, variables []int32, values model.Domain) clique {
	var c clique
	shared := pairwise.NewDomain(values)
	for _, x := range variables {
		m := cliqueMember{variable: x}
		for value := range p.Domains[x].Set.All() {
			m.numbers = append(m.numbers, uint8(shared.Number(value)))
		}
		c.members = append(c.members, m)
	}
	return c
}

// refresh reads the domains, and reports whether any changed.
func (c *clique) refresh() (changed bool) {
	for i := range c.members {
		m := &c.members[i]
		if *m.word == m.seen {
			continue
		}
		for flipped := *m.word ^ m.seen; flipped != 0; flipped &= flipped - 1 {
			m.values ^= 1 << (m.numbers[bits.TrailingZeros64(flipped)] & 63)
		}
		m.seen, changed = *m.word, true
	}
	return changed
}

// markChanged has the clique filtered again even if search comes back to the
// same domains.
func (c *clique) markChanged() { c.members[0].seen, c.members[0].values = 0, 0 }

// filterClique leaves each member the values that some matching gives it: those
// that can be freed, or else those of its strongly connected component.
func (s *state) filterClique(c *clique) (removed, ok bool) {
	g := &s.matching
	if unmatched := g.complete(c); unmatched != nil {
		s.degrees.bumpVariable(unmatched.variable)
		for crowd := g.visited; crowd != 0; crowd &= crowd - 1 {
			s.degrees.bumpVariable(g.ownerOf(crowd).variable)
		}
		c.markChanged()
		return false, false
	}
	part := g.reaching(^g.taken, g.taken)
	for rest := g.taken; ; {
		for owned := part & g.taken; owned != 0; owned &= owned - 1 {
			removed = s.keepInClique(g.ownerOf(owned), part) || removed
		}
		if rest &^= part; rest == 0 {
			break
		}
		pivot := rest & -rest
		part = g.reaching(pivot, g.reachable(pivot, rest))
	}
	if removed {
		c.markChanged()
	}
	return removed, true
}

func (s *state) keepInClique(m *cliqueMember, values uint64) (removed bool) {
	if m.values&^values == 0 {
		return false
	}
	for own := m.seen; own != 0; own &= own - 1 {
		if a := bits.TrailingZeros64(own); values>>(m.numbers[a]&63)&1 == 0 {
			s.layout.remove(m.variable, int32(a))
		}
	}
	return true
}

// filterCliques stops at the first clique that removes values, because arc
// consistency is cheaper and should go first.
func (s *state) filterCliques() (removed, ok bool) {
	const patience, longestSleep = 64, 256
	for i := range s.cliques {
		c := &s.cliques[i]
		if c.sleep > 0 && s.cliquesMaySleep {
			c.sleep--
			continue
		}
		if !c.refresh() {
			continue
		}
		if removed, ok = s.filterClique(c); removed || !ok {
			c.idleRuns = 0
			return removed, ok
		}
		c.idleRuns = min(c.idleRuns+1, patience*longestSleep)
		c.sleep = c.idleRuns / patience
	}
	return false, true
}
