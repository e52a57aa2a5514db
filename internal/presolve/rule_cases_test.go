package presolve

import (
	"strings"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

func hasElement(m *model.Model) bool {
	for _, c := range m.Constraints() {
		if strings.Contains(m.Format(c), "element(") {
			return true
		}
	}
	return false
}

// drawCases has implications on the value of y, whose guards are often one for each of some cases.
func drawCases(r modeltest.Random) *model.Model {
	m := model.New()
	guarding, x, y := m.NewVars("g", 2, model.Range(0, 2)), m.NewVars("x", 2, model.Range(0, 3)), m.NewVar("y", model.Range(0, 4))
	test := func() model.Call {
		return modeltest.Pick(r, model.Le, model.Eq, model.Ne)(modeltest.Pick(r, guarding...), k(r.IntN(2)))
	}
	first, second := test(), test()
	guards := []model.Call{first, model.And(model.Not(first), second), model.Not(model.Or(first, second)), test()}
	for i, guard := range guards {
		value := modeltest.Pick[model.Expr](r, x[0], x[1], model.Sum(x), model.Add(x[0], k(1)), k(r.IntN(5)), guarding[0])
		if isExtra := i == len(guards)-1; r.OneIn(5) == isExtra {
			m.Add(model.Implies(guard, model.Eq(y, value)))
		}
	}
	m.Add(model.AllDifferent(append(x, y)))
	return m
}

func TestCasesKeepTheSolutionsAndTheirReasons(t *testing.T) {
	elements, conflicts := 0, 0
	modeltest.Seeds(t, 400, func(t *testing.T, r modeltest.Random) {
		reduction, isRefuted := checkTracked(t, drawCases(r))
		if reduction.Model != nil && hasElement(reduction.Model) {
			elements++
		}
		if isRefuted {
			conflicts++
		}
	})
	if elements < 100 || conflicts < 5 {
		t.Errorf("only %d models got an element, and %d had no solution", elements, conflicts)
	}
}

func TestAnIfThenElseBecomesOneElement(t *testing.T) {
	for _, isWhole := range []bool{true, false} {
		m := model.New()
		on, x := m.NewVar("on", model.Range(0, 1e9)), m.NewVars("x", 4, model.Range(0, 1e6))
		m.Add(model.AllDifferent(x), model.Implies(model.Le(on, k(1)), model.Eq(x[3], x[0])), model.Implies(model.Eq(on, k(2)), model.Eq(x[3], model.Add(x[1], k(1)))))
		if isWhole {
			m.Add(model.Implies(model.Le(k(3), on), model.Eq(x[3], k(7))))
		}
		reduced := reduceModel(t, m).Model
		if hasElement(reduced) != isWhole || isWhole && reduced.NumConstraints() != 2 {
			t.Errorf("with all cases %v: %d constraints", isWhole, reduced.NumConstraints())
		}
	}
}
