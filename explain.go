package starfold

import (
	"context"
	"errors"
	"fmt"

	"github.com/starfold/starfold/internal/search"
	"github.com/starfold/starfold/model"
)

// An Explanation says why a model has no solution, or else that it has one.
type Explanation struct {
	// Status is Unsatisfiable, Satisfiable, or Unknown if the call stopped before it knew.
	Status Status
	// Solution is one that shows the model to be satisfiable.
	Solution model.Assignment
	// Conflict has constraints that cannot hold together within the declared domains, in the
	// order of the model.
	Conflict []Culprit
	// Minimal says that the conflict would have a solution without any single one of them.
	// It is false if the call stopped early, or if a part of the model was beyond the solver.
	Minimal bool
}

// A Culprit is one of the user's constraints: all in the model with one origin, or a single
// one that has none. If the origin has no Text, it is given a short description.
type Culprit struct {
	model.Origin
	// Constraints are positions in [model.Model.Constraints].
	Constraints []int
}

// Explain finds a minimal set of constraints of m that cannot hold together. A call that is
// stopped returns the smallest set so far, with the context's error. The objective, the hints
// and the projection are ignored.
func Explain(ctx context.Context, m *model.Model, options ...Option) (Explanation, error) {
	r := newRun(ctx, m, options)
	if err := r.validate(); err != nil {
		return Explanation{}, err
	}
	found, err := search.Explain(r.ctx, m, r.searchOptions())
	if errors.Is(err, search.ErrUnsound) {
		return Explanation{}, fmt.Errorf("%w: %w", ErrInternal, err)
	}
	if found.Solution != nil {
		constraints := m.Clone()
		constraints.Truncate(m.NumVars(), m.NumConstraints()) // The objective need not be defined.
		if err := constraints.Check(found.Solution); err != nil {
			return Explanation{}, fmt.Errorf("%w: %w", ErrInternal, err)
		}
		return Explanation{Status: Satisfiable, Solution: found.Solution}, nil
	}
	if found.Conflict == nil {
		return Explanation{}, err
	}
	return Explanation{Status: Unsatisfiable, Conflict: culprits(m, found.Conflict), Minimal: found.IsMinimal}, err
}

// culprits is given members in the order of their first constraints.
func culprits(m *model.Model, members [][]int) (list []Culprit) {
	for i, c := range m.Constraints() {
		if len(list) == len(members) || members[len(list)][0] != i {
			continue
		}
		culprit := Culprit{m.Origin(i), members[len(list)]}
		if others := len(culprit.Constraints) - 1; culprit.Text == "" && others > 0 {
			culprit.Text = fmt.Sprintf("%s and %d more", m.Format(c), others)
		} else if culprit.Text == "" {
			culprit.Text = m.Format(c)
		}
		list = append(list, culprit)
	}
	return list
}
