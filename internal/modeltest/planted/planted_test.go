package planted_test

import (
	"errors"
	"testing"

	"github.com/starfold/starfold/internal/modeltest/planted"
	"github.com/starfold/starfold/model"
)

func TestInstancesHaveTheirSolutionAndEveryKindOfConstraint(t *testing.T) {
	kinds, ops := map[model.Kind]bool{}, map[model.Op]bool{}
	var visit func(e model.Expr)
	visit = func(e model.Expr) {
		if call, isCall := e.(model.Call); isCall {
			ops[call.Op] = true
			for _, arg := range call.Args {
				visit(arg)
			}
		}
	}
	for seed := range uint64(200) {
		in := planted.New(seed)
		for _, m := range []*model.Model{in.Model, in.Plain} {
			if err := m.Check(in.Solution); err != nil || m.NumVars() < 10 || m.NumVars() > 200 {
				t.Fatalf("seed %d has %d variables: %v", seed, m.NumVars(), err)
			}
		}
		for _, c := range in.Model.Constraints() {
			switch c := c.(type) {
			case model.Call:
				visit(c)
			case model.Global:
				kinds[c.Kind] = true
			}
		}
	}
	if len(kinds) != int(model.KindRoutes) || len(ops) != int(model.OpNValues+model.OpImplies-model.OpEq+1) {
		t.Errorf("only %v and %v", kinds, ops)
	}
}

func TestLinearInstancesHaveTheirSolutionAndMostlyAnObjective(t *testing.T) {
	const seeds = 1000
	objectives := 0
	for seed := range uint64(seeds) {
		in := planted.NewLinear(seed)
		for _, m := range []*model.Model{in.Model, in.Plain} {
			if err := errors.Join(m.Err(), m.Check(in.Solution)); err != nil || m.NumVars() < 10 || m.NumVars() > 200 {
				t.Fatalf("seed %d has %d variables: %v", seed, m.NumVars(), err)
			}
		}
		if objective, _ := in.Model.Objective(); objective != nil {
			objectives++
		}
	}
	if objectives < seeds/2 || objectives == seeds {
		t.Errorf("%d of %d have an objective", objectives, seeds)
	}
}
