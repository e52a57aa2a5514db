package local

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/modeltest/planted"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/model"
)

const budget = 30_000_000

func presolved(t *testing.T, m *model.Model, o presolve.Options) *model.Model {
	t.Helper()
	r, err := presolve.Model(t.Context(), m, o)
	if err != nil || r.Model == nil {
		t.Fatalf("presolve left no model: %v", err)
	}
	return r.Model
}

func solved(t *testing.T, s *Search) model.Assignment {
	t.Helper()
	solution, _ := s.Work(budget)
	if solution == nil {
		t.Fatalf("no solution, with %d rows violated", len(s.violated))
	}
	return solution
}

func checkState(t *testing.T, seed uint64, s, fresh *Search) {
	t.Helper()
	fresh.StartFrom(s.values())
	for at, n := range s.nodes {
		if want := fresh.nodes[at].value; n.value != want {
			t.Fatalf("seed %d: node %d of kind %d is %d, and from scratch %d", seed, at, n.kind, n.value, want)
		}
	}
	if err := s.model.Check(s.values()); len(s.violated) != len(fresh.violated) || (err == nil) != (len(s.violated) == 0) {
		t.Fatalf("seed %d: %d rows are violated, from scratch %d, and the check says %v", seed, len(s.violated), len(fresh.violated), err)
	}
}

func TestStateFollowsMoves(t *testing.T) {
	for seed := range uint64(60) {
		instance := planted.New(seed)
		if seed%5 == 0 {
			instance = planted.NewLinear(seed)
		}
		m := presolved(t, instance.Model, presolve.Options{KeepVariables: seed%2 == 0})
		s, fresh := New(t.Context(), m, seed), New(t.Context(), m, seed)
		for range 10 {
			if len(instance.Solution) == m.NumVars() && m.Check(instance.Solution) == nil {
				s.StartFrom(instance.Solution)
				if len(s.violated) > 0 {
					t.Fatalf("seed %d: the planted solution violates a row", seed)
				}
			}
			for range min(2, len(s.free)) {
				at := s.free[s.random.below(len(s.free))]
				s.commit(assignment{at, s.shapes[at].set.nearest(s.random.within(s.bounds[at]))})
				checkState(t, seed, s, fresh)
			}
			if solution, _ := s.Work(10_000); solution != nil {
				s.Demand(s.nodes[s.cost].value - 1)
				s.Work(10_000)
				s.Demand(infinity)
			}
			checkState(t, seed, s, fresh)
		}
	}
}

func queens(n int) *model.Model {
	m := model.New()
	rows := m.NewVars("row", n, model.Range(0, int64(n-1)))
	var up, down []model.Expr
	for i, row := range rows {
		up, down = append(up, model.Add(row, model.Const(i))), append(down, model.Sub(row, model.Const(i)))
	}
	m.Add(model.AllDifferent(rows), model.AllDifferent(up), model.AllDifferent(down))
	return m
}

// colouring hides a solution in which each vertex has its number modulo the colours.
func colouring(vertices, edges, colours int) *model.Model {
	m, r := model.New(), rand.New(rand.NewPCG(1, 1))
	x := m.NewVars("colour", vertices, model.Range(0, int64(colours-1)))
	for m.NumConstraints() < edges {
		if i, j := r.IntN(vertices), r.IntN(vertices); i%colours != j%colours {
			m.Add(model.Ne(x[i], x[j]))
		}
	}
	return m
}

func TestQueensAreSolvedAlikeForASeed(t *testing.T) {
	m := presolved(t, queens(200), presolve.Options{})
	if !slices.Equal(solved(t, New(t.Context(), m, 1)), solved(t, New(t.Context(), m, 1))) {
		t.Error("two runs differ")
	}
}

func TestColouringIsSolvedAndRepaired(t *testing.T) {
	s := New(t.Context(), presolved(t, colouring(500, 2500, 5), presolve.Options{}), 1)
	solution := solved(t, s)
	broken := slices.Clone(solution)
	for v := range 10 {
		broken[v] = model.Any
	}
	s.StartFrom(broken)
	changed := 0
	for v, value := range solved(t, s) {
		changed += int(truth(value != solution[v]))
	}
	if fewest, start := s.Progress(); fewest != 0 || start == 0 || changed > len(solution)/4 {
		t.Errorf("went from %d violations to %d, and changed %d values", start, fewest, changed)
	}
}

func TestDemandsReachTheOptimumOnWideDomains(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 2, model.Range(-1e12, 1e12).Without(model.Range(-5e8, 5e8)))
	m.Add(model.Le(model.Add(x[0], x[1]), model.Const(3e9)), model.Le(x[0], x[1]))
	m.Maximize(x[0])
	s := New(t.Context(), presolved(t, m, presolve.Options{KeepVariables: true}), 1)
	s.Demand(-1.5e9)
	if got := solved(t, s)[0]; got != 1.5e9 {
		t.Errorf("x[0] = %d", got)
	}
	s.Demand(model.Any)
	if solution, spent := s.Work(1e5); solution != nil || spent > 2e5 {
		t.Errorf("got %v after %d ticks", solution, spent)
	}
}

func TestWarmStartIsKept(t *testing.T) {
	m := queens(4)
	start := []int64{2, 0, 3, 1}
	m.AddHint(model.Hint{Terms: []model.Expr{m.Var(0), m.Var(1), m.Var(2), m.Var(3)}, Start: start})
	if got, _ := New(t.Context(), presolved(t, m, presolve.Options{KeepVariables: true}), 1).Work(0); !slices.Equal(got, start) {
		t.Errorf("got %v", got)
	}
}

func TestDefinedVariablesAreComputed(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 2, model.Range(0, 2))
	product, total := m.NewVar("product", model.Range(0, 4)), m.NewVar("total", model.Values(3, 8))
	var tuples [][]int64
	for i := range int64(9) {
		tuples = append(tuples, []int64{i / 3, i % 3, i / 3 * (i % 3)})
	}
	m.Add(model.Allowed([]model.Var{x[0], x[1], product}, tuples))
	m.Add(model.Eq(model.Add(x[0], x[1], product, model.Mul(model.Const(-1), total)), model.Const(0)))
	m.Add(model.Satisfies([]model.Var{total}, func(values []int64) bool {
		if !m.Domain(total).Contains(values[0]) {
			t.Errorf("the predicate was asked about %d", values[0])
		}
		return values[0] > 3
	}))
	s := New(t.Context(), m, 1)
	if got := solved(t, s); len(s.free) != 2 || got.Value(total) != 8 {
		t.Errorf("got %v by moving %d variables", got, len(s.free))
	}
}
