package search

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// ErrUnsound means that two answers on the way to an explanation contradict each other.
var ErrUnsound = errors.New("the search contradicts itself")

// An Explanation has a solution or a conflict, or neither if the search stopped early.
type Explanation struct {
	Solution model.Assignment
	// Conflict lists members in the order of the model, each as the positions of its constraints.
	Conflict  [][]int
	IsMinimal bool
}

// A question to a session may take leastPatience failures, and patienceFactor times those of
// the ordinary search. Beyond that, elimination or the network is likely to be the faster way.
const leastPatience, patienceFactor = 1000, 2

// An explainer shrinks a set of members that has no solution. Sets are sorted.
type explainer struct {
	ctx      context.Context
	options  Options
	members  *members
	conflict []int
	patience int64
}

// Explain finds a minimal set of members of m that has no solution. A member is all the
// constraints with one origin, or one without. The objective, hints and projection are ignored.
// With an error comes the smallest set so far.
func Explain(ctx context.Context, m *model.Model, o Options) (Explanation, error) {
	o = Options{KeepVariables: o.KeepVariables, Algorithm: o.Algorithm, Seed: o.Seed, Threads: o.Threads, Progress: o.Progress}
	// Parts number their variables afresh, and no audit has a witness for a conflict.
	e := &explainer{ctx: audit.With(ctx, nil), options: o, members: newMembers(m)}
	all := e.members.all()
	whole := e.members.partOf(all)
	switch solved, err := e.solve(whole); {
	case err != nil:
		return Explanation{}, err
	case solved:
		return Explanation{Solution: e.members.values}, nil
	}
	e.conflict = all
	isMinimal, err := e.shrink(whole)
	if errors.Is(err, ErrUnsound) {
		return Explanation{}, err
	}
	result := Explanation{IsMinimal: isMinimal && err == nil}
	for _, member := range e.conflict {
		result.Conflict = append(result.Conflict, e.members.constraints[member])
	}
	return result, err
}

// shrink narrows the conflict, of which p is the part, while that gains much, and then minimises it.
func (e *explainer) shrink(p *part) (isMinimal bool, err error) {
	for before := len(e.conflict); ; before, p = len(e.conflict), e.members.partOf(e.conflict) {
		if err := e.narrow(p); err != nil {
			return false, err
		}
		if len(e.conflict) <= fewMembers || staleFactor*len(e.conflict) > before {
			break
		}
	}
	isMinimal, err = e.minimise()
	if err != nil {
		return false, err
	}
	// An ordinary search confirms what cores and the way back from presolve have claimed.
	solved, err := e.solve(e.members.partOf(e.conflict))
	switch {
	case solved:
		return false, fmt.Errorf("%w: the conflict has a solution", ErrUnsound)
	case isBeyondEngines(err):
		return isMinimal, nil
	}
	return isMinimal, err
}

// solve runs the ordinary search, and leaves any solution with the members.
func (e *explainer) solve(p *part) (solved bool, err error) {
	ctx, cancel := e.ctx, func() {}
	if e.options.Threads > 1 {
		ctx, cancel = context.WithCancel(ctx)
	}
	defer cancel()
	s, _, err := New(ctx, p.Model, e.options)
	if err != nil {
		return false, err
	}
	defer s.Close()
	defer cancel() // Close waits for the threads.
	solution, solved, err := s.Next()
	if solved {
		e.members.adopt(p, solution)
	}
	e.patience = max(e.patience, leastPatience+patienceFactor*s.Effort().Failures)
	return solved, err
}

// narrow is given the part of the conflict. It presolves that, finds a core of the reduced
// constraints, and keeps the members that the core rests on. If it finds none, all stay.
func (e *explainer) narrow(p *part) error {
	// A thorough presolve finds the conflicts of arc consistency, as the network does.
	reduction, err := presolve.Model(e.ctx, p.Model, presolve.Options{
		Algorithm: e.options.Algorithm, KeepVariables: e.options.KeepVariables, Thorough: !isAboutBounds(p.Model), Track: true,
	})
	var core []int
	if err == nil && reduction.Model != nil {
		core, err = e.coreOf(reduction.Model)
	}
	if err != nil || reduction.Model != nil && core == nil {
		return unlessBeyondEngines(err)
	}
	e.conflict = nil
	for _, constraint := range reduction.Conflict(core) {
		e.conflict = append(e.conflict, p.owners[constraint])
	}
	slices.Sort(e.conflict)
	e.conflict = slices.Compact(e.conflict)
	return nil
}

// coreOf returns constraints of m that have no solution, or nil if patience runs out.
func (e *explainer) coreOf(m *model.Model) (core []int, err error) {
	// Beyond this many, neighbours share a guard. The core is then coarser, but each guard costs
	// a variable, a decision after each restart, and a literal in learnt clauses.
	const mostGuards = 512
	shared := 1 + m.NumConstraints()/mostGuards
	g := newGuarded(m, func(constraint int) int { return constraint / shared })
	a, labels, err := g.ask(e, g.labels)
	if a.Solution != nil {
		return nil, fmt.Errorf("%w: the reduced conflict has a solution", ErrUnsound)
	}
	for _, label := range labels {
		for i := label * shared; i < min((label+1)*shared, m.NumConstraints()); i++ {
			core = append(core, i)
		}
	}
	return core, err
}

// isBeyondEngines holds for the errors that a part can have although the whole has none:
// it lacks constraints that narrowed the domains, and a guard adds to a constraint.
func isBeyondEngines(err error) bool {
	return errors.Is(err, ErrUnsupported) || errors.Is(err, model.ErrOverflow)
}

func unlessBeyondEngines(err error) error {
	if isBeyondEngines(err) {
		return nil
	}
	return err
}

// guarded is a session with the constraints of a model under guards, which go by labels.
type guarded struct {
	session *Session
	labels  []int
	guards  map[int]Guard
}

func newGuarded(m *model.Model, labelOf func(constraint int) int) *guarded {
	g := &guarded{session: NewSession(m), guards: map[int]Guard{}}
	for i, c := range m.Constraints() {
		label := labelOf(i)
		if g.guards[label] == nil {
			g.labels, g.guards[label] = append(g.labels, label), g.session.NewGuard()
		}
		g.session.Post(g.guards[label], c)
	}
	return g
}

// ask solves under some labels, and also returns those of the core.
func (g *guarded) ask(e *explainer, labels []int) (_ Answer, core []int, err error) {
	q := Question{Failures: e.patience, Seed: e.options.Seed, Progress: e.options.Progress}
	for _, label := range labels {
		q.Guards = append(q.Guards, g.guards[label])
	}
	a, err := g.session.Solve(withFewLiterals(e.ctx), q)
	inCore := map[Guard]bool{}
	for _, guard := range a.Core {
		inCore[guard] = true
	}
	return a, slices.DeleteFunc(slices.Clone(labels), func(label int) bool { return !inCore[g.guards[label]] }), err
}

// withFewLiterals makes an engine quick to build. Most of its constraints will turn out to
// play no part, and clauses for each of their values would cost more than the search.
func withFewLiterals(ctx context.Context) context.Context {
	t := *threshold.Of(ctx)
	t.EagerLiterals = min(t.EagerLiterals, t.ExplainLiterals)
	return threshold.With(ctx, &t)
}
