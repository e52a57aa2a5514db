package network

import (
	"context"
	"slices"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/model"
)

// A cliqueFinder looks for sets of variables that must all differ and have few
// values to share. Arc consistency cannot count, so these make hard cores.
type cliqueFinder struct {
	problem *pairwise.Problem
	unequal [][]arc // the constraints that forbid equal values
	covered []bool  // by constraint: it lies within a clique that was tried
	links   []int32 // by variable: its unequal arcs into the growing clique
	linked  []int32 // the variables with links
	work    int
}

const (
	minCliqueSize   = 3
	maxCliqueValues = 64
	maxCliqueWork   = 1 << 22
	maxCliqueCells  = 1 << 13 // members of all cliques, which each node scans
)

func findCliques(ctx context.Context, p *pairwise.Problem) []clique {
	f := &cliqueFinder{
		problem: p, unequal: make([][]arc, len(p.Domains)),
		covered: make([]bool, len(p.Constraints)), links: make([]int32, len(p.Domains)),
	}
	for id := range p.Constraints {
		if c := &p.Constraints[id]; ctx.Err() == nil && forbidsEqualValues(c, p.Domains[c.X], p.Domains[c.Y]) {
			f.unequal[c.X] = append(f.unequal[c.X], arc{c.Y, int32(id)})
			f.unequal[c.Y] = append(f.unequal[c.Y], arc{c.X, int32(id)})
		}
	}
	var cliques []clique
	cells := 0
	for x, arcs := range f.unequal {
		for _, a := range arcs {
			if f.covered[a.constraint] || f.work > maxCliqueWork || cells > maxCliqueCells || ctx.Err() != nil {
				continue
			}
			members, values := f.grow(int32(x), a.neighbour)
			if isTight(len(members), int(values.Size())) {
				cliques, cells = append(cliques, newClique(p, members, values)), cells+len(members)
			}
		}
	}
	return cliques
}

func isTight(members, values int) bool {
	return members >= minCliqueSize && values <= min(members+members/2, maxCliqueValues)
}

func forbidsEqualValues(c *pairwise.Constraint, dx, dy *pairwise.Domain) bool {
	if max(dx.Len(), dy.Len()) > maxCliqueValues {
		return false
	}
	for a := range dx.Len() {
		b := a
		if dx != dy {
			b = dy.Number(dx.Value(uint64(a)))
		}
		if b >= 0 && c.Allowed.Has(a, b) {
			return false
		}
	}
	return true
}

// grow extends the pair x, y greedily, by the variable with the most links.
func (f *cliqueFinder) grow(x, y int32) (members []int32, values model.Domain) {
	var intervals []model.Interval
	var candidates []int32
	for next := x; next != none; {
		members = append(members, next)
		intervals = slices.AppendSeq(intervals, f.problem.Domains[next].Set.Intervals())
		candidates = f.admit(candidates, members)
		switch {
		case len(members) == 1:
			next = y
		case len(candidates) > 0:
			next = slices.MaxFunc(candidates, func(a, b int32) int { return int(f.links[a] - f.links[b]) })
		default:
			next = none
		}
	}
	for _, z := range f.linked {
		f.links[z] = 0
	}
	f.linked = f.linked[:0]
	for _, member := range members {
		for _, a := range f.unequal[member] {
			f.covered[a.constraint] = f.covered[a.constraint] || slices.Contains(members, a.neighbour)
		}
	}
	return members, model.Union(intervals...)
}

// admit updates the candidates, which differ from every member, for the last
// one. Variables without a common value differ too: elimination drops their
// constraint, because it allows everything.
func (f *cliqueFinder) admit(candidates, members []int32) []int32 {
	last, earlier := members[len(members)-1], members[:len(members)-1]
	before := make([]int32, len(candidates))
	for i, z := range candidates {
		before[i] = f.links[z]
	}
	var fresh []int32
	for _, a := range f.unequal[last] {
		z := a.neighbour
		if f.links[z]++; f.links[z] > 1 {
			continue
		}
		f.linked = append(f.linked, z)
		if !slices.ContainsFunc(earlier, func(member int32) bool { return f.overlap(member, z) }) {
			fresh = append(fresh, z)
		}
	}
	kept := candidates[:0]
	for i, z := range candidates {
		if z != last && (f.links[z] > before[i] || !f.overlap(last, z)) {
			kept = append(kept, z)
		}
	}
	f.work += len(f.unequal[last]) * len(members)
	return append(kept, fresh...)
}

func (f *cliqueFinder) overlap(x, y int32) bool {
	dx, dy := f.problem.Domains[x], f.problem.Domains[y]
	for value := range dx.Set.All() {
		if dy.Set.Contains(value) {
			return true
		}
	}
	return false
}
