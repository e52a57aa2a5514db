package presolve

import (
	"context"
	"fmt"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/model"
)

// Follow returns the context for solving the reduced model, in which an audit goes on.
func (r *Reduction) Follow(ctx context.Context) context.Context {
	if audit.Of(ctx) == nil {
		return ctx
	}
	values := slices.Clone(r.witness)
	for _, d := range r.definitions {
		values[d.variable.Index()] = r.Model.Domain(d.variable).Min()
	}
	return audit.With(ctx, values)
}

// audit checks one step of the reducer.
func (r *reducer) audit(step string, keeps func(witness model.Assignment) bool) {
	if w := audit.Of(r.ctx); w.IsActive() && !keeps(w.Values) {
		w.Fail("presolve, "+step, r.describeCurrent())
	}
}

// auditParameter gives a new variable t its value, for x = scale·t + offset.
func (r *reducer) auditParameter(x model.Var, scale, offset int64) {
	if w := audit.Of(r.ctx); w != nil {
		r.witness = append(slices.Clip(w.Values), (w.Values[x.Index()]-offset)/scale)
		r.ctx = audit.With(r.ctx, r.witness)
	}
}

func (r *reducer) auditDefinition(d definition) {
	r.audit(fmt.Sprintf("by the rule %q for %s", d.rule, r.work.Name(d.variable)), func(a model.Assignment) bool {
		return d.eval(a) == a.Value(d.variable)
	})
}

func (r *reducer) auditObjective(m *model.Model) {
	if objective, _ := m.Objective(); objective != nil {
		r.current = model.Add(r.objective...)
		r.audit("in rewriting the objective", model.Eq(objective, r.objective[0]).Holds)
	}
}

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
