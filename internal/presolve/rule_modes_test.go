package presolve

import (
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

func TestModesBecomeFunctionsOfWhatTheyGive(t *testing.T) {
	m := model.New()
	picks, length, price := m.NewBools("pick", 3), m.NewVar("length", model.Range(0, 1e6)), m.NewVar("price", model.Range(0, 1e6))
	m.Add(model.Eq(model.Sum(picks), k(1)))
	for i, pick := range picks {
		m.Add(model.Implies(pick, model.Eq(length, k(int64(10*i*i)))), model.Implies(pick, model.Eq(price, k(int64(7+i%2)))))
	}
	reduction := reduceModel(t, m)
	if solutions := modeltest.Solutions(reduction.Model); reduction.Model.NumConstraints() != 0 || len(solutions) != 3 {
		t.Errorf("%d constraints are left, with %d solutions", reduction.Model.NumConstraints(), len(solutions))
	}
}

// drawModes leaves out an implication now and then, and draws sums that are not always exactly-ones.
func drawModes(r modeltest.Random) *model.Model {
	m := model.New()
	picks, given := m.NewBools("pick", 3+r.IntN(2)), m.NewVars("given", 2, model.Range(0, 4))
	compare := modeltest.Pick(r, model.Eq, model.Eq, model.Eq, model.Le)
	m.Add(compare(model.Sum(picks), k(modeltest.Pick[int64](r, 1, 1, 1, 2))))
	for _, y := range given {
		for _, pick := range picks {
			if !r.OneIn(10) {
				m.Add(model.Implies(model.Eq(pick, k(modeltest.Pick[int64](r, 1, 1, 1, 1, 1, 1, 1, 0))), model.Eq(y, k(r.Int64N(5)))))
			}
		}
	}
	m.Add(modeltest.Pick(r, model.Eq, model.Le, model.Ne)(model.Sum(given), k(r.Int64N(9))))
	return m
}

func TestModesKeepTheSolutionsAndTheirReasons(t *testing.T) {
	conflicts := 0
	modeltest.Seeds(t, 400, func(t *testing.T, r modeltest.Random) {
		if _, isRefuted := checkTracked(t, drawModes(r)); isRefuted {
			conflicts++
		}
	})
	if conflicts < 20 {
		t.Errorf("only %d models had no solution", conflicts)
	}
}
