package presolve

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// randomColumns draws a problem of covering, packing or partitioning, often with a twist.
func randomColumns(r modeltest.Random) *model.Model {
	m := model.New()
	var x []model.Expr
	for range r.Between(4, 6) {
		bit := model.Range(0, 1)
		x = append(x, m.NewVar("x", modeltest.Pick(r, bit, bit, bit, bit, bit, model.Range(0, 2), model.Range(-1, 1), model.Values(0, 1, 3))))
	}
	weighted := func(terms []model.Expr) (sum model.Call) {
		sum = model.Add()
		for _, v := range terms {
			sum.Args = append(sum.Args, model.Mul(k(modeltest.Pick(r, 1, 1, 1, 1, 1, 1, 2, 3, -1)), v))
		}
		return sum
	}
	for range r.Between(2, 4) {
		r.Shuffle(len(x), func(i, j int) { x[i], x[j] = x[j], x[i] })
		some := slices.Clone(x[:r.Between(2, 4)])
		if r.OneIn(5) {
			some[0] = modeltest.Pick(r, model.Not(x[0]), model.Not(x[0]), model.Max(x[0], x[3]), model.Mul(x[1], x[3]))
		}
		sum, limit := weighted(some), k(r.Between(1, 2))
		m.Add(modeltest.Pick(r, model.Or(some...), model.Not(model.And(some...)), model.Le(sum, limit), model.Ge(sum, limit), model.Eq(sum, limit)))
	}
	if !r.OneIn(6) {
		modeltest.Pick(r, m.Minimize, m.Maximize)(weighted(x))
	}
	return m
}

func TestDominanceKeepsAnOptimum(t *testing.T) {
	const seeds, rules, place = 3000, 7, 5
	fired := make([]atomic.Int64, rules)
	t.Cleanup(func() {
		if count := fired[place].Load(); count < seeds/10 {
			t.Errorf("the rule fired only %d times", count)
		}
	})
	modeltest.Seeds(t, seeds, func(t *testing.T, r modeltest.Random) {
		m := randomColumns(r)
		all := modeltest.Solutions(m)
		if len(all) == 0 {
			return
		}
		reduction, err := reduceCounting(audit.With(t.Context(), modeltest.Pick(r, all...)), m, Options{MayDropSolutions: true}, fired)
		if err != nil || reduction.Model == nil {
			t.Fatalf("no model is left: %v", err)
		}
		for _, solution := range modeltest.Solutions(reduction.Model) {
			kept := reduction.Extend(solution)
			if m.Check(kept) == nil && !slices.ContainsFunc(all, func(a model.Assignment) bool { return isWorse(m, kept, a) }) {
				return
			}
		}
		t.Error("each optimum is lost")
	})
}
