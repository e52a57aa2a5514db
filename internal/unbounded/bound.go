package unbounded

import "github.com/starfold/starfold/model"

// Bound returns a value of the objective that no solution can beat, if the intervals give one.
func (p *Problem) Bound() (bound int64, isKnown bool) {
	objective, maximize := p.Objective()
	if objective == nil || p.refuted {
		return 0, false
	}
	span := spans(p.implied).of(objective)
	if bound = span.Min; maximize {
		bound = span.Max
	}
	return bound, !isInfinite(bound)
}

// Beating returns the problem of beating a value of the objective.
func (p *Problem) Beating(value int64) *Problem {
	objective, maximize := p.Objective()
	if maximize {
		return p.With(model.Gt(objective, model.Const(value)))
	}
	return p.With(model.Lt(objective, model.Const(value)))
}
