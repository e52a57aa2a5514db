package compile

import (
	"context"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/model"
)

// followWitness gives the engine's own variables their values in the witness. It finds them
// in a twin whose variables are fixed, so that no encoding has to say what they mean.
func followWitness(ctx context.Context, m *model.Model, p *Program) {
	w := audit.Of(ctx)
	if !w.IsActive() {
		return
	}
	ctx = audit.With(context.WithoutCancel(ctx), nil)
	if twin := atWitness(ctx, m, w); twin != nil {
		p.Engine.Follow(w, twin)
		return
	}
	for _, c := range m.Constraints() {
		alone := m.Clone()
		alone.Truncate(m.NumVars(), 0)
		alone.Add(c)
		if atWitness(ctx, alone, w) == nil {
			w.Fail("compiling, or propagating fixed values", m.Format(c))
		}
	}
	w.Fail("compiling, or propagating fixed values", "several constraints together, the objective or a hint")
}

// atWitness returns an engine for m that is at the witness, or nil if it cannot get there.
func atWitness(ctx context.Context, m *model.Model, w *audit.Witness) *lcg.Engine {
	p, err := Model(ctx, m, nil)
	if err != nil {
		return nil
	}
	if !p.reach(w.Values) {
		return nil
	}
	return p.Engine
}

// reach takes the engine to the values, and reports whether they are a solution.
func (p *Program) reach(values []int64) bool {
	e := p.Engine
	var fixed []lit
	for x, v := range p.Variables {
		fixed = append(fixed, e.GreaterOrEqual(v, values[x]), e.LessOrEqual(v, values[x]))
	}
	if e.Solve(lcg.Assumptions{Given: fixed}, lcg.Unlimited, nil) != lcg.Solved {
		return false
	}
	if o := p.Goal.Objective; o != nil {
		cost := int64(0)
		for _, term := range o.Costs {
			cost += e.Min(term)
		}
		e.SetMax(o.Limit, cost, lcg.Given)
	}
	return true
}

// Follow audits a program that has been extended and searched, which has no twin.
func (p *Program) Follow(ctx context.Context) {
	w := audit.Of(ctx)
	p.Engine.Follow(nil, nil)
	if !w.IsActive() {
		return
	}
	p.Engine.Resume(context.WithoutCancel(ctx))
	if !p.reach(w.Values) {
		w.Fail("an earlier call", "an engine that is kept between calls")
	}
	p.Engine.Follow(w, p.Engine)
	p.Engine.Resume(ctx)
}
