package eliminate

import (
	"context"
	"errors"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

var algorithms = []Algorithm{LinearElimination, VariableElimination}

func reduce(t *testing.T, m *model.Model, algorithm Algorithm) (*pairwise.Problem, *Stars) {
	t.Helper()
	p, err := pairwise.Build(t.Context(), m, pairwise.Utmost)
	if err != nil {
		t.Fatal(err)
	}
	stars, err := Pairwise(t.Context(), p, algorithm)
	if err != nil {
		t.Fatal(err)
	}
	return p, stars
}

// solutionsOf solves p by brute force.
func solutionsOf(p *pairwise.Problem) []model.Assignment {
	if p.Refuted {
		return nil
	}
	m := model.New()
	for _, d := range p.Domains {
		m.NewVar("", d.Set)
	}
	for _, c := range p.Constraints {
		m.Add(model.Predicate{Terms: []model.Expr{m.Var(int(c.X)), m.Var(int(c.Y))}, Allows: func(v []int64) bool {
			return c.Allowed.Has(p.Domains[c.X].Number(v[0]), p.Domains[c.Y].Number(v[1]))
		}})
	}
	return modeltest.Solutions(m)
}

// arcConsistent returns the domains that arc consistency leaves.
func arcConsistent(p *pairwise.Problem) []model.Domain {
	live := make([]relation.Set, len(p.Domains))
	for x, d := range p.Domains {
		live[x] = relation.FullSet(d.Len())
	}
	for changed := true; changed; {
		changed = false
		for _, c := range p.Constraints {
			changed = c.Allowed.Revise(live[c.X], live[c.Y]) || c.Allowed.Transpose().Revise(live[c.Y], live[c.X]) || changed
		}
	}
	domains := make([]model.Domain, len(live))
	for x := range live {
		domains[x] = p.Domains[x].Subset(live[x]).Set
	}
	return domains
}

func TestEliminationKeepsTheSolutions(t *testing.T) {
	solvable := 0
	modeltest.Seeds(t, 700, func(t *testing.T, r modeltest.Random) {
		m := r.Binary()
		want := modeltest.Solutions(m)
		solvable += min(len(want), 1)
		for _, algorithm := range algorithms {
			p, stars := reduce(t, m, algorithm)
			var extended []model.Assignment
			for _, free := range solutionsOf(stars.Free) {
				extended = append(extended, stars.Extend(free))
			}
			modeltest.RequireSame(t, extended, want)
			modeltest.RequireSame(t, solutionsOf(p), want)
			if stars.Free.Refuted {
				continue
			}
			whole := stars.Whole()
			if modeltest.RequireSame(t, solutionsOf(whole), want); !IsCanonical(whole) {
				t.Fatal("the result is not in canonical functional form")
			}
			before := arcConsistent(p)
			for x, after := range arcConsistent(whole) {
				if !after.Without(before[x]).IsEmpty() {
					t.Fatalf("Proposition 2 fails for variable %d: %v is not within %v", x, after, before[x])
				}
			}
		}
	})
	if solvable < 300 {
		t.Errorf("only %d models had solutions", solvable)
	}
}

func TestIsCanonical(t *testing.T) {
	half := func(x, y model.Var) model.Call { return model.Eq(y, model.Div(x, model.Const(2))) }
	for name, test := range map[string]struct {
		build func(x []model.Var) model.Call
		want  bool
	}{
		"no function":         {func(x []model.Var) model.Call { return model.And(model.Le(x[0], x[1]), model.Le(x[1], x[2])) }, true},
		"star":                {func(x []model.Var) model.Call { return model.And(half(x[0], x[1]), model.Eq(x[2], x[0])) }, true},
		"chain":               {func(x []model.Var) model.Call { return model.And(half(x[0], x[1]), half(x[1], x[2])) }, false},
		"two parents":         {func(x []model.Var) model.Call { return model.And(half(x[0], x[1]), half(x[2], x[1])) }, false},
		"bijection to a leaf": {func(x []model.Var) model.Call { return model.And(model.Eq(x[0], x[1]), model.Le(x[1], x[2])) }, true},
		"bijection inside": {func(x []model.Var) model.Call {
			return model.And(model.Eq(x[0], x[1]), model.Le(x[1], x[2]), model.Le(x[0], x[2]))
		}, false},
	} {
		m := model.New()
		m.Add(test.build(m.NewVars("x", 3, model.Range(0, 3))))
		if p, _ := reduce(t, m, LinearElimination); IsCanonical(p) != test.want {
			t.Errorf("%s: want %v", name, test.want)
		}
	}
}

func TestDistanceIsAFunctionOnlyOnItsDomains(t *testing.T) {
	for eliminated, domain := range []model.Domain{model.Range(0, 500), model.Values(16, 30, 254, 268)} {
		m := model.New()
		x := m.NewVars("x", 2, domain)
		m.Add(model.Eq(model.Dist(x[0], x[1]), model.Const(238)))
		if _, stars := reduce(t, m, LinearElimination); stars.Leaves != eliminated {
			t.Errorf("on %v: eliminated %d, want %d", domain, stars.Leaves, eliminated)
		}
	}
}

func TestOrderingPutsComponentsInTopologicalOrder(t *testing.T) {
	modeltest.Seeds(t, 200, func(t *testing.T, r modeltest.Random) {
		const n = 10
		var arrows []arrow
		reaches := relation.New(n, n)
		for range r.IntN(20) {
			arrows = append(arrows, arrow{r.Int32N(n), r.Int32N(n)})
			reaches.Add(int(arrows[len(arrows)-1].from), int(arrows[len(arrows)-1].to))
		}
		for x := range n {
			reaches.Add(x, x)
		}
		for range 4 {
			reaches = reaches.Compose(reaches)
		}
		f := (&graph{nodes: make([]node, n)}).newFunctionalGraph(arrows)
		ordering := f.eliminationOrdering()
		for position, early := range ordering {
			for _, late := range ordering[position+1:] {
				x, y := int(f.variables[early]), int(f.variables[late])
				if x == y || reaches.Has(y, x) && !reaches.Has(x, y) {
					t.Fatalf("%d comes before %d under %v", x, y, arrows)
				}
			}
		}
	})
}

func TestLongChainFoldsWithoutRecursion(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(256 << 10))
	m := model.New()
	x := m.NewVars("x", 50_000, model.Range(0, 4))
	for i := range slices.Backward(x[2:]) {
		m.Add(model.Eq(x[i+1], model.Mod(model.Add(x[i], model.Const(1)), model.Const(5))), model.Ne(x[i], x[i+2]))
	}
	m.Add(model.Eq(x[len(x)-1], x[len(x)-6]))
	for _, algorithm := range algorithms {
		_, stars := reduce(t, m, algorithm)
		if len(stars.Free.Domains) != 1 || stars.Free.Domains[0].Len() != 5 {
			t.Fatalf("%d variables are left", len(stars.Free.Domains))
		}
		if err := m.Check(stars.Extend(model.Assignment{3})); err != nil {
			t.Fatal(err)
		}
	}
}

func TestGuardKeepsAVariableWhoseTablesWouldExplode(t *testing.T) {
	m := model.New()
	large, parity := m.NewVar("large", model.Range(0, 99_999)), m.NewVar("parity", model.Range(0, 1))
	m.Add(model.Eq(parity, model.Mod(large, model.Const(2))))
	for _, other := range m.NewVars("other", 20, model.Range(0, 3)) {
		m.Add(model.Ne(parity, other))
	}
	if _, stars := reduce(t, m, LinearElimination); stars.Leaves != 0 || len(stars.Free.Constraints) != 21 {
		t.Errorf("eliminated %d", stars.Leaves)
	}
}

func TestEndedContextRefutesNothing(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 2, model.Range(0, 1))
	m.Add(model.Eq(x[0], x[1]))
	p, _ := reduce(t, m, LinearElimination)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if stars, err := Pairwise(ctx, p, LinearElimination); !errors.Is(err, context.Canceled) || stars.Free.Refuted {
		t.Errorf("got %v", err)
	}
}
