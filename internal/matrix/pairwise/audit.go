package pairwise

import (
	"context"
	"fmt"

	"github.com/starfold/starfold/internal/audit"
)

// Audit checks that the witness of the context solves p, which is the result of a step.
func (p *Problem) Audit(ctx context.Context, step string) {
	w := audit.Of(ctx)
	if !w.IsActive() {
		return
	}
	if p.Refuted {
		w.Fail(step, "a constraint on one variable or none")
	}
	for x, d := range p.Domains {
		if !d.Set.Contains(w.Values[x]) {
			w.Fail(step, fmt.Sprint("a constraint on variable ", x))
		}
	}
	for _, c := range p.Constraints {
		if !c.Allowed.Has(p.Domains[c.X].Number(w.Values[c.X]), p.Domains[c.Y].Number(w.Values[c.Y])) {
			w.Fail(step, fmt.Sprintf("the constraint on the variables %d and %d", c.X, c.Y))
		}
	}
}
