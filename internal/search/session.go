package search

import (
	"context"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/team"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// A Session answers questions about constraints that come and go, on one engine. Clauses and
// phases carry over from each to the next. It eliminates no variables.
type Session struct {
	source *model.Model
	posts  []post
	// engine is nil until a question needs it, and after a call that may have left it half built.
	engine *sessionEngine
	// The sizes of the posts that are in force, and of those that are retracted.
	live, garbage int
}

// A Guard switches constraints on for the questions that name it.
type Guard = *guard

type guard struct {
	size                     int
	isRetracted, isCommitted bool
}

// Always is the guard of constraints that hold in every question.
var Always Guard

type post struct {
	guard      Guard
	constraint model.Constraint
}

// NewSession returns one without constraints, on the variables that m has or will have.
// Those may be taken back, once the constraints on them are.
func NewSession(m *model.Model) *Session { return &Session{source: m} }

// NewGuard returns one without constraints.
func (*Session) NewGuard() Guard { return new(guard) }

// Post adds valid constraints. They reach the engine with the next question.
func (s *Session) Post(g Guard, constraints ...model.Constraint) {
	for _, c := range constraints {
		size := 1 + len(c.Scope())
		s.posts, s.live = append(s.posts, post{g, c}), s.live+size
		if g != Always {
			g.size += size
		}
	}
}

// Retract takes the constraints of a guard back for good.
func (s *Session) Retract(g Guard) {
	g.isRetracted, s.live, s.garbage = true, s.live-g.size, s.garbage+g.size
	s.engine.settle(g)
}

// Commit makes the constraints of a guard hold in every later question.
func (s *Session) Commit(g Guard) {
	g.isCommitted = true
	s.engine.settle(g)
}

// A Question asks for a solution under some guards.
type Question struct {
	Guards []Guard
	// Objective, if set, asks for the best one, or for one within the gap.
	Objective model.Expr
	Maximize  bool
	Gap       Gap
	// Failures is the most that the answer may take, or 0 for no limit.
	Failures int64
	Seed     uint64
	// Progress, if set, is called now and then.
	Progress func()
}

// An Answer is what a question has shown, even if it ended in an error.
type Answer struct {
	// Solution is nil unless one was found. It has not been checked.
	Solution model.Assignment
	// IsFinal says that the search ended by itself. Without a solution, there is then none
	// under the guards of the Core, which are among those of the question.
	IsFinal bool
	Core    []Guard
	// Bound is a value of the objective that no solution beats, if HasBound.
	Bound     int64
	HasBound  bool
	Solutions int64
	team.Effort
}

// Solve answers a question.
func (s *Session) Solve(ctx context.Context, q Question) (Answer, error) {
	guards := q.Guards
	if q.Objective != nil {
		defined := s.NewGuard()
		s.Post(defined, model.Eq(q.Objective, q.Objective))
		guards = append(slices.Clip(guards), defined)
		defer s.Retract(defined)
	}
	s.collectGarbage(ctx)
	// A panic or an error in here drops the engine.
	e := s.engine
	s.engine = nil
	e, err := e.update(ctx, s, q)
	if err != nil {
		return Answer{}, asUnsupported(err)
	}
	given := []lit{lcg.True} // The first stands for the bound on the objective.
	for _, g := range guards {
		given = append(given, e.literal(g))
	}
	if audit.Enabled {
		e.follow(ctx, guards)
	}
	answer, err := e.answer(q, given)
	if answer.IsFinal && answer.Solution == nil {
		inCore := map[lit]bool{}
		for _, l := range e.Engine.Core() {
			inCore[l] = true
		}
		answer.Core = slices.DeleteFunc(slices.Clone(q.Guards), func(g Guard) bool { return !inCore[e.literal(g)] })
	}
	if err == nil || ctx.Err() != nil {
		s.engine = e
	}
	return answer, asUnsupported(err)
}

// collectGarbage starts afresh once most of the engine is retracted, so that memory stays flat.
func (s *Session) collectGarbage(ctx context.Context) {
	if s.engine == nil || s.garbage+s.engine.lostVariables > s.live+s.source.NumVars()+int(threshold.Of(ctx).SessionGarbage) {
		s.posts = slices.DeleteFunc(s.posts, func(p post) bool { return p.guard != Always && p.guard.isRetracted })
		s.engine, s.garbage = nil, 0
	}
}
