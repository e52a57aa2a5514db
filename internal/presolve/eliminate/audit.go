package eliminate

import (
	"context"
	"fmt"
	"slices"

	"github.com/starfold/starfold/internal/audit"
)

// Follow returns the context for solving the free variables, in which an audit goes on.
func (s *Stars) Follow(ctx context.Context) context.Context {
	w := audit.Of(ctx)
	if w == nil {
		return ctx
	}
	if s.Free.Refuted {
		s.Free.Audit(ctx, "elimination")
		return ctx
	}
	ctx = audit.Select(ctx, s.centres)
	if !slices.Equal(s.Extend(audit.Of(ctx).Values), w.Values) {
		w.Fail("elimination", "the functions of the stars")
	}
	s.Free.Audit(ctx, "renumbering the free variables")
	return ctx
}

// audit checks the domains of some variables and their matrices, after a step.
func (g *graph) audit(step string, variables ...int32) {
	w := audit.Of(g.ctx)
	if !w.IsActive() {
		return
	}
	number := func(x int32) int { return g.problem.Domains[x].Number(w.Values[x]) }
	for _, x := range variables {
		lost := !g.nodes[x].live.Has(number(x))
		for _, id := range g.nodes[x].incident {
			e := &g.edges[id]
			lost = lost || !e.removed() && !e.Allowed.Has(number(e.X), number(e.Y))
		}
		if lost {
			w.Fail("elimination, "+step, fmt.Sprint("the binary constraint on the variables ", variables))
		}
	}
}
