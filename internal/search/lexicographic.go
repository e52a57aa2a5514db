package search

import (
	"context"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/team"
	"github.com/starfold/starfold/model"
)

// lexicographic optimises one objective after another. Each stage is a model of its own, in
// which the earlier ones are constants. Bounds and gaps are about the first.
type lexicographic struct {
	Solver // of the present stage

	ctx     context.Context
	options Options
	model   *model.Model
	stage   int
	best    model.Assignment
	earlier team.Effort
}

// stageModel asks for a solution that first differs from the best at the present objective.
func (l *lexicographic) stageModel() *model.Model {
	m := l.model.Clone()
	for i, o := range l.model.Objectives() {
		value, _ := o.Term.Eval(l.best)
		switch {
		case i < l.stage:
			m.Add(model.Eq(o.Term, model.Const(value)))
		case i > l.stage || l.best == nil:
			m.Add(model.Eq(o.Term, o.Term)) // It has to be defined.
		case o.Maximize:
			m.Add(model.Gt(o.Term, model.Const(value)))
		default:
			m.Add(model.Lt(o.Term, model.Const(value)))
		}
	}
	m.Optimize(l.model.Objectives()[l.stage])
	return m
}

func (l *lexicographic) Next() (_ model.Assignment, found bool, err error) {
	for {
		solution, found, err := l.Solver.Next()
		if found {
			l.best = solution
		}
		if found || err != nil || l.best == nil || l.stage == len(l.model.Objectives())-1 {
			return solution, found, err
		}
		if bound, _ := l.Bound(); bound != l.firstValue() {
			return nil, false, nil // It is within the gap.
		}
		l.Close()
		l.stage++
		l.options.Gap, l.options.Cutoff = Gap{}, nil
		next, _, err := New(audit.With(l.ctx, nil), l.stageModel(), l.options)
		if err != nil {
			return nil, false, err
		}
		l.Solver, l.earlier = next, l.Effort()
	}
}

func (l *lexicographic) firstValue() int64 {
	objective, _ := l.model.Objective()
	value, _ := objective.Eval(l.best)
	return value
}

func (l *lexicographic) Bound() (_ int64, isKnown bool) {
	if l.stage == 0 {
		return l.Solver.Bound()
	}
	return l.firstValue(), true
}

func (l *lexicographic) Effort() team.Effort { return l.earlier.Plus(l.Solver.Effort()) }
