package starfold

import (
	"context"
	"slices"

	"github.com/starfold/starfold/internal/search"
	"github.com/starfold/starfold/model"
)

// A Solver solves one model again and again under assumptions, and keeps what it learns from
// each call for the next. It works on one thread, and eliminates no variables. It must not be
// used by two goroutines at once.
type Solver struct {
	model   *model.Model
	options []Option
	session *search.Session
}

// NewSolver returns one for m as it is now.
func NewSolver(m *model.Model, options ...Option) (*Solver, error) {
	if err := newRun(context.Background(), m, options).validate(); err != nil {
		return nil, err
	}
	s := &Solver{model: m.Clone(), options: slices.Clone(options)}
	s.session = search.NewSession(s.model)
	for _, c := range m.Constraints() {
		s.session.Post(search.Always, c)
	}
	for _, o := range m.Objectives()[min(len(m.Objectives()), 1):] {
		s.session.Post(search.Always, model.Eq(o.Term, o.Term)) // It has to be defined.
	}
	return s, nil
}

// Solve is [Solve] with some more constraints, for this call only. If there is no solution,
// the result's Core says which of them are to blame.
func (s *Solver) Solve(ctx context.Context, assumptions ...model.Constraint) (Result, error) {
	m := s.model.Clone()
	m.Add(assumptions...)
	r := newRun(ctx, m, s.options)
	if err := r.validate(); err != nil {
		return Result{}, err
	}
	guards := make([]search.Guard, len(assumptions))
	for i, c := range assumptions {
		guards[i] = s.session.NewGuard()
		s.session.Post(guards[i], c)
	}
	defer func() {
		for _, g := range guards {
			s.session.Retract(g)
		}
	}()
	answer, err := r.ask(s.session, guards, 0)
	for i, g := range guards { // The core is in their order.
		if len(answer.Core) > 0 && answer.Core[0] == g {
			r.result.Core, answer.Core = append(r.result.Core, i), answer.Core[1:]
		}
	}
	if r.result.Status == Optimal && len(m.Objectives()) > 1 {
		// The kept engine has settled the first. The others each need a search of their own.
		first, _ := m.Objective()
		m.Add(model.Eq(first, model.Const(r.result.Objective)))
		result, err := Solve(ctx, m, append(slices.Clip(s.options), WithGap(0, 0))...)
		if result.Solution != nil {
			result.Bound = result.Objective
			return result, err
		}
		r.result.Status = Satisfiable
		return r.finish(), err
	}
	return r.finish(), err
}
