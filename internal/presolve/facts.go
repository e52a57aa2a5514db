package presolve

import (
	"context"
	"errors"
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// Facts hold in every solution of a model, so any of them may be used.
type Facts struct {
	// Model has the same variables with narrower domains, and nothing else. It is nil
	// if there is no solution.
	Model *model.Model
	// Functions has, for each variable, nil or its value: a constant, or an expression
	// on one variable of Model that has no function itself.
	Functions []model.Expr
}

// FindFacts finds the functions of one variable. Given the choice, it makes an
// anchored variable the argument and not the result.
func FindFacts(ctx context.Context, m *model.Model, anchored []bool) (Facts, error) {
	const largestFunction = 32
	r := &reducer{ctx: ctx, anchored: append([]bool{}, anchored...)}
	err := r.run(m)
	if errors.Is(err, model.ErrOverflow) {
		r = &reducer{ctx: ctx, anchored: r.anchored, Options: Options{KeepVariables: true}}
		err = r.run(m)
	}
	if err != nil || r.refuted {
		return Facts{}, err
	}
	clear(r.Replacements)
	for _, d := range slices.Backward(r.definitions) {
		var f model.Expr
		if simplify.Guard(func() { f = r.Expr(d.value) }) == nil && simplify.Size(f) <= largestFunction {
			r.Replacements[d.variable.Index()] = f
		}
	}
	for x := range r.Replacements {
		if d := r.work.Domain(r.work.Var(x)); d.Size() == 1 && r.Replacements[x] == nil {
			r.Replacements[x] = model.Const(d.Min())
		}
	}
	return Facts{r.work, r.Replacements}, nil
}
