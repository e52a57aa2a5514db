package starfold

import (
	"context"
	"fmt"
	"time"

	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A Reduction is a smaller model, with the way back from its solutions.
type Reduction struct {
	// Model has the variables that are left, under their own names, and one for the truth of each
	// global constraint that is an alternative to another. Its solutions are
	// one to one with those of the original, and have the same objective.
	Model *model.Model
	Stats Stats

	original *model.Model
	whole    *presolve.Reduction
	numbers  []int // in whole, of the variables of Model
}

// Reduce eliminates the variables of m that are functions of others, and does not
// search. To reduce a file for another solver, use package flatzinc or xcsp3.
func Reduce(ctx context.Context, m *model.Model, options ...Option) (*Reduction, error) {
	r := newRun(ctx, m, options)
	if err := r.validate(); err != nil {
		return nil, err
	}
	whole, err := presolve.Model(ctx, m, presolve.Options{Algorithm: r.searchOptions().Algorithm, KeepVariables: r.elimination == NoElimination, Project: true, Thorough: true})
	if err != nil {
		return nil, err
	}
	reduction := &Reduction{Model: model.New(), original: m.Clone(), whole: whole}
	if whole.Model == nil {
		reduction.Model.Add(model.Or())
	} else if err := simplify.Guard(func() { reduction.Model, reduction.numbers = simplify.Compact(whole.Model) }); err != nil {
		return nil, fmt.Errorf("the reduced model %w", err)
	}
	r.result.Stats.setEliminated(whole.Counts, time.Since(r.started))
	reduction.Stats = r.finish().Stats
	return reduction, nil
}

// Extend returns the solution of the original model for one of the reduced. For what
// is not a solution, it returns the error of [model.Model.Check].
func (r *Reduction) Extend(solution model.Assignment) (model.Assignment, error) {
	if err := r.Model.Check(solution); err != nil {
		return nil, err
	}
	m := r.whole.Model
	values := make(model.Assignment, m.NumVars())
	for x := range values {
		values[x] = m.Domain(m.Var(x)).Min()
	}
	for i, x := range r.numbers {
		values[x] = solution[i]
	}
	full := r.whole.Extend(values)
	if err := r.original.Check(full); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInternal, err)
	}
	return full, nil
}
