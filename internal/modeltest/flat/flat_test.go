package flat_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/modeltest/flat"
	"github.com/starfold/starfold/internal/modeltest/planted"
	"github.com/starfold/starfold/model"
)

func read(t *testing.T, m *model.Model, d flat.Dialect) *flatzinc.Instance {
	t.Helper()
	text, err := flat.Text(m, d)
	if errors.Is(err, flat.ErrPredicate) {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	in, err := flatzinc.Read(t.Context(), "flat.fzn", strings.NewReader(text))
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return in
}

func requireSameSolutions(t *testing.T, m *model.Model) {
	t.Helper()
	want := modeltest.Solutions(m)
	for _, d := range []flat.Dialect{flat.Standard, flat.Starfold} {
		in := read(t, m, d)
		// Without the projection on the outputs, a loose auxiliary variable repeats solutions.
		all := in.Model.Clone()
		all.Truncate(all.NumVars(), all.NumConstraints())
		var got []model.Assignment
		for solution, err := range starfold.Solutions(t.Context(), all) {
			if err != nil {
				t.Fatal(err)
			}
			outputs := make(model.Assignment, len(in.Outputs))
			for i, output := range in.Outputs {
				outputs[i], _ = output.Terms[0].Eval(solution)
			}
			got = append(got, outputs)
		}
		modeltest.RequireSame(t, got, want)
	}
}

func TestModelsKeepTheirSolutions(t *testing.T) {
	modeltest.Seeds(t, 60, func(t *testing.T, r modeltest.Random) { requireSameSolutions(t, r.General()) })
}

// Alone, a constraint has no other to hide its faults.
func TestConstraintsKeepTheirSolutions(t *testing.T) {
	modeltest.Seeds(t, 1000, func(t *testing.T, r modeltest.Random) {
		m := model.New()
		vars := make([]model.Var, 4)
		for i := range vars {
			vars[i] = m.NewVar("v", r.Domain(r.Between(2, 4)))
		}
		m.Add(r.Constraint(m, vars))
		requireSameSolutions(t, m)
	})
}

func TestPlantedSolutionsSatisfyTheFile(t *testing.T) {
	modeltest.Seeds(t, 30, func(t *testing.T, r modeltest.Random) {
		instance := planted.New(r.Uint64())
		for _, d := range []flat.Dialect{flat.Standard, flat.Starfold} {
			in := read(t, instance.Plain, d)
			for i, output := range in.Outputs {
				in.Model.Add(model.Eq(output.Terms[0], model.Const(instance.Solution[i])))
			}
			result, err := starfold.Solve(t.Context(), in.Model)
			if err != nil || result.Solution == nil {
				t.Fatalf("got %v and %v", result.Status, err)
			}
		}
	})
}

func TestWideDomainsKeepTheirHoles(t *testing.T) {
	m := model.New()
	x := m.NewVar("x", model.Range(-1e9, 1e9).Without(model.Range(-3, 2)).Without(model.Values(4)))
	m.Add(model.Le(model.Abs(x), model.Const(5)))
	result, err := starfold.Count(t.Context(), read(t, m, flat.Standard).Model)
	if err != nil || result.Count.Int64() != 4 {
		t.Fatalf("got %v solutions and %v, want -5, -4, 3 and 5", result.Count, err)
	}
}

func TestObjectiveMustBeDefined(t *testing.T) {
	for want, optimize := range map[int64]func(*model.Model, model.Expr){3: (*model.Model).Minimize, 6: (*model.Model).Maximize} {
		m := model.New()
		optimize(m, model.Lookup{Of: m.NewVar("x", model.Range(0, 9)), Keys: []int64{-1, 2, 5}, Values: []int64{0, 6, 3}})
		result, err := starfold.Solve(t.Context(), read(t, m, flat.Standard).Model)
		if err != nil || result.Status != starfold.Optimal || result.Objective != want {
			t.Errorf("got %v %d and %v, want OPT %d", result.Status, result.Objective, err, want)
		}
	}
}

func TestAuxiliaryVariablesMustFitTheSolver(t *testing.T) {
	m := model.New()
	x := m.NewVar("x", model.Range(0, 1e6))
	m.Add(model.Ne(model.Mul(x, x), x))
	if _, err := flat.Text(m, flat.Gecode); !errors.Is(err, flat.ErrRange) {
		t.Errorf("for Gecode: got %v, want ErrRange", err)
	}
	if _, err := flat.Text(m, flat.CPSAT); err != nil {
		t.Errorf("for CP-SAT: %v", err)
	}
}
