package flatzinc

import (
	"context"
	"slices"

	"github.com/starfold/starfold/internal/unbounded"
	"github.com/starfold/starfold/model"
)

// written is a file with wide variables, before any bounds were inferred or invented.
type written struct {
	variables   *model.Model
	constraints []model.Constraint
}

func (r *reader) constraintsRead() []model.Constraint {
	constraints := make([]model.Constraint, len(r.statements))
	for i, s := range r.statements {
		constraints[i] = s.Constraint
	}
	return constraints
}

// boundVariables gives each `var int` the bounds that its constraints imply, and invents
// those that are missing. It reports whether that leaves no solution.
func (r *reader) boundVariables() (isEmpty bool) {
	if !unbounded.HasWide(r.Model) {
		return false
	}
	r.written = &written{r.Model, r.constraintsRead()}
	box := unbounded.New(r.ctx, r.Model, r.written.constraints).FirstBox()
	r.stopIfCancelled()
	r.Model, r.Unbounded = box.Variables(), box.Narrowed()
	for i, c := range box.Constraints() {
		r.statements[i].Constraint = c
	}
	return box.IsEmpty()
}

// Declared returns the problem as the file has it. The model has all but the constraints,
// which could overflow in it: a domain without a bound ends at ±(2⁶³−1). Its variables
// are also those of in.Model, which has the origin of each constraint at the same position.
func (in *Instance) Declared() (*model.Model, []model.Constraint) {
	if in.written != nil {
		return in.written.variables.Clone(), slices.Clone(in.written.constraints)
	}
	var constraints []model.Constraint
	for _, c := range in.Model.Constraints() {
		constraints = append(constraints, c)
	}
	m := in.Model.Clone()
	m.Truncate(m.NumVars(), 0)
	for _, hint := range in.Model.Hints() {
		m.AddHint(hint)
	}
	m.SetRestarts(in.Model.Restarts())
	objective, maximize := in.Model.Objective()
	in.setGoal(m, objective, maximize)
	return m, constraints
}

// IsConclusive reports whether a finished search of the model is proved to settle the
// file's problem too. It takes the optimum if there is an objective, any solution for a
// count or a full list, and nil if there was none.
func (in *Instance) IsConclusive(optimum model.Assignment) bool {
	if len(in.Unbounded) == 0 || in.written == nil {
		return true
	}
	p := unbounded.New(context.Background(), in.written.variables, in.written.constraints)
	switch objective, _ := p.Objective(); {
	case optimum == nil:
		return p.IsCoveredBy(p.FirstBox())
	case objective == nil:
		return p.IsListedBy(p.FirstBox())
	}
	return p.BetterThan(optimum).IsCoveredBy(p.FirstBox())
}
