// Package presolve makes a model smaller, by the rules of sections 6 and 7.2 of Zhang and Yap
// for constraints of any kind. Substitution is symbolic: y becomes f(x) wherever it stands,
// which inside a global constraint is the paper's shadow variable.
//
// Each rule is a file, and rules.go lists them. Package eliminate has the paper's algorithms
// for binary problems.
package presolve

import (
	"context"
	"errors"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/presolve/eliminate"
	"github.com/starfold/starfold/model"
)

// The paper's method on bit matrices, for problems that are binary as they stand.
type (
	// An Algorithm picks the order of the substitutions.
	Algorithm = eliminate.Algorithm
	// Stars is a problem in canonical functional form.
	Stars = eliminate.Stars
)

// The algorithms.
const (
	LinearElimination   = eliminate.LinearElimination
	VariableElimination = eliminate.VariableElimination
)

// Pairwise brings p into canonical functional form.
func Pairwise(ctx context.Context, p *pairwise.Problem, a Algorithm) (*Stars, error) {
	return eliminate.Pairwise(ctx, p, a)
}

// Options configure [Model].
type Options struct {
	Algorithm Algorithm
	// KeepVariables eliminates none. It leaves the normal form, and the rules on sums that keep all solutions.
	KeepVariables bool
	// Project keeps the projection of the model, which only lists and counts need.
	Project bool
	// FreeSearch lets the objective leave the hints, where it would have to stay a variable.
	FreeSearch bool
	// MayDropSolutions allows the rules that only keep some solution, and with an objective some
	// optimal one. KeepVariables, Project and Track each overrule it.
	MayDropSolutions bool
	// Thorough looks for functions in inequalities too, as [Pairwise] alone would.
	Thorough bool
	// Track records what each deduction rests on, for [Reduction.Conflict].
	Track bool

	anchored []bool // if set, only functions of one variable count, and these are best left
	cautious bool   // passes over the substitutions that are likely to overflow
}

// Model reduces any model. Each constraint of the result has the origin of the one that it came
// from. The only errors are the end of ctx, and an overflow in the normal form of m itself.
func Model(ctx context.Context, m *model.Model, o Options) (*Reduction, error) {
	p, err := reduce(ctx, m, o, (*problem).finish)
	return p.record, err
}

// reduce starts again if a substitution overflows: with caution, and then without any.
func reduce(ctx context.Context, m *model.Model, o Options, finish func(*problem) error) (*problem, error) {
	for {
		p := newProblem(ctx, m, o)
		err := p.run()
		if err == nil && !p.refuted {
			err = finish(p)
		}
		if !errors.Is(err, model.ErrOverflow) || o.KeepVariables {
			return p, err
		}
		o.cautious, o.KeepVariables = true, o.cautious
	}
}
