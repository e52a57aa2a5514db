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

// audit checks one step of a rule.
func (p *problem) audit(step string, keeps func(witness model.Assignment) bool) {
	if w := audit.Of(p.ctx); w.IsActive() && !keeps(w.Values) {
		w.Fail("presolve, "+step, p.describeCurrent())
	}
}

// auditParameter gives a new variable t its value, for x = scale·t + offset.
func (p *problem) auditParameter(x model.Var, scale, offset int64) {
	if w := audit.Of(p.ctx); w != nil {
		p.record.witness = append(slices.Clip(w.Values), (w.Values[x.Index()]-offset)/scale)
		p.ctx = audit.With(p.ctx, p.record.witness)
	}
}

// auditSwitch gives a new variable the truth of a constraint.
func (p *problem) auditSwitch(meaning model.Constraint) {
	if w := audit.Of(p.ctx); w != nil {
		p.record.witness = append(slices.Clip(w.Values), 0)
		if meaning.Holds(w.Values) {
			p.record.witness[len(w.Values)] = 1
		}
		p.ctx = audit.With(p.ctx, p.record.witness)
	}
}

// A move takes a solution to one that a rule keeps.
type move struct {
	variable model.Var
	to       model.Expr
}

// auditMoves moves the witness, which must still be a solution then, and no worse.
func (p *problem) auditMoves(step string, moves []move) {
	w := audit.Of(p.ctx)
	if !w.IsActive() || len(moves) == 0 {
		return
	}
	moved := model.Assignment(slices.Clone(w.Values))
	for _, m := range moves {
		moved[m.variable.Index()], _ = m.to.Eval(moved)
	}
	p.record.complete(moved)
	p.record.witness, p.ctx = moved, audit.With(p.ctx, moved)
	p.audit(step, func(a model.Assignment) bool {
		return p.source.Check(a[:p.record.originals]) == nil && !isWorse(p.source, a, w.Values)
	})
}

func isWorse(m *model.Model, a, than model.Assignment) bool {
	objective, maximize := m.Objective()
	if objective == nil {
		return false
	}
	value, _ := objective.Eval(a)
	other, _ := objective.Eval(than)
	return value != other && (value < other) == maximize
}

func (p *problem) auditDefinition(d definition) {
	p.audit(fmt.Sprintf("by the rule %q for %s", d.rule, p.vars.Model.Name(d.variable)), func(a model.Assignment) bool {
		return d.eval(a) == a.Value(d.variable)
	})
}

func (p *problem) auditOutcome() {
	p.audit("in finding no solution", func(model.Assignment) bool { return !p.refuted })
	if objective, _ := p.source.Objective(); objective != nil && !p.refuted {
		p.current = unsourced(model.Add(p.goals.objective...))
		p.audit("in rewriting the objective", model.Eq(objective, p.goals.objective[0]).Holds)
	}
}
