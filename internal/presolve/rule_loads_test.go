package presolve

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

func TestLoadsAreTotalsOfItemsAndTwinsShareThem(t *testing.T) {
	m := model.New()
	bins, sizes := append(model.Exprs(m.NewVars("bin", 2, model.Range(0, 1))), k(1)), []int64{5, 12, 1}
	for _, name := range []string{"load", "twin"} {
		loads := model.Exprs(m.NewVars(name, 2, model.Range(0, 99)))
		m.Add(model.BinPacking(bins, sizes, loads, loads))
	}
	left := reduceModel(t, m).Model
	var domains []string
	for x := range left.NumVars() {
		domains = append(domains, left.Domain(left.Var(x)).String())
	}
	if left.NumConstraints() != 1 || !slices.Contains(domains, model.Values(0, 5, 12, 17).String()) || !slices.Contains(domains, model.Values(1, 6, 13, 18).String()) {
		t.Errorf("%d constraints are left, on %v", left.NumConstraints(), domains)
	}
}

func TestTwinsCompareFixedTotals(t *testing.T) {
	for load, want := range map[int64]bool{3: true, 4: false} {
		m := model.New()
		bins, sizes := model.Exprs(m.NewVars("bin", 4, model.Range(0, 1))), []int64{1, 1, 2, 3}
		for _, first := range []int64{3, load} {
			loads := model.Consts(first, 7-first)
			m.Add(model.BinPacking(bins, sizes, loads, loads))
		}
		reduction := reduceModel(t, m)
		requireSameSolutions(t, m, reduction)
		if isLeft := reduction.Model != nil; isLeft != want {
			t.Errorf("with loads of 3 and %d, a model is left: %v", load, isLeft)
		}
	}
}

// drawTotals has packings and counts that are twins, or miss that in one way.
func drawTotals(r modeltest.Random) *model.Model {
	m := model.New()
	terms, totals := model.Exprs(m.NewVars("term", 3, model.Range(0, 2))), model.Exprs(m.NewVars("total", 4, model.Range(0, 4)))
	if r.OneIn(3) {
		terms[0] = k(r.Int64N(2))
	}
	if r.OneIn(2) {
		totals[0], totals[1] = k(r.Int64N(3)), k(r.Int64N(3))
	}
	for range 2 {
		numbers := []int64{modeltest.Pick[int64](r, 1, 1, 1, 1, 3, -1), 0, 2}
		var least []model.Expr
		for range modeltest.Pick(r, 2, 2, 2, 3) {
			least = append(least, modeltest.Pick(r, totals...))
		}
		most := slices.Clone(least)
		if r.OneIn(6) {
			most[0] = modeltest.Pick(r, totals...)
		}
		if r.OneIn(3) {
			m.Add(model.Cardinality(terms, model.Consts(numbers[:len(least)]...), least, most))
		} else {
			m.Add(model.BinPacking(terms, numbers, least, most))
		}
	}
	return m
}

func TestTotalsKeepTheSolutionsAndTheirReasons(t *testing.T) {
	conflicts := 0
	modeltest.Seeds(t, 200, func(t *testing.T, r modeltest.Random) {
		if _, isRefuted := checkTracked(t, drawTotals(r)); isRefuted {
			conflicts++
		}
	})
	if conflicts < 5 {
		t.Errorf("only %d models had no solution", conflicts)
	}
}
