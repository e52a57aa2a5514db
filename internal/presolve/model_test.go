package presolve

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

type k = model.Const

func reduceModel(t *testing.T, m *model.Model) *Reduction {
	t.Helper()
	r, err := Model(t.Context(), m, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func requireSameSolutions(t *testing.T, m *model.Model, reduction *Reduction) {
	t.Helper()
	var extended []model.Assignment
	if reduction.Model != nil {
		for _, c := range reduction.Model.Constraints() {
			if len(c.Scope()) == 0 {
				t.Errorf("%s is left, though it has no variable", reduction.Model.Format(c))
			}
		}
		for _, solution := range modeltest.Solutions(reduction.Model) {
			extended = append(extended, reduction.Extend(solution))
		}
	}
	modeltest.RequireSame(t, extended, modeltest.Solutions(m))
}

func TestReductionKeepsTheSolutions(t *testing.T) {
	modeltest.Seeds(t, 1500, func(t *testing.T, r modeltest.Random) {
		m := r.General()
		requireSameSolutions(t, m, reduceModel(t, m))
	})
}

func TestRules(t *testing.T) {
	small, huge := model.Range(0, 9), model.Range(0, 1e12)
	for name, test := range map[string]struct {
		domain      model.Domain
		build       func(x []model.Var) []model.Constraint
		want        Counts
		constraints int
	}{
		"affine chain on huge domains": {huge, func(x []model.Var) []model.Constraint {
			return []model.Constraint{model.Eq(x[2], model.Mul(k(3), x[1])), model.Eq(x[1], model.Add(x[0], k(5))), model.AllDifferent(x)}
		}, Counts{Affine: 2}, 1},
		"no unit coefficient": {huge, func(x []model.Var) []model.Constraint {
			return []model.Constraint{model.Eq(model.Mul(k(2), x[0]), model.Add(model.Mul(k(3), x[1]), k(1)))}
		}, Counts{Affine: 1}, 0},
		"shadow in a global": {small, func(x []model.Var) []model.Constraint {
			return []model.Constraint{model.Eq(x[1], model.Mod(x[0], k(3))), model.AllDifferent(x)}
		}, Counts{Function: 1}, 1},
		"helper hides a function": {model.Values(-3, 1, 2, 3, 4, 5), func(x []model.Var) []model.Constraint {
			return []model.Constraint{
				model.Eq(x[2], model.Sub(x[0], x[1])), model.Eq(model.Abs(x[2]), k(3)), model.Le(k(0), x[0]), model.Le(k(0), x[1]),
			}
		}, Counts{Function: 1, Helper: 1}, 0},
		"Gauss": {small, func(x []model.Var) []model.Constraint {
			return []model.Constraint{model.Eq(model.Sum(x[:3]), k(9)), model.Le(model.WeightedSum(x, []int64{1, 2, 3, 1}), k(20))}
		}, Counts{Gauss: 1}, 2},
		"no Gauss where a sum would grow": {small, func(x []model.Var) []model.Constraint {
			return []model.Constraint{model.Eq(model.Sum(x[:3]), k(9)), model.Le(x[0], x[3]), model.Le(x[1], x[3]), model.Le(x[2], x[3])}
		}, Counts{}, 4},
		"join": {small, func(x []model.Var) []model.Constraint {
			return []model.Constraint{
				model.Allowed(x[:3], [][]int64{{0, 0, 1}, {0, 1, 2}, {1, 0, 2}, {1, 1, 1}, {2, 0, 1}}),
				model.Allowed(x[1:], [][]int64{{0, 1, 0}, {0, 2, 1}, {1, 1, 1}, {1, 2, 0}, {0, 1, 1}, {0, 2, 0}, {1, 1, 0}}),
			}
		}, Counts{Join: 1}, 1},
	} {
		m := model.New()
		m.Add(test.build(m.NewVars("x", 4, test.domain))...)
		if r := reduceModel(t, m); r.Counts != test.want || r.Model.NumConstraints() != test.constraints {
			t.Errorf("%s: got %+v and %d constraints, want %+v and %d", name, r.Counts, r.Model.NumConstraints(), test.want, test.constraints)
		}
	}
}

func TestTermsWithOneRootMerge(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 4, model.Range(-3, 9))
	m.Add(model.Eq(x[1], model.Mul(x[0], x[0])), model.Eq(x[2], model.Abs(x[0])), model.AllDifferent(x[1:]))
	m.Minimize(model.WeightedSum(x, []int64{1, 2, 3, 1}))
	m.AddHint(model.Hint{Terms: []model.Expr{x[1]}})
	reduced := reduceModel(t, m).Model
	objective, _ := reduced.Objective()
	root, _ := simplify.Root(reduced.Hints()[0].Terms[0])
	if terms := simplify.AsLinear(objective).Terms; len(terms) != 2 || root.Index() != 0 {
		t.Errorf("the objective has %d terms, and the hint is on variable %d", len(terms), root.Index())
	}
	if got := reduced.Domain(reduced.Var(0)); !got.Equal(model.Values(-3, -2, 2, 3)) {
		t.Errorf("x² ≠ |x| left %v", got)
	}
}

func TestConstantsLeaveTheDomainsThatMustDifferFromThem(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 3, model.Range(0, 5))
	m.Add(model.AllDifferent([]model.Expr{x[0], k(1), x[1], k(2), x[2], k(0)}, 0))
	reduced := reduceModel(t, m).Model
	if got := reduced.Domain(reduced.Var(1)); !got.Equal(model.Values(0, 3, 4, 5)) {
		t.Errorf("got %v, want all but 1 and 2, as 0 is exempt", got)
	}
}

func TestLongAffineChainsInAnyOrder(t *testing.T) {
	modeltest.Seeds(t, 2, func(t *testing.T, r modeltest.Random) {
		m := model.New()
		x := m.NewVars("x", 10_000, model.Range(0, 1e9))
		for _, i := range r.Perm(len(x) - 1) {
			m.Add(model.Eq(x[i+1], model.Add(x[i], k(7))))
		}
		if got := reduceModel(t, m); got.Counts[Affine] != len(x)-1 || got.Model.NumConstraints() != 0 {
			t.Errorf("got %+v", got.Counts)
		}
	})
}

func TestOverflowInSubstitutionIsRefused(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 3, model.Range(-4e18, 4e18))
	m.AddFrom(model.Origin{Name: "mean", Line: 7}, model.Le(model.Add(x[0], x[1]), model.Mul(k(2), x[2])))
	if _, err := Model(t.Context(), m, Options{}); m.Err() != nil || !errors.Is(err, model.ErrOverflow) || !strings.HasPrefix(err.Error(), "line 7: mean: le(") {
		t.Errorf("got %v and %v", m.Err(), err)
	}
}

func TestOverflowCostsOnlyItsOwnSubstitutions(t *testing.T) {
	const far, scale, chains = 1e12, 1e8, 5
	m := model.New()
	for range chains {
		x, y, z := m.NewVar("x", model.Range(far, far+5e4)), m.NewVar("y", model.Range(0, 1e5)), m.NewVar("z", model.Range(0, 1e5*scale))
		m.Add(model.Eq(z, model.Mul(k(scale), y)), model.Eq(y, model.Sub(model.Mul(k(2), x), k(2*far))), model.AllDifferent([]model.Var{x, z}))
	}
	if r := reduceModel(t, m); r.Counts[Affine] != chains {
		t.Errorf("got %v, want each z gone and each y kept", r.Counts)
	}
}

func TestAPowerWithNoPositiveExponentStaysSmall(t *testing.T) {
	m := model.New()
	x, y, z := m.NewVar("x", model.Range(-4, 4)), m.NewVar("y", model.Range(-2, 0)), m.NewVar("z", model.Range(68, 69))
	m.Add(model.Le(model.Pow(model.Pow(x, y), z), k(0)))
	reduction := reduceModel(t, m)
	solutions := modeltest.Solutions(reduction.Model)
	if len(solutions) != 1 || !slices.Equal(reduction.Extend(solutions[0]), model.Assignment{-1, -1, 69}) {
		t.Errorf("the solutions are %v", solutions)
	}
}

func TestConstraintsKeepTheirOrigins(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 4, model.Range(0, 9))
	m.AddNamed("shift", model.Eq(x[1], model.Add(x[0], k(1))))
	m.AddNamed("apart", model.AllDifferent(x[1:]))
	m.AddNamed("order", model.And(model.Le(x[1], x[2]), model.Le(x[2], x[3])))
	reduced := reduceModel(t, m).Model
	var names []string
	for i := range reduced.Constraints() {
		names = append(names, reduced.Origin(i).Name)
	}
	if want := []string{"apart", "order", "order"}; !slices.Equal(names, want) {
		t.Errorf("got %v, want %v", names, want)
	}
}

// only returns m with some of its constraints.
func only(m *model.Model, constraints []int) *model.Model {
	part := m.Clone()
	part.Truncate(m.NumVars(), 0)
	for i, c := range m.Constraints() {
		if slices.Contains(constraints, i) {
			part.Add(c)
		}
	}
	return part
}

// checkConflict reports whether the reduction has no solution, and then checks what it blames.
func checkConflict(t *testing.T, m *model.Model, reduction *Reduction) (isRefuted bool) {
	t.Helper()
	var core []int
	if reduced := reduction.Model; reduced != nil {
		if modeltest.HasSolution(reduced) {
			return false
		}
		for i := range reduced.Constraints() {
			core = append(core, i)
		}
	}
	if conflict := reduction.Conflict(core); modeltest.HasSolution(only(m, conflict)) {
		t.Errorf("the constraints %v have a solution", conflict)
	}
	return true
}

// checkTracked presolves m, and checks its solutions or else its conflict.
func checkTracked(t *testing.T, m *model.Model) (_ *Reduction, isRefuted bool) {
	t.Helper()
	reduction, err := Model(t.Context(), m, Options{Track: true})
	if err != nil {
		t.Fatal(err)
	}
	requireSameSolutions(t, m, reduction)
	return reduction, checkConflict(t, m, reduction)
}

func TestConflictsMapBack(t *testing.T) {
	modeltest.Seeds(t, 1500, func(t *testing.T, r modeltest.Random) {
		m := modeltest.Pick(r, r.General, r.General, r.Binary)()
		for range r.IntN(3) {
			v := m.Var(r.IntN(m.NumVars()))
			m.Add(modeltest.Pick(r, model.Le, model.Ge, model.Ne)(v, k(modeltest.Pick(r, slices.Collect(m.Domain(v).All())...))))
		}
		reduction, err := Model(r.LowThresholds(t.Context()), m, Options{Track: true, Thorough: r.OneIn(2)})
		if err != nil {
			t.Fatal(err)
		}
		checkConflict(t, m, reduction)
	})
}
