package presolve

import (
	"context"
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
	const largestFunction = 32 // in nodes; a file would repeat it wherever the variable stands
	r, err := reduce(ctx, m, Options{anchored: append([]bool{}, anchored...)}, func(*problem) error { return nil })
	if err != nil || r.refuted {
		return Facts{}, err
	}
	s := r.vars.Simplifier
	clear(s.Replacements)
	for _, d := range slices.Backward(r.record.definitions) {
		var f model.Expr
		if simplify.Guard(func() { f = s.Expr(d.value) }) == nil && simplify.Size(f) <= largestFunction {
			s.Replacements[d.variable.Index()] = f
		}
	}
	for x := range s.Replacements {
		if d := s.Model.Domain(s.Model.Var(x)); d.Size() == 1 && s.Replacements[x] == nil {
			s.Replacements[x] = model.Const(d.Min())
		}
	}
	return Facts{s.Model, s.Replacements}, nil
}
