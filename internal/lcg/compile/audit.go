package compile

import (
	"context"
	"slices"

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
	e := p.Engine
	for x, v := range p.Variables {
		e.SetMin(v, w.Values[x], lcg.Given)
		e.SetMax(v, w.Values[x], lcg.Given)
	}
	if found, _, _ := lcg.NewSearch(e, lcg.Goal{}).Run(func() bool { return false }); !found {
		return nil
	}
	if limit := p.Goal.Minimize; limit != nil && !slices.Contains(p.Goal.Costs, *limit) {
		cost := int64(0)
		for _, term := range p.Goal.Costs {
			cost += e.Min(term)
		}
		e.SetMin(*limit, cost, lcg.Given)
	}
	return e
}
