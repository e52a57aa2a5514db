package starfold_test

import (
	"cmp"
	"flag"
	"slices"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

var seeds = flag.Int("seeds", 600, "how many random general models to try")

func describe(t *testing.T, m *model.Model) {
	t.Helper()
	for x := range m.NumVars() {
		t.Log(m.Name(m.Var(x)), m.Domain(m.Var(x)))
	}
	for _, c := range m.Constraints() {
		t.Log(m.Format(c))
	}
	for _, h := range m.Hints() {
		t.Log("hint", h.Variable, h.Value, h.Start)
		for _, term := range h.Terms {
			t.Log(" ", m.Format(model.Add(term)))
		}
	}
}

func requireOptimum(t *testing.T, m *model.Model, solutions []model.Assignment, options ...starfold.Option) {
	t.Helper()
	result, err := starfold.Solve(t.Context(), m, options...)
	if err != nil || (result.Status == starfold.Unsatisfiable) != (len(solutions) == 0) {
		t.Fatalf("got %v and %v with %d solutions", result.Status, err, len(solutions))
	}
	if len(solutions) == 0 {
		return
	}
	objective, maximize := m.Objective()
	cost := func(a model.Assignment) int64 {
		value, _ := objective.Eval(a)
		return value
	}
	best := slices.MinFunc[[]model.Assignment]
	if maximize {
		best = slices.MaxFunc
	}
	want := cost(best(solutions, func(a, b model.Assignment) int { return cmp.Compare(cost(a), cost(b)) }))
	if result.Status != starfold.Optimal || result.Objective != want || cost(result.Solution) != want {
		t.Fatalf("got %v at %d, want the optimum %d of %s", result.Status, result.Objective, want, m.Format(model.Add(objective)))
	}
}

func TestGeneralModelsAgainstBruteForce(t *testing.T) {
	var removed [6]int
	count := *seeds
	if testing.Short() {
		count /= 3
	}
	modeltest.Seeds(t, count, func(t *testing.T, r modeltest.Random) {
		m := r.General()
		describe(t, m)
		search := starfold.WithSearch(modeltest.Pick(r, starfold.AutoSearch, starfold.ModelSearch))
		want := modeltest.Solutions(m)
		low := starfold.WithThresholdsOf(r.LowThresholds(t.Context()))
		requireAnswers(t, m, want, search, low, starfold.WithElimination(starfold.NoElimination))
		requireAnswers(t, m, want, search, starfold.WithElimination(modeltest.Pick(r, eliminations[:2]...)), starfold.WithProgress(func(s starfold.Stats) {
			for i, count := range [6]int{s.ByRule.Constant, s.ByRule.Affine, s.ByRule.Function, s.ByRule.Helper, s.ByRule.Gauss, s.ByRule.Join} {
				removed[i] += count
			}
		}))

		objective := r.Expr([]model.Var{m.Var(0), m.Var(1), m.Var(2)}, 2)
		if _, err := m.Bounds(objective); err != nil {
			return
		}
		modeltest.Pick(r, m.Minimize, m.Maximize)(objective)
		want = modeltest.Solutions(m)
		requireOptimum(t, m, want, search, low)
		requireOptimum(t, m, want, search, starfold.WithElimination(starfold.NoElimination))
	})
	if slices.Contains(removed[:], 0) {
		t.Errorf("some rule never applied: %v", removed)
	}
}
