// Package eliminate removes the variables of a binary problem that are functions of others, by the
// variable substitution of Zhang and Yap, "Solving Functional Constraints by
// Variable Substitution and Constraint Elimination".
//
// Names follow the paper: c_ij is the constraint between i and j, it is
// functional on j if each value of i allows at most one value of j, and j is
// then eliminated by substituting i for it in every other constraint c_jk.
package eliminate

import (
	"context"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/presolve/basis"
)

// An Algorithm picks the order of the substitutions.
type Algorithm int

const (
	// LinearElimination is Figure 4 of the paper: O(ed²) for each pass.
	LinearElimination Algorithm = iota
	// VariableElimination is Figure 2 of the paper: O(n²d²).
	VariableElimination
)

// Pairwise brings p into canonical functional form, except where that would
// take too much memory. It leaves p as it was.
//
// One pass of either algorithm is not enough: intersections and smaller
// domains make new functions. So it repeats on what changed until nothing does.
func Pairwise(ctx context.Context, p *pairwise.Problem, algorithm Algorithm) (*Stars, error) {
	return Track(ctx, p, algorithm, nil)
}

// Track is [Pairwise], given what each constraint of p rests on, with the domains at its ends.
// The result then says the same of its own domains and functions.
func Track(ctx context.Context, p *pairwise.Problem, algorithm Algorithm, bases []*basis.Set) (*Stars, error) {
	if p.Refuted {
		return &Stars{Free: p}, nil
	}
	g := newGraph(ctx, p)
	for id, b := range bases {
		g.edges[id].basis = b
	}
	for len(g.changed)+len(g.shrunk) > 0 && !g.stopped() {
		functions := g.examineChanged()
		if algorithm == VariableElimination {
			g.variableElimination(functions)
		} else {
			g.linearElimination(functions)
		}
	}
	return g.stars(), ctx.Err()
}
