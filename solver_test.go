package starfold_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

func satisfying(solutions []model.Assignment, constraints ...model.Constraint) []model.Assignment {
	return slices.DeleteFunc(slices.Clone(solutions), func(a model.Assignment) bool {
		return slices.ContainsFunc(constraints, func(c model.Constraint) bool { return !c.Holds(a) })
	})
}

func requireBest(t *testing.T, m *model.Model, solutions []model.Assignment, got starfold.Result) {
	t.Helper()
	objective, maximize := m.Objective()
	if objective == nil {
		return
	}
	for _, a := range solutions {
		if value, _ := objective.Eval(a); got.Status != starfold.Optimal || got.Bound != got.Objective || value != got.Objective && (value > got.Objective) == maximize {
			t.Fatalf("got %+v, but %v has %d", got, a, value)
		}
	}
}

// requireCore returns 1 if the core leaves an assumption out.
func requireCore(t *testing.T, solutions []model.Assignment, assumptions []model.Constraint, core []int) int {
	t.Helper()
	for _, i := range core {
		solutions = satisfying(solutions, assumptions[i])
	}
	if len(solutions) > 0 {
		t.Fatalf("the core %v allows %v", core, solutions[0])
	}
	return min(len(assumptions)-len(core), 1)
}

// One solver takes assumptions of every kind, and calls that are cancelled at any point.
func TestSolverUnderAssumptionsAgainstBruteForce(t *testing.T) {
	cores := 0
	modeltest.Seeds(t, *seeds/4, func(t *testing.T, r modeltest.Random) {
		m := r.General()
		vars := []model.Var{m.Var(0), m.Var(1), m.Var(2)}
		if m.Truncate(m.NumVars(), r.IntN(2)); r.OneIn(2) {
			modeltest.Pick(r, m.Minimize, m.Maximize)(model.Add(model.Sub(vars[0], vars[1]), model.Div(vars[1], vars[2])))
		}
		all, low := modeltest.Solutions(m), r.LowThresholds(t.Context())
		s := must[*starfold.Solver](t)(starfold.NewSolver(m))
		for range 8 {
			var assumptions []model.Constraint
			for range r.IntN(4) {
				assumptions = append(assumptions, r.Constraint(m, vars))
			}
			want, ctx := satisfying(all, assumptions...), low
			if len(want) > 0 {
				ctx = audit.With(ctx, modeltest.Pick(r, want...))
			}
			if r.OneIn(4) {
				ctx = modeltest.StopAfter(ctx, r.IntN(100))
			}
			got, err := s.Solve(ctx, assumptions...)
			if errors.Is(err, model.ErrOverflow) || err != nil && ctx.Err() != nil && got.Status != starfold.Unsatisfiable {
				continue
			}
			if err != nil || (got.Solution == nil) != (len(want) == 0) {
				t.Fatalf("got %+v, %v with %d solutions", got, err, len(want))
			}
			requireBest(t, m, want, got)
			if len(want) == 0 {
				cores += requireCore(t, all, assumptions, got.Core)
			}
		}
	})
	if cores < *seeds/20 {
		t.Errorf("only %d cores left an assumption out", cores)
	}
}

func TestGapStopsWithATrueBound(t *testing.T) {
	early := 0
	modeltest.Seeds(t, 40, func(t *testing.T, r modeltest.Random) {
		m, x := colouring(r, true)
		modeltest.Pick(r, m.Minimize, m.Maximize)(model.Add(model.WeightedSum(x[3:8], []int64{5, -3, 70, 2, -11}), model.Const(500)))
		best := must[starfold.Result](t)(starfold.Solve(t.Context(), m))
		relative, absolute := modeltest.Pick(r, 0, 0.2), modeltest.Pick[int64](r, 0, 90)
		got := must[starfold.Result](t)(starfold.Solve(t.Context(), m, starfold.WithGap(relative, absolute), starfold.WithEagerThreads(r.Between(1, 2))))
		if best.Solution == nil {
			return
		}
		low, high := min(got.Bound, got.Objective), max(got.Bound, got.Objective)
		if best.Objective < low || best.Objective > high || (got.Status == starfold.Optimal) != (low == high) || high-low > max(absolute, int64(relative*float64(got.Objective))) {
			t.Fatalf("got %+v, and the optimum is %d", got, best.Objective)
		}
		if low < high {
			early++
		}
	})
	if _, err := starfold.Solve(t.Context(), model.New(), starfold.WithGap(-1, 0)); early == 0 || !errors.Is(err, starfold.ErrOption) {
		t.Errorf("%d runs stopped early, and a negative gap gives %v", early, err)
	}
}
