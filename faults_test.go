package starfold_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// conditionalSchedule has eight tasks on a machine, with orders that only apply if some task is late.
func conditionalSchedule(seed uint64, longest int64, rules int, limits int64) (*model.Model, []model.Var) {
	const tasks = 8
	r, m := rand.New(rand.NewPCG(seed, 1)), model.New()
	starts, lengths := m.NewVars("start", tasks, model.Range(0, 86400)), make([]int64, tasks)
	for i := range lengths {
		lengths[i] = 1 + r.Int64N(longest)
	}
	m.Add(model.NoOverlap(model.Extent{Starts: model.Exprs(starts), Lengths: model.Consts(lengths...)}))
	for m.NumConstraints() <= rules {
		if late, limit, first, second := r.IntN(tasks), r.Int64N(limits), r.IntN(tasks), r.IntN(tasks); first != second {
			m.Add(model.Implies(model.Gt(starts[late], model.Const(limit)), model.Le(model.Add(starts[first], model.Const(lengths[first])), starts[second])))
		}
	}
	return m, starts
}

// A sum that makes its own condition false takes no part in a loop. The optima are the best
// over all orders of the tasks.
func TestFalseConditionsCloseNoLoop(t *testing.T) {
	for _, c := range []struct {
		seed           uint64
		longest        int64
		rules          int
		limits, latest int64
	}{} {
		m, starts := conditionalSchedule(c.seed, c.longest, c.rules, c.limits)
		m.Maximize(model.Sum(starts))
		if got, err := starfold.Solve(t.Context(), m); err != nil || got.Status != starfold.Optimal || got.Objective != c.latest {
			t.Errorf("seed %d: got %v %d, %v; want %d", c.seed, got.Status, got.Objective, err, c.latest)
		}
	}
}

func requireCount(t *testing.T, m *model.Model, want int64, options ...starfold.Option) {
	t.Helper()
	const polls = 300_000 // far fewer than a crawl takes
	listed := int64(0)
	for _, err := range starfold.Solutions(modeltest.StopAfter(t.Context(), polls), m, options...) {
		if listed++; err != nil {
			t.Fatal(err)
		}
	}
	if listed != want {
		t.Errorf("got %d solutions, want %d", listed, want)
	}
}

func TestLoopsThroughAnyLinearPieceFailAtOnce(t *testing.T) {
	k := func(n int64) model.Expr { return model.Const(n) }
	for name, loop := range map[string]func(x, y, z model.Var) model.Call{
		"scaled": func(x, y, z model.Var) model.Call {
			return model.And(model.Lt(model.Mul(k(3), x), model.Mul(k(2), y)), model.Le(y, z), model.Le(model.Mul(k(2), z), model.Mul(k(3), x)))
		},
		"maximum": func(x, y, z model.Var) model.Call {
			return model.And(model.Le(x, model.Max(y, z)), model.Lt(y, x), model.Lt(z, x))
		},
		"distance": func(x, y, z model.Var) model.Call {
			return model.And(model.Le(model.Dist(x, y), z), model.Lt(model.Add(y, z), x))
		},
		"quotient": func(x, y, z model.Var) model.Call {
			return model.And(model.Lt(y, model.Div(x, k(7))), model.Le(x, z), model.Le(z, model.Mul(k(7), y)))
		},
		"element": func(x, y, z model.Var) model.Call {
			return model.And(model.Le(x, model.If(model.Lt(y, k(99)), y, z)), model.Lt(y, x), model.Lt(z, x))
		},
	} {
		t.Run(name, func(t *testing.T) {
			m := model.New()
			v := m.NewVars("v", 3, model.Range(0, 1e12))
			m.Add(loop(v[0], v[1], v[2]))
			requireCount(t, m, 0, starfold.WithElimination(starfold.NoElimination))
		})
	}
}

func TestPredicateSeesOnlyDeclaredValues(t *testing.T) {
	m := model.New()
	v, most := m.NewVars("v", 3, model.Range(0, 3)), []int64{2, 0, 3, 1}
	m.Add(model.Eq(v[2], model.Add(v[0], v[1])), model.Satisfies([]model.Var{v[2], v[0]}, func(values []int64) bool { return values[1] <= most[values[0]] }))
	requireCount(t, m, 7)
}

func TestEliminationAddsNoOverflow(t *testing.T) {
	m := model.New()
	side, area, price := m.NewVar("side", model.Range(1, 1e6)), m.NewVar("area", model.Range(1, 1e9)), m.NewVar("price", model.Range(1, 1e9))
	m.Add(model.Eq(area, model.Mul(side, side)), model.Eq(model.Mul(area, price), model.Const(3600)))
	requireCount(t, m, 12)
	requireCount(t, must[*starfold.Reduction](t)(starfold.Reduce(t.Context(), m)).Model, 12)
}

func TestSteepLookupFarFromZeroAddsNoOverflow(t *testing.T) {
	m := model.New()
	x, y := m.NewVar("x", model.Range(1e9, 1e9+1)), m.NewVars("y", 2, model.Range(0, 1))
	m.Add(model.Le(model.Add(model.Mul(model.Const(3), model.Element(model.Sub(x, model.Const(1e9)), model.Const(0), model.Const(1e9))), y[0], y[1]), model.Const(3e9+1)))
	requireCount(t, m, 7)
}

func TestPredicateOnAWideTermDoesNotFailValueByValue(t *testing.T) {
	const end, period = 30_000, 7_000
	m, declared := model.New(), model.Range(-end, end).Without(model.Range(-10, 10))
	x, rest := m.NewVar("x", declared), m.NewVars("rest", 2, model.Range(0, 1))
	m.Add(model.Satisfies([]model.Expr{model.Mul(x, k(-3)), rest[0], rest[1]}, func(v []int64) bool {
		return v[0]%(3*period) == 0 && v[1] != v[2]
	}))
	m.AddHint(model.Hint{Terms: []model.Expr{rest[0], rest[1]}, Variable: model.InputOrder})
	m.Maximize(model.Mul(x, model.Sub(rest[0], rest[1])))
	result, err := starfold.Solve(t.Context(), m, starfold.WithThreads(1), starfold.WithSearch(starfold.ModelSearch))
	if err != nil || result.Status != starfold.Optimal || result.Objective != end/period*period || result.Stats.Failures > end/10 {
		t.Errorf("got %+v and %v", result, err)
	}
}

func TestHintsOnWideTermsDoNotCrawl(t *testing.T) {
	for order := range model.AllButRandom + 1 {
		m := model.New()
		x, y, z := m.NewVar("x", model.Range(-30, 30)), m.NewVar("y", model.Range(2, 3)), m.NewVar("z", model.Range(99, 100))
		m.Add(model.Ne(x, y))
		m.AddHint(model.Hint{Terms: []model.Expr{model.Mul(x, x, x, x, y, z)}, Variable: model.InputOrder, Value: order})
		t.Run(fmt.Sprint(order), func(t *testing.T) { requireCount(t, m, 60*2*2, starfold.WithSearch(starfold.ModelSearch)) })
	}
}

func TestHintOnAWideFunctionOfTwoVariablesKeepsItsOrder(t *testing.T) {
	m := model.New()
	x, y := m.NewVar("x", model.Range(-30, 30)), m.NewVar("y", model.Range(-30, 30))
	term := model.Mul(x, x, x, y)
	m.Add(model.Ne(x, y))
	m.AddHint(model.Hint{Terms: []model.Expr{term}, Variable: model.InputOrder, Value: model.MinValue})
	var values []int64
	for _, solution := range allSolutions(t, m, starfold.WithSearch(starfold.ModelSearch)) {
		value, _ := term.Eval(solution)
		values = append(values, value)
	}
	if len(values) != 61*60 || !slices.IsSorted(values) {
		t.Errorf("got %d solutions, sorted: %t", len(values), slices.IsSorted(values))
	}
}

// A warm start that is a solution comes first, whatever the engine and the other hints.
func TestWarmStartComesFirst(t *testing.T) {
	modeltest.Seeds(t, 300, func(t *testing.T, r modeltest.Random) {
		m := modeltest.Pick(r, r.Binary, r.General)()
		solutions := modeltest.Solutions(m)
		if len(solutions) == 0 {
			return
		}
		m.Truncate(m.NumVars(), m.NumConstraints())
		start := model.Hint{Start: modeltest.Pick(r, solutions...)}
		for x := range m.NumVars() {
			start.Terms = append(start.Terms, m.Var(x))
		}
		m.AddHint(model.Hint{Terms: start.Terms[:r.IntN(2)], Value: model.MaxValue})
		m.AddHint(start)
		got, err := starfold.Solve(t.Context(), m, starfold.WithSearch(modeltest.Pick(r, starfold.AutoSearch, starfold.ModelSearch)))
		if err != nil || !slices.Equal(got.Solution, start.Start) {
			t.Fatalf("got %v, %v; want %v", got.Solution, err, start.Start)
		}
	})
}

func TestSumOfAVariableAndATestOfIt(t *testing.T) {
	m := model.New()
	x := m.NewVar("x", model.Range(1, 1e6))
	m.Add(model.Eq(model.Sub(x, model.Const(333510)), model.Le(model.Const(333508), x)))
	requireCount(t, m, 1)
}
