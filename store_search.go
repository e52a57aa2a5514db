package starfold

import (
	"context"
	"errors"
	"slices"

	"github.com/starfold/starfold/internal/search"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// A storeEngine has the constraints of a store that its searches have seen. Those after a
// mark are under a guard, which a roll back retracts.
type storeEngine struct {
	session *search.Session
	posted  int
	layers  []layer
}

type layer struct {
	first int // of its constraints
	guard search.Guard
}

// follow posts the constraints that came since the last search, and returns the guards in force.
func (e *storeEngine) follow(m *model.Model, marks []savepoint) (guards []search.Guard) {
	if e.session == nil {
		e.session = search.NewSession(m)
	}
	for ; e.posted < m.NumConstraints(); e.posted++ {
		_, isAtMark := slices.BinarySearchFunc(marks, e.posted, func(p savepoint, i int) int { return p.constraints - i })
		if isAtMark || len(e.layers) == 0 && len(marks) > 0 && marks[0].constraints < e.posted {
			e.layers = append(e.layers, layer{e.posted, e.session.NewGuard()})
		}
		guard := search.Always
		if len(e.layers) > 0 {
			guard = e.layers[len(e.layers)-1].guard
		}
		e.session.Post(guard, m.Constraint(e.posted))
	}
	for _, l := range e.layers {
		guards = append(guards, l.guard)
	}
	return guards
}

// rollBack goes back to a number of constraints.
func (e *storeEngine) rollBack(constraints int) {
	for last := len(e.layers) - 1; last >= 0 && e.layers[last].first >= constraints; last-- {
		e.session.Retract(e.layers[last].guard)
		e.layers = e.layers[:last]
	}
	e.posted = min(e.posted, constraints)
}

// commit is for a store without marks.
func (e *storeEngine) commit() {
	for _, l := range e.layers {
		e.session.Commit(l.guard)
	}
	e.layers = nil
}

// ask puts a question to the engine that the store keeps. One that proves hard there starts
// afresh, as elimination, the binary network and threads can then make up for their cost.
func (s *Store) ask(ctx context.Context, extra []model.Constraint, objective model.Expr, maximize bool, options []Option) (Result, error) {
	r := newRun(ctx, &s.model, options)
	if objective != nil || extra != nil {
		r.model = s.Model()
		r.model.Add(extra...)
		if maximize {
			r.model.Maximize(objective)
		} else if objective != nil {
			r.model.Minimize(objective)
		}
	}
	if err := r.validate(); err != nil || r.search == PaperSearch {
		return Solve(ctx, r.model, options...)
	}
	guards := s.engine.follow(&s.model, s.marks)
	session := s.engine.session
	if extra != nil {
		guard := session.NewGuard()
		session.Post(guard, extra...)
		guards = append(guards, guard)
		defer session.Retract(guard)
	}
	answer, err := r.ask(session, guards, threshold.Of(r.ctx).SessionFailures)
	if answer.IsFinal && err == nil || ctx.Err() != nil || errors.Is(err, ErrInternal) {
		return r.finish(), err
	}
	result, err := Solve(ctx, r.model, options...)
	if first := r.result; first.Solution != nil && (result.Solution == nil || result.Objective != first.Objective && (result.Objective < first.Objective) == maximize) {
		result.Status, result.Solution, result.Objective = Satisfiable, first.Solution, first.Objective
	}
	return result, err
}

// Solve is [Solve] on the current state. It goes on from what earlier searches learnt, so
// which solution it finds depends on those.
func (s *Store) Solve(ctx context.Context, options ...Option) (Result, error) {
	return s.ask(ctx, nil, nil, false, options)
}

// Consistent reports whether the store has a solution. It searches.
func (s *Store) Consistent(ctx context.Context, options ...Option) (bool, error) {
	result, err := s.Solve(ctx, options...)
	return result.Status == Satisfiable, err
}

// Feasible returns exactly the values that v has in some solution. It searches, and
// finds one solution for each value.
func (s *Store) Feasible(ctx context.Context, v model.Var, options ...Option) (model.Domain, error) {
	left, err := s.Values(v)
	var values []int64
	// Many values are quicker to list in one search.
	if err == nil && left.Size() > uint64(threshold.Of(ctx).SessionValues) {
		m := s.Model()
		m.Project(v)
		for solution, err := range Solutions(ctx, m, options...) {
			if err != nil {
				return model.Domain{}, err
			}
			values = append(values, solution.Value(v))
		}
		return model.Values(values...), nil
	}
	for err == nil && uint64(len(values)) < left.Size() {
		var result Result
		result, err = s.ask(ctx, []model.Constraint{model.Not(model.In(v, model.Consts(values...)...))}, nil, false, options)
		if result.Solution == nil {
			break
		}
		values = append(values, result.Solution.Value(v))
	}
	if err != nil {
		return model.Domain{}, err
	}
	return model.Values(values...), nil
}

// Count is [Count] on the current state.
func (s *Store) Count(ctx context.Context, options ...Option) (Result, error) {
	return Count(ctx, &s.model, options...)
}

// Minimize finds the solution in which the objective is least. The store keeps no objective.
func (s *Store) Minimize(ctx context.Context, objective model.Expr, options ...Option) (Result, error) {
	return s.optimise(ctx, objective, false, options)
}

// Maximize is Minimize for the greatest value.
func (s *Store) Maximize(ctx context.Context, objective model.Expr, options ...Option) (Result, error) {
	return s.optimise(ctx, objective, true, options)
}

func (s *Store) optimise(ctx context.Context, objective model.Expr, maximize bool, options []Option) (Result, error) {
	if _, err := s.model.Bounds(objective); err != nil {
		return Result{}, err
	}
	return s.ask(ctx, nil, objective, maximize, options)
}

// WhyNot explains why the store would have no solution with some more constraints, as when
// [Store.Add] has refused them. The conflict has those of the store's own that are to blame. It
// is empty if the given ones contradict themselves. If the store has no solution as it is, the
// conflict may be about that.
func (s *Store) WhyNot(ctx context.Context, constraints []model.Constraint, options ...Option) (Explanation, error) {
	asked := model.Origin{Line: 1} // None of the store's has a line.
	m := s.Model()
	m.AddFrom(asked, constraints...)
	why, err := Explain(ctx, m, options...)
	why.Conflict = slices.DeleteFunc(why.Conflict, func(c Culprit) bool { return c.Line == asked.Line })
	return why, err
}

// WhyGone is [Store.WhyNot] for one value of a variable.
func (s *Store) WhyGone(ctx context.Context, v model.Var, value int64, options ...Option) (Explanation, error) {
	return s.WhyNot(ctx, []model.Constraint{model.Eq(v, model.Const(value))}, options...)
}
