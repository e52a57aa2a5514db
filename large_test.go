package starfold_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/model"
)

type k = model.Const

func TestLargeDomains(t *testing.T) {
	for name, test := range map[string]struct {
		build func(m *model.Model, x []model.Var)
		want  int64 // the optimum or the count
	}{
		"cycle": {func(m *model.Model, x []model.Var) { m.Add(model.Ordered(append(x, x[0]), model.Lt)) }, 0},
		"removed value": {func(m *model.Model, x []model.Var) {
			m.Add(model.AllDifferent(x), model.Eq(x[0], k(5e8)), model.Le(model.Dist(x[1], x[0]), k(1)), model.Le(model.Dist(x[2], x[0]), k(2)))
		}, 6},
		"factors": {func(m *model.Model, x []model.Var) {
			m.Add(model.Eq(model.Mul(x[0], x[1]), k(1_000_003*101)), model.Eq(x[2], model.Div(x[0], x[1])))
		}, 4},
		"table": {func(m *model.Model, x []model.Var) {
			m.Add(model.Allowed(x, [][]int64{{7, model.Any, 1e9}, {9e8, 3, 3}}), model.Le(model.Add(x[0], x[1]), k(9e8+2)))
			m.Maximize(model.Sum(x))
		}, 19e8 + 2},
		"remainder": {func(m *model.Model, x []model.Var) {
			m.Add(model.Eq(model.Mod(x[0], k(1000)), k(7)), model.Le(model.WeightedSum(x, []int64{2, 3, 5}), k(1e9)))
			m.Maximize(x[0])
		}, 499_999_007},
		"resource": {func(m *model.Model, x []model.Var) {
			m.Add(model.Cumulative(x, model.Consts(2e8, 3e8, 1), model.Consts(2, 2, 3), k(3)))
			m.Minimize(model.Max(model.Add(x[0], k(2e8)), model.Add(x[1], k(3e8)), model.Add(x[2], k(1))))
		}, 5e8 + 1},
	} {
		t.Run(name, func(t *testing.T) {
			m := model.New()
			test.build(m, m.NewVars("x", 3, model.Range(0, 1e9)))
			for _, e := range eliminations[1:] {
				solve := starfold.Solve
				if objective, _ := m.Objective(); objective == nil {
					solve = starfold.Count
				}
				result, err := solve(t.Context(), m, starfold.WithElimination(e))
				if result.Count != nil {
					result.Objective = result.Count.Int64()
				}
				if err != nil || result.Objective != test.want {
					t.Errorf("got %d and %v, want %d", result.Objective, err, test.want)
				}
			}
		})
	}
}

func TestOverflowIsRefusedByName(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 3, model.Range(0, 3e9))
	m.Add(model.Le(model.Mul(x[0], x[1]), x[2]))
	if _, err := starfold.Solve(t.Context(), m); !errors.Is(err, model.ErrOverflow) || !strings.Contains(err.Error(), "mul(x[0],x[1])") {
		t.Errorf("got %v", err)
	}
}

func TestCountMultipliesGeneralParts(t *testing.T) {
	m := model.New()
	m.NewVar("alone", model.Range(1, 1e9))
	for range 12 {
		m.Add(model.Le(model.Sum(m.NewVars("x", 3, model.Range(0, 2))), k(2)))
	}
	if result, err := starfold.Count(t.Context(), m); err != nil || result.Count.String() != "1"+strings.Repeat("0", 21) {
		t.Errorf("got %v, %v", result.Count, err)
	}
}

func TestHintsAreFollowedOnEliminatedVariables(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 3, model.Range(0, 9))
	m.Add(model.Eq(x[1], model.Mod(model.Mul(x[0], k(7)), k(10))), model.Lt(x[0], x[2]))
	m.AddHint(model.Hint{Terms: []model.Expr{x[1], x[2]}, Variable: model.InputOrder, Value: model.MaxValue})
	result, err := starfold.Solve(t.Context(), m, starfold.WithSearch(starfold.ModelSearch))
	if err != nil || result.Stats.Eliminated != 1 || result.Solution.Value(x[1]) != 9 || result.Solution.Value(x[2]) != 9 {
		t.Errorf("got %+v, %v", result, err)
	}
}

// A bit set of the rows for each value would take over a gigabyte.
func TestTableWithAValueForEachRow(t *testing.T) {
	const count, wanted = 60_000, 31_415
	m, rows := model.New(), make([][]int64, count)
	for i := range int64(count) {
		rows[i] = []int64{i, i * 7919 % count, i * 104729 % count}
	}
	x := m.NewVars("x", 3, model.Range(0, count))
	m.Add(model.Allowed(x, rows), model.Le(k(wanted), x[0]))
	m.Minimize(x[0])
	result, err := starfold.Solve(t.Context(), m)
	if err != nil || result.Status != starfold.Optimal || !slices.Equal(result.Solution, rows[wanted]) {
		t.Errorf("%v at %v, with the error %v", result.Status, result.Solution, err)
	}
}
