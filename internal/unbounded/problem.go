// Package unbounded reasons about integers that have no bounds.
//
// The solver can only search a finite [Box]. This package draws boxes, and says what a
// finished search of one proves about all integers. It never searches: where an argument
// needs that, it returns a model to solve. Package widen puts the two together.
package unbounded

import (
	"context"
	"math"
	"slices"

	"github.com/starfold/starfold/model"
)

// Infinity is the end, with either sign, of a domain that has no bound on that side.
const Infinity = math.MaxInt64

// Wide is the magnitude up to which any product of two variables is safe.
const Wide = 1 << 29

// A Problem is a set of constraints over the integers. It never changes.
type Problem struct {
	// Cancelling ctx weakens the reasoning, but leaves it sound.
	ctx         context.Context
	variables   *model.Model
	constraints []model.Constraint
	implied     []model.Interval // hold every solution
	refuted     bool
}

// New takes a model without constraints, for its domains, objective, projection and
// hints. The constraints come apart from it, as they could overflow on those domains.
// Any subset of a problem's constraints makes a problem too.
func New(ctx context.Context, variables *model.Model, constraints []model.Constraint) *Problem {
	p := &Problem{ctx: ctx, variables: variables, implied: declaredSpans(variables)}
	return p.With(constraints...)
}

func declaredSpans(variables *model.Model) []model.Interval {
	spans := make([]model.Interval, variables.NumVars())
	for x := range spans {
		spans[x], _ = variables.Bounds(variables.Var(x))
	}
	return spans
}

// HasWide reports whether a variable is wide enough to need this package.
func HasWide(variables *model.Model) bool {
	return slices.ContainsFunc(declaredSpans(variables), func(s model.Interval) bool { return reach(s) > Wide })
}

// With returns the problem with more constraints.
func (p *Problem) With(more ...model.Constraint) *Problem {
	q := *p
	q.constraints = slices.Concat(p.constraints, more)
	b := newBounder(&q)
	for i := range q.constraints {
		b.enqueue(int32(i))
	}
	b.propagate()
	q.implied, q.refuted = b.spans, b.refuted
	return &q
}

// WithoutObjective returns the problem of finding any solution.
func (p *Problem) WithoutObjective() *Problem {
	q := *p
	q.variables = p.variables.Clone()
	q.variables.Truncate(p.variables.NumVars(), 0)
	if shown, projects := p.variables.Projection(); projects {
		q.variables.Project(shown...)
	}
	return &q
}

// Objective returns the objective, which is nil if there is none.
func (p *Problem) Objective() (objective model.Expr, maximize bool) { return p.variables.Objective() }

// BetterThan returns the problem of beating a solution's objective.
func (p *Problem) BetterThan(solution model.Assignment) *Problem {
	objective, _ := p.Objective()
	value, _ := objective.Eval(solution)
	return p.Beating(value)
}

// Shown lists the variables that tell solutions apart, each once.
func (p *Problem) Shown() (shown []model.Var) {
	terms, projects := p.variables.Projection()
	isShown := make([]bool, len(p.implied))
	for _, v := range model.Add(terms...).Scope() {
		isShown[v.Index()] = true
	}
	for x := range isShown {
		if isShown[x] || !projects {
			shown = append(shown, p.variables.Var(x))
		}
	}
	return shown
}

// Implied returns an interval that holds v in every solution.
func (p *Problem) Implied(v model.Var) model.Interval { return p.implied[v.Index()] }
