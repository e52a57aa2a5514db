package network

import (
	"context"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/internal/network/kernel"
)

// A layout holds the domains of a network, as value numbers.
type layout interface {
	// domain returns the values of x. It is not a copy.
	domain(x int32) relation.Set
	// sizes returns the size of each domain after a successful propagate. It is
	// padded for the kernel.
	sizes() []int32
	// assign leaves x only the value a, which it must have.
	assign(x, a int32)
	// remove takes the value a from x, which must have it and another.
	remove(x, a int32)
	// propagate removes unsupported values. On success it appends to fixed each
	// variable that is newly left with one value.
	propagate(fixed []int32) (_ []int32, ok bool)
	// blame returns the constraint at which propagate last failed, and the
	// variable that lost all its values. It returns none if propagate was stopped.
	blame() (constraint, wiped int32)
	// save starts a level, after a successful propagate. restore drops the last.
	save()
	restore()
}

// An arc is a constraint seen from one of its ends.
type arc struct{ neighbour, constraint int32 }

// arcsOf lists the arcs from each variable.
func arcsOf(p *pairwise.Problem) [][]arc {
	arcs := make([][]arc, len(p.Domains))
	arena := make([]arc, 2*len(p.Constraints))
	for x, incident := range p.Incidence() {
		arcs[x], arena = arena[:len(incident)], arena[len(incident):]
		for i, id := range incident {
			arcs[x][i] = arc{p.Constraints[id].Other(int32(x)), id}
		}
	}
	return arcs
}

// reachOf returns, for each variable, the greatest size of its domain at which
// it can still fail to support a value: the most conflicts that any value of a
// neighbour has with it. Under ≠ that is 1.
func reachOf(ctx context.Context, p *pairwise.Problem) []int32 {
	reach := make([]int32, len(p.Domains))
	known := map[*relation.Matrix]int32{}
	for i := range p.Constraints {
		c := &p.Constraints[i]
		if ctx.Err() != nil {
			break
		}
		for _, x := range [2]int32{c.X, c.Y} {
			toX := c.From(c.Other(x))
			isSmall := toX.Rows() <= kernel.DenseLimit
			conflicts, isKnown := known[toX]
			if !isKnown {
				for b := range toX.Rows() {
					conflicts = max(conflicts, int32(toX.Columns()-toX.Row(b).Len()))
				}
				if !isSmall {
					known[toX] = conflicts
				}
			}
			reach[x] = max(reach[x], conflicts)
		}
	}
	return reach
}

// paddedForBest is the length of the lists that kernel.Best reads.
func paddedForBest(n int) int { return 2 * kernel.Pad((n+2)/2) }
