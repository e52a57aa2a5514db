package starfold

import (
	"context"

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
// stopped returns the smallest set so far, with the context's error.
func Explain(ctx context.Context, m *model.Model, options ...Option) (Explanation, error) {
	return Explanation{}, ErrUnsupported
}
