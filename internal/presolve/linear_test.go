package presolve

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// randomSums draws a few rows, many of them related, around a point that most of them allow.
func randomSums(r modeltest.Random) *model.Model {
	m := model.New()
	var x []model.Expr
	var point model.Assignment
	for range r.Between(3, 5) {
		low := int64(r.Between(-2, 1))
		d := modeltest.Pick(r, model.Range(0, 1), model.Range(low, low+2), model.Range(low, low+4), r.Domain(4))
		x, point = append(x, m.NewVar("x", d)), append(point, modeltest.Pick(r, slices.Collect(d.All())...))
	}
	scale := modeltest.Pick[int64](r, 1, 1, 1, 1, 1e9, 1<<52)
	term := func() model.Expr {
		v, w := modeltest.Pick(r, x...), modeltest.Pick(r, x...)
		if r.OneIn(8) {
			v = modeltest.Pick(r, model.Max(v, w), model.Min(v, w), model.Mul(v, w), model.Le(v, w), model.Eq(v, k(1)), model.Abs(v))
		}
		return model.Mul(k(modeltest.Pick(r, 1, 1, 1, -1, -1, 2, -3, 5*scale, -7*scale)), v)
	}
	newSum := func() model.Expr {
		return model.Add(term(), term(), modeltest.Pick(r, term(), term(), model.Expr(k(0))))
	}
	compare := func(sum model.Expr) model.Call {
		value, _ := sum.Eval(point)
		return modeltest.Pick(r, model.Le, model.Le, model.Le, model.Ge, model.Ge, model.Ge, model.Eq)(sum, k(value+modeltest.Pick[int64](r, 0, 0, 0, 1, -1)))
	}
	sum := newSum()
	for range r.Between(1, 4) {
		sum = modeltest.Pick(r, sum, newSum(), model.Expr(model.Add(sum, term())))
		m.Add(compare(sum))
	}
	if r.OneIn(3) {
		m.Add(model.Or(compare(term()), model.Not(compare(term())), compare(newSum())))
	}
	objective := newSum()
	if r.OneIn(2) {
		low := int64(r.Between(-12, 0))
		z := m.NewVar("z", model.Range(low, 12).Without(model.Values(modeltest.Pick[int64](r, 0, 99, 99, 99))))
		m.Add(modeltest.Pick(r, model.Le, model.Ge, model.Eq)(z, model.Add(x[0], modeltest.Pick(r, x[1], term()))))
		m.AddHint(model.Hint{Terms: []model.Expr{z}})
		objective = model.Add(model.Mul(k(r.Between(-2, 2)), z), modeltest.Pick(r, objective, model.Expr(k(1)), model.Expr(model.Abs(z))))
	}
	if !r.OneIn(5) {
		modeltest.Pick(r, m.Minimize, m.Maximize)(objective)
	}
	return m
}

// reduceCounting is [Model], and adds up how often each linear rule changes something.
func reduceCounting(ctx context.Context, m *model.Model, o Options, fired []atomic.Int64) (*Reduction, error) {
	p := newProblem(ctx, m, o)
	state := func() string {
		text := fmt.Sprint(p.vars.clock)
		for _, e := range p.entries {
			if e.constraint != nil {
				text += p.vars.Model.Format(e.constraint)
			}
		}
		return text
	}
	var costly []costlyRule
	p.cheap, costly = rulesFor(p)
	var group *linear
	for _, rule := range costly {
		if sums, isLinear := rule.(*linear); isLinear {
			group = sums
		}
	}
	for i, rule := range group.rules {
		group.rules[i] = func(s *sums) {
			before := state()
			rule(s)
			if state() != before {
				fired[i].Add(1)
			}
		}
	}
	err := simplify.Guard(func() {
		p.load()
		p.settle(costly)
	})
	if err == nil && !p.refuted {
		err = p.finish()
	}
	return p.record, err
}

// checkLinearRules gives a property the solutions of random models, and those that are left
// after presolve. Each of the rules must fire.
func checkLinearRules(t *testing.T, o Options, rules int, property func(t *testing.T, m *model.Model, kept, all []model.Assignment)) {
	t.Helper()
	const seeds, fewestFirings = 2500, 10
	fired := make([]atomic.Int64, rules)
	t.Cleanup(func() {
		for i := range fired {
			if count := fired[i].Load(); count < fewestFirings {
				t.Errorf("linear rule %d fired only %d times", i, count)
			}
		}
	})
	modeltest.Seeds(t, seeds, func(t *testing.T, r modeltest.Random) {
		m := randomSums(r)
		ctx, all := t.Context(), modeltest.Solutions(m)
		if len(all) > 0 {
			ctx = audit.With(ctx, modeltest.Pick(r, all...))
		}
		reduction, err := reduceCounting(ctx, m, o, fired)
		if err != nil { // A substitution has overflowed, from which Model recovers.
			reduction, err = Model(ctx, m, o)
		}
		if err != nil {
			t.Fatal(err)
		}
		var kept []model.Assignment
		if reduced := reduction.Model; reduced != nil {
			for _, solution := range modeltest.Solutions(reduced) {
				kept = append(kept, reduction.Extend(solution))
				if got, want := objectiveOf(reduced, solution), objectiveOf(m, kept[len(kept)-1]); got != want {
					t.Fatalf("the objective is %d, and in the reduced model %d", want, got)
				}
			}
		}
		property(t, m, kept, all)
	})
}

func objectiveOf(m *model.Model, a model.Assignment) (value int64) {
	if objective, _ := m.Objective(); objective != nil {
		value, _ = objective.Eval(a)
	}
	return value
}

func requireAllKept(t *testing.T, _ *model.Model, kept, all []model.Assignment) {
	t.Helper()
	modeltest.RequireSame(t, kept, all)
}

func TestLinearRulesKeepTheSolutions(t *testing.T) {
	checkLinearRules(t, Options{FreeSearch: true}, 5, requireAllKept)
}

func TestKeepingVariablesKeepsTheSolutions(t *testing.T) {
	checkLinearRules(t, Options{FreeSearch: true, MayDropSolutions: true, KeepVariables: true}, 4, requireAllKept)
}

func TestDroppingSolutionsKeepsAnOptimum(t *testing.T) {
	checkLinearRules(t, Options{FreeSearch: true, MayDropSolutions: true}, 8, func(t *testing.T, m *model.Model, kept, all []model.Assignment) {
		t.Helper()
		var best model.Assignment
		for _, solution := range kept {
			if err := m.Check(solution); err != nil {
				t.Fatal(err)
			}
			if best == nil || isWorse(m, best, solution) {
				best = solution
			}
		}
		for _, solution := range all {
			if best == nil || isWorse(m, best, solution) {
				t.Fatalf("%v is lost, and the best that is left is %v", solution, best)
			}
		}
	})
}

func TestConflictsOfSumsMapBack(t *testing.T) {
	modeltest.Seeds(t, 2500, func(t *testing.T, r modeltest.Random) {
		m := only(randomSums(r), []int{0, 1, 2, 3, 4, 5})
		reduction, err := Model(t.Context(), m, Options{Track: true, MayDropSolutions: true, KeepVariables: r.OneIn(2)})
		if err != nil {
			t.Fatal(err)
		}
		if reduction.Model == nil {
			if conflict := reduction.Conflict(nil); modeltest.HasSolution(only(m, conflict)) {
				t.Errorf("the constraints %v have a solution", conflict)
			}
			return
		}
		if len(reduction.definitions) > 0 {
			return
		}
		for i, c := range reduction.Model.Constraints() {
			conflict := reduction.Conflict([]int{i})
			if slices.ContainsFunc(modeltest.Solutions(only(m, conflict)), func(a model.Assignment) bool { return !c.Holds(a) }) {
				t.Errorf("the constraints %v do not imply %s", conflict, reduction.Model.Format(c))
			}
		}
	})
}

func TestFixedChargeGetsItsCapacity(t *testing.T) {
	m := model.New()
	x, isOpen := m.NewVar("x", model.Range(0, 40)), m.NewVar("open", model.Range(0, 1))
	m.Add(model.Le(x, model.Mul(k(1e6), isOpen)))
	reduced := reduceModel(t, m).Model
	if got, want := reduced.Format(reduced.Constraint(0)), "le(add(x,mul(-40,open)),0)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestBoundedObjectiveInAHintBecomesItsSum(t *testing.T) {
	m := model.New()
	x, z := m.NewVars("x", 3, model.Range(0, 9)), m.NewVar("z", model.Range(0, 1000))
	m.Add(model.AllDifferent(x), model.Ge(z, model.WeightedSum(x, []int64{2, 3, 4})))
	m.Minimize(model.Mul(k(2), z))
	m.AddHint(model.Hint{Terms: []model.Expr{z}})
	r, err := Model(t.Context(), m, Options{FreeSearch: true, MayDropSolutions: true})
	if err != nil {
		t.Fatal(err)
	}
	if objective, _ := r.Model.Objective(); len(simplify.AsLinear(objective).Terms) != len(x) || r.Model.NumConstraints() != 1 {
		t.Errorf("got %s and %d constraints", r.Model.Format(model.Add(objective)), r.Model.NumConstraints())
	}
}
