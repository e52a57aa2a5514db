package main

import (
	"context"
	"slices"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/unbounded"
	"github.com/starfold/starfold/internal/unbounded/widen"
	"github.com/starfold/starfold/model"
)

// statements are the constraints of a file, apart from its declared domains.
type statements struct {
	variables   *model.Model // without an objective
	constraints []model.Constraint
	origin      func(constraint int) model.Origin
	isWide      bool // The solver cannot hold some domain.
}

func modelStatements(m *model.Model) *statements {
	s := &statements{variables: m.Clone(), origin: m.Origin}
	s.variables.Truncate(m.NumVars(), 0)
	for _, c := range m.Constraints() {
		s.constraints = append(s.constraints, c)
	}
	return s
}

func flatZincStatements(in *flatzinc.Instance) *statements {
	variables, constraints := in.Declared()
	variables.Truncate(variables.NumVars(), 0)
	return &statements{variables, constraints, in.Model.Origin, unbounded.HasWide(variables)}
}

// trialReach bounds the variables that lack bounds, to guess at a conflict. More would
// guess right more often, and let propagation creep for longer.
const trialReach = 1 << 20

// trialModel is the file's own problem unless that is wide.
func (s *statements) trialModel() *model.Model {
	m := s.variables.Clone()
	for x := 0; s.isWide && x < m.NumVars(); x++ {
		d := m.Domain(m.Var(x))
		if max(d.Max(), -d.Min()) > unbounded.Wide {
			centre := min(max(d.Min(), 0), d.Max())
			m.Restrict(m.Var(x), model.Range(max(centre, d.Min()+trialReach)-trialReach, min(centre, d.Max()-trialReach)+trialReach))
		}
	}
	for i, c := range s.constraints {
		m.AddFrom(s.origin(i), c)
	}
	return m
}

// decide finds out whether some of the constraints have a solution, over all integers.
func (e explainer) decide(ctx context.Context, s *statements, constraints []model.Constraint) (explanation, error) {
	if s.isWide {
		answer, err := widen.Solve(ctx, unbounded.New(ctx, s.variables, constraints), widen.Settings{Options: e.options})
		return explanation{status: answer.Status, reason: answer.Reason}, err
	}
	m := s.variables.Clone()
	m.Add(constraints...)
	result, err := starfold.Solve(ctx, m, e.options...)
	return explanation{status: result.Status}, err
}

func (e explainer) explainStatements(ctx context.Context, s *statements) (explanation, error) {
	// An empty domain is read as this, with made-up values that no conflict may rest on.
	for i, c := range s.constraints {
		if call, _ := c.(model.Call); call.Op == model.OpOr && len(call.Args) == 0 {
			return explanation{status: starfold.Unsatisfiable, conflict: []culprit{culpritAt(s.origin(i))}, minimal: true}, nil
		}
	}
	if s.isWide {
		return e.explainWide(ctx, s)
	}
	result, err := starfold.Explain(ctx, s.trialModel(), e.options...)
	found := explanation{status: result.Status, minimal: result.Minimal}
	for _, c := range result.Conflict {
		found.conflict = append(found.conflict, culpritAt(c.Origin))
	}
	return found, err
}

// explainWide takes a conflict within invented bounds as a guess, and proves each step without them.
func (e explainer) explainWide(ctx context.Context, s *statements) (explanation, error) {
	found, err := e.decide(ctx, s, s.constraints)
	if found.status != starfold.Unsatisfiable {
		return found, err
	}
	var all, guess []model.Origin
	parts := map[model.Origin][]model.Constraint{}
	for i, c := range s.constraints {
		origin := s.origin(i)
		if parts[origin] == nil {
			all = append(all, origin)
		}
		parts[origin] = append(parts[origin], c)
	}
	trial := e.guess(ctx, s)
	for _, c := range trial.Conflict {
		guess = append(guess, c.Origin)
	}
	n := narrowing[model.Origin]{ctx: ctx, screen: e.screen, decide: func(members []model.Origin) starfold.Status {
		var constraints []model.Constraint
		for _, origin := range members {
			constraints = append(constraints, parts[origin]...)
		}
		subset, _ := e.decide(ctx, s, constraints) // A subset that the solver refuses stays undecided.
		return subset.status
	}}
	// The solutions that showed the guess to be minimal need no bounds to be solutions.
	n.narrow(all, guess, trial.Minimal)
	slices.SortStableFunc(n.conflict, func(a, b model.Origin) int { return a.Line - b.Line })
	for _, origin := range n.conflict {
		found.conflict = append(found.conflict, culpritAt(origin))
	}
	return n.conclude(found)
}

// guess explains the trial model, or gives nothing. It leaves time to check the result.
func (e explainer) guess(ctx context.Context, s *statements) starfold.Explanation {
	ctx, cancel := firstHalf(ctx)
	defer cancel()
	result, _ := starfold.Explain(ctx, s.trialModel(), e.options...)
	return result
}
