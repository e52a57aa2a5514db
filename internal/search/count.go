package search

import (
	"context"
	"math/big"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/network"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// Count multiplies the counts of independent parts, each with its own engine.
func (l *learning) Count() (*big.Int, error) {
	l.team.Close()
	var factors []*big.Int
	components := simplify.Components(l.model)
	for i, part := range simplify.NewPartition(l.model, components).Parts() {
		factor, err := l.countPart(audit.Select(l.ctx, components[i]), part.Model)
		if err != nil {
			return nil, err
		}
		factors = append(factors, factor)
	}
	return network.Product(factors), nil
}

func (l *learning) countPart(ctx context.Context, part *model.Model) (*big.Int, error) {
	terms, projects := part.Projection()
	if projects && len(terms) == 0 {
		return big.NewInt(1), nil // The whole has a solution.
	}
	if part.NumConstraints() == 0 && part.NumVars() == 1 && (!projects || terms[0] == model.Expr(part.Var(0))) {
		return new(big.Int).SetUint64(part.Domain(part.Var(0)).Size()), part.Err()
	}
	if l.part != nil {
		l.part.Close()
		l.partEffort, l.part = l.partEffort.Plus(l.part.Effort()), nil
	}
	if !projects {
		s, err := (&planner{Options: l.options, original: part}).planNetwork(ctx, part)
		if err != nil {
			return nil, err
		}
		l.part = s
	}
	if l.part != nil {
		if _, found, err := l.part.Next(); !found {
			return new(big.Int), err
		}
		return l.part.Count()
	}
	lister, err := newLearning(ctx, part, l.options)
	if err != nil {
		return nil, err
	}
	l.part = lister
	count, err := lister.team.Count()
	return big.NewInt(count), asUnsupported(err)
}
