package neighbourhood

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/modeltest/planted"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/model"
)

func everyVariable(m *model.Model) *[]int {
	var all []int
	for x := range m.NumVars() {
		all = append(all, x)
	}
	return &all
}

func TestEachNeighbourhoodHasItsBaseAndGrowsWithItsSize(t *testing.T) {
	random, freed := rand.New(rand.NewPCG(1, 1)), map[string][2]int{}
	for seed := range uint64(120) {
		in := planted.New(seed)
		reduction, err := presolve.Model(t.Context(), in.Model, presolve.Options{KeepVariables: true})
		if objective, _ := in.Model.Objective(); err != nil || objective == nil || reduction.Model.NumVars() != len(in.Solution) {
			continue
		}
		base, relaxed := in.Solution, make([]float64, len(in.Solution))
		for _, kind := range Kinds(reduction.Model, everyVariable(reduction.Model)) {
			counts := freed[kind.Name]
			for i, size := range []float64{0.1, 0.8} {
				n := kind.Draw(Request{Rand: random, Base: base, Size: size, Relaxed: relaxed})
				counts[i] += len(n.Freed)
				if slices.ContainsFunc(n.Freed, func(x int) bool { return slices.Contains(n.Kept, x) }) {
					t.Fatalf("seed %d, %s: %+v", seed, kind.Name, n)
				}
				if slices.ContainsFunc(n.Orders, func(o Order) bool { return base[o.Before]+o.Gap > base[o.After] }) {
					t.Fatalf("seed %d, %s: the base breaks one of %v", seed, kind.Name, n.Orders)
				}
			}
			freed[kind.Name] = counts
		}
	}
	for _, name := range []string{"deciding walk", "deciding constraints", "deciding runs", "deciding values", "deciding costs", "narrow relaxation", "orders window", "segments"} {
		if counts := freed[name]; counts[0] == 0 || counts[1] < 2*counts[0] {
			t.Errorf("%s frees %v", name, counts)
		}
	}
}

func TestKeptOrdersAloneKeepTasksWithinAResource(t *testing.T) {
	const tasks, capacity, horizon = 12, 5, 400
	random := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		m := model.New()
		starts, base := m.NewVars("start", tasks, model.Range(0, horizon)), make(model.Assignment, tasks)
		var lengths, heights []model.Expr
		for i := range starts {
			lengths, heights = append(lengths, model.Const(1+random.Int64N(9))), append(heights, model.Const(1+random.Int64N(3)))
			for base[i] = random.Int64N(30); !model.Cumulative(starts[:i+1], lengths, heights, model.Const(capacity)).Holds(base); {
				base[i]++
			}
		}
		m.Add(model.Cumulative(starts, lengths, heights, model.Const(capacity)))
		none := func(Request, []int, int) []int { return nil }
		earliest := make(model.Assignment, tasks)
		for _, o := range newSchedule(m).keepOrders(Request{Rand: random, Base: base}, none).Orders {
			earliest[o.After] = max(earliest[o.After], earliest[o.Before]+o.Gap)
		}
		if err := m.Check(earliest); err != nil || slices.Min(earliest) != 0 {
			t.Fatalf("%v became %v: %v", base, earliest, err)
		}
	}
}

func TestGrantedKeepsOnlyCostsAtTheirBest(t *testing.T) {
	m := model.New()
	x, other := m.NewVars("x", 6, model.Range(0, 1)), m.NewVar("other", model.Range(0, 9))
	m.Add(model.Le(model.Sum(x), other))
	m.Maximize(model.Sum(x))
	kinds := Kinds(m, everyVariable(m))
	granted := kinds[slices.IndexFunc(kinds, func(k Kind) bool { return k.Name == "granted random" })]
	n := granted.Draw(Request{Rand: rand.New(rand.NewPCG(1, 1)), Base: model.Assignment{1, 0, 1, 1, 0, 1, 4}, Size: 0.2})
	if moved := slices.Sorted(slices.Values(slices.Concat(n.Kept, n.Freed))); len(n.Freed) != 1 || !slices.Equal(moved, []int{0, 2, 3, 5}) {
		t.Errorf("got %+v", n)
	}
}
