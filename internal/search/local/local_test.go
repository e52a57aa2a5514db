package local

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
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

func solved(t *testing.T, s Searcher) model.Assignment {
	t.Helper()
	solution, _ := s.Work(budget)
	if solution == nil {
		t.Fatalf("no solution, with %d rows violated", len(stateOf(s).violated))
	}
	return solution
}

func eachWay(t *testing.T, test func(t *testing.T, start Starter)) {
	t.Helper()
	t.Run("weights", func(t *testing.T) { test(t, ByWeights) })
	t.Run("walking", func(t *testing.T) { test(t, ByWalking) })
}

func stateOf(s Searcher) *state {
	if w, isWalk := s.(*walk); isWalk {
		return w.state
	}
	w, _ := s.(*weighting)
	return w.state
}

func checkState(t *testing.T, seed uint64, s, fresh *state) {
	t.Helper()
	fresh.moveTo(s.values())
	for at, n := range s.nodes {
		if want := fresh.nodes[at].value; n.value != want {
			t.Fatalf("seed %d: node %d of kind %d is %d, and from scratch %d", seed, at, n.kind, n.value, want)
		}
	}
	violated := len(s.violated) - int(truth(s.placeOf[s.cost] != 0))
	if err := s.model.Check(s.values()); violated != len(fresh.violated) || (err == nil) != (violated == 0) {
		t.Fatalf("seed %d: %d rows are violated, from scratch %d, and the check says %v", seed, violated, len(fresh.violated), err)
	}
}

func TestStateFollowsMoves(t *testing.T) {
	eachWay(t, checkMoves)
}

func checkMoves(t *testing.T, start Starter) {
	for seed := range uint64(60) {
		instance := planted.New(seed)
		if seed%5 == 0 {
			instance = planted.NewLinear(seed)
		}
		m := presolved(t, instance.Model, presolve.Options{KeepVariables: seed%2 == 0})
		search, fresh := start(t.Context(), m, seed), newState(t.Context(), m, seed)
		if search == nil && len(fresh.free) == 0 {
			continue // There is nothing to walk on.
		}
		for s, round := stateOf(search), 0; round < 10; round++ {
			if len(instance.Solution) == m.NumVars() && m.Check(instance.Solution) == nil {
				if s.moveTo(instance.Solution); len(s.violated) > int(truth(s.placeOf[s.cost] != 0)) {
					t.Fatalf("seed %d: the planted solution violates a row", seed)
				}
			}
			for range min(2, len(s.free)) {
				at := s.anyFree()
				s.commit(assignment{at, s.shapes[at].set.nearest(s.random.within(s.bounds[at]))})
				checkState(t, seed, s, fresh)
			}
			if solution, _ := search.Work(10_000); solution != nil {
				cost := s.nodes[s.cost].value
				search.Beat(cost, solution)
				if better, _ := search.Work(10_000); better != nil && s.nodes[s.cost].value >= cost {
					t.Fatalf("seed %d: %d does not beat %d", seed, s.nodes[s.cost].value, cost)
				}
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
	eachWay(t, func(t *testing.T, start Starter) {
		if !slices.Equal(solved(t, start(t.Context(), m, 1)), solved(t, start(t.Context(), m, 1))) {
			t.Error("two runs differ")
		}
	})
}

func TestColouringIsSolvedAndRepaired(t *testing.T) {
	s := ByWeights(t.Context(), presolved(t, colouring(500, 2500, 5), presolve.Options{}), 1)
	solution := solved(t, s)
	broken := slices.Clone(solution)
	for v := range 10 {
		broken[v] = model.Any
	}
	s.Beat(1, broken)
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
	s := ByWeights(t.Context(), presolved(t, m, presolve.Options{KeepVariables: true}), 1)
	s.Beat(-1.5e9+1, nil)
	if got := solved(t, s)[0]; got != 1.5e9 {
		t.Errorf("x[0] = %d", got)
	}
	s.Beat(-1e18, nil)
	if solution, spent := s.Work(1e5); solution != nil || spent > 2e5 {
		t.Errorf("got %v after %d ticks", solution, spent)
	}
}

func TestWarmStartIsKept(t *testing.T) {
	m := queens(4)
	start := []int64{2, 0, 3, 1}
	m.AddHint(model.Hint{Terms: []model.Expr{m.Var(0), m.Var(1), m.Var(2), m.Var(3)}, Start: start})
	eachWay(t, func(t *testing.T, begin Starter) {
		if got, _ := begin(t.Context(), presolved(t, m, presolve.Options{KeepVariables: true}), 1).Work(0); !slices.Equal(got, start) {
			t.Errorf("got %v", got)
		}
	})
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
	s := ByWeights(t.Context(), m, 1)
	if got := solved(t, s); len(stateOf(s).free) != 2 || got.Value(total) != 8 {
		t.Errorf("got %v by moving %d variables", got, len(stateOf(s).free))
	}
}

func TestThePositionOfAMaximumIsComputed(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 3, model.Range(0, 1e6))
	top, at := m.NewVar("top", model.Range(0, 1e6)), m.NewVar("at", model.Range(1, 3))
	m.Add(model.AllDifferent(x), model.Eq(top, model.Max(x[0], x[1], x[2])), model.Eq(model.Element(at, model.Const(0), x[1], x[0], x[0]), model.Const(7)))
	for i, v := range x {
		m.Add(model.Eq(model.Ne(at, model.Const(i+1)), model.Lt(v, top)))
	}
	s := ByWeights(t.Context(), presolved(t, m, presolve.Options{KeepVariables: true}), 1)
	if got := solved(t, s); len(stateOf(s).free) != len(x) || got[got.Value(at)-1] != got.Value(top) {
		t.Errorf("got %v by moving %d variables", got, len(stateOf(s).free))
	}
}

func TestAWalkUntanglesATour(t *testing.T) {
	const n, stride = 31, 12
	m := model.New()
	stops := m.NewVars("stop", n, model.Range(0, n-1))
	var legs []model.Expr
	tangled := make(model.Assignment, n)
	for i, stop := range stops {
		legs, tangled[i] = append(legs, model.Abs(model.Sub(stop, stops[(i+1)%n]))), int64(i*stride%n)
	}
	m.Add(model.AllDifferent(stops))
	m.Minimize(model.Add(legs...))
	s := ByWalking(t.Context(), presolved(t, m, presolve.Options{KeepVariables: true}), 1)
	length := func(tour model.Assignment) int64 {
		total, _ := model.Add(legs...).Eval(tour)
		return total
	}
	s.Beat(length(tangled), tangled)
	if got, _ := s.Work(budget / 10); got == nil || length(got) != 2*(n-1) {
		t.Errorf("got %v, and not there and back", got)
	}
}

func TestMisspellingsAreCountedAsLettersChange(t *testing.T) {
	const letters, length = 3, 6
	r := rand.New(rand.NewPCG(1, 1))
	for range 50 {
		a := &model.Automaton{Final: []int{r.IntN(4), r.IntN(4)}}
		for i := range 4 * letters {
			if r.IntN(4) > 0 {
				a.Transitions = append(a.Transitions, model.Transition{From: i / letters, Value: int64(i % letters), To: r.IntN(4)})
			}
		}
		m := model.New()
		word := m.NewVars("letter", length, model.Range(0, letters-1))
		m.Add(model.Regular(word, a))
		accepted, s := modeltest.Solutions(m), newState(t.Context(), m, 1)
		for range 20 {
			s.commit(assignment{s.anyFree(), r.Int64N(letters)})
			fewest := int64(length + 1)
			for _, other := range accepted {
				changes := int64(0)
				for i, letter := range s.values() {
					changes += truth(letter != other[i])
				}
				fewest = min(fewest, changes)
			}
			if got := min(s.nodes[s.rows[0]].value, length+1); got != fewest {
				t.Fatalf("%v is %d changes from a word, and not %d", s.values(), fewest, got)
			}
		}
	}
}

func TestLargeAutomataAreLeftToOtherStrategies(t *testing.T) {
	const states = 1 << 12
	counter := &model.Automaton{Final: []int{0}}
	for state := range states {
		counter.Transitions = append(counter.Transitions, model.Transition{From: state, Value: 1, To: (state + 1) % states})
	}
	for length, suits := range map[int]bool{10: true, 2 * states: false} {
		m := model.New()
		m.Add(model.Regular(m.NewBools("letter", length), counter))
		if got := ByWalking(t.Context(), m, 1) != nil; got != suits {
			t.Errorf("on %d letters, it starts: %v", length, got)
		}
	}
}
