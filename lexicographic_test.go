package starfold_test

import (
	"slices"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// costsOf returns the values of the objectives, signed so that less is better.
func costsOf(m *model.Model, a model.Assignment) (costs []int64) {
	for _, o := range m.Objectives() {
		value, _ := o.Term.Eval(a)
		if o.Maximize {
			value = -value
		}
		costs = append(costs, value)
	}
	return costs
}

func TestObjectivesInOrderAgainstBruteForce(t *testing.T) {
	modeltest.Seeds(t, *seeds/2, func(t *testing.T, r modeltest.Random) {
		m := r.General()
		objectives := make([]model.Objective, r.Between(2, 3))
		for i := range objectives {
			objectives[i] = model.Objective{Term: r.Expr([]model.Var{m.Var(r.IntN(3)), m.Var(r.IntN(m.NumVars()))}, 1), Maximize: r.OneIn(2)}
		}
		if m.Optimize(objectives...); m.Err() != nil {
			return
		}
		describe(t, m)
		var want []int64
		all := slices.DeleteFunc(modeltest.Solutions(m), func(a model.Assignment) bool { return m.Check(a) != nil })
		for _, a := range all {
			if want == nil || slices.Compare(costsOf(m, a), want) < 0 {
				want = costsOf(m, a)
			}
		}
		requireBest := func(how string, m *model.Model, result starfold.Result, err error) {
			t.Helper()
			if want == nil && result.Status == starfold.Unsatisfiable {
				return
			}
			if err != nil || result.Status != starfold.Optimal || !slices.Equal(costsOf(m, result.Solution), want) || len(result.Objectives) != len(want) || result.Bound != result.Objectives[0] {
				t.Fatalf("%s gave %+v and %v, want the costs %v", how, result, err, want)
			}
		}
		result, err := starfold.Solve(t.Context(), m, starfold.WithThreads(r.Between(1, 2)))
		requireBest("Solve", m, result, err)
		if result, err = starfold.Count(t.Context(), m); err != nil || result.Count.Int64() != int64(len(all)) {
			t.Fatalf("counted %v and %v, want %d", result.Count, err, len(all))
		}
		solver, err := starfold.NewSolver(m)
		if err != nil {
			t.Fatal(err)
		}
		result, err = solver.Solve(t.Context())
		requireBest("a Solver", m, result, err)
		reduction, err := starfold.Reduce(t.Context(), m)
		if err != nil {
			t.Fatal(err)
		}
		result, err = starfold.Solve(t.Context(), reduction.Model)
		requireBest("the reduced model", reduction.Model, result, err)
	})
}
