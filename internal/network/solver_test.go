package network

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/network/kernel"
	"github.com/starfold/starfold/model"
)

// configurations reach each layout, and each way of revising a constraint.
var configurations = map[string]Options{
	"default":     {},
	"seeded":      {Seed: 7},
	"paper":       {Paper: true},
	"sparse":      {forceSparse: true},
	"residues":    {forceSparse: true, budget: budget{residueBytes: 1 << 20}},
	"tiny budget": {forceSparse: true, budget: budget{maxRowValues: 64, rowBytes: 100, residueBytes: 20}},
}

func build(t *testing.T, m *model.Model) *pairwise.Problem {
	t.Helper()
	p, err := pairwise.Build(t.Context(), m, pairwise.Utmost)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func list(t *testing.T, s *Solver, limit int) (solutions []model.Assignment) {
	t.Helper()
	for len(solutions) != limit {
		solution, ok, err := s.Next()
		if err != nil {
			t.Fatal(err)
		} else if !ok {
			break
		}
		solutions = append(solutions, solution)
	}
	return solutions
}

func count(t *testing.T, s *Solver) *big.Int {
	t.Helper()
	if len(list(t, s, 1)) == 0 {
		return new(big.Int)
	}
	n, err := s.Count()
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// requireSolutions runs every configuration on every kernel. The kernels must
// take the very same path.
func requireSolutions(t *testing.T, p *pairwise.Problem, want []model.Assignment) {
	t.Helper()
	for name, o := range configurations {
		var first []model.Assignment
		var failures int64
		for i, k := range kernel.Available() {
			o.Kernel = k
			s := New(t.Context(), p, o)
			got := list(t, s, -1)
			if modeltest.RequireSame(t, got, want); i == 0 {
				first, failures = got, s.Effort().Failures
			} else if !slices.EqualFunc(got, first, slices.Equal) || s.Effort().Failures != failures {
				t.Fatalf("%s: the %s kernel took another path", name, k.Name)
			}
		}
		if got := count(t, New(t.Context(), p, o)); got.Cmp(big.NewInt(int64(len(want)))) != 0 {
			t.Fatalf("%s: counted %v, want %d", name, got, len(want))
		}
	}
}

func TestSmallProblemsAgainstBruteForce(t *testing.T) {
	modeltest.Seeds(t, 300, func(t *testing.T, r modeltest.Random) {
		m := r.Binary()
		requireSolutions(t, build(t, m), modeltest.Solutions(m))
	})
}

func randomNetwork(r modeltest.Random, n, d int, density, allowed float64) *model.Model {
	m := model.New()
	x := m.NewVars("x", n, model.Range(1, int64(d)))
	for i := range x {
		for j := range i {
			if r.Float64() < density {
				m.Add(r.Relation(m, x[i], x[j], allowed))
			}
		}
	}
	return m
}

func TestRestartsAndNogoodsLoseNothing(t *testing.T) {
	restarted := 0
	modeltest.Seeds(t, 30, func(t *testing.T, r modeltest.Random) {
		m := randomNetwork(r, 13, 6, 1, 0.76)
		p := build(t, m)
		requireSolutions(t, p, modeltest.Solutions(m))
		s := New(t.Context(), p, Options{}).fork(0)
		if _, _, err := s.Run(func() bool { return false }); err == nil && len(s.nogoods.literals) > 0 {
			restarted++
		}
	})
	if restarted < 10 {
		t.Errorf("only %d searches recorded nogoods", restarted)
	}
}

func TestPlainRunsLoseNothing(t *testing.T) {
	plain := 0
	modeltest.Seeds(t, 4, func(t *testing.T, r modeltest.Random) {
		p := build(t, randomNetwork(r, 18, 15, 1, 0.728))
		want := list(t, New(t.Context(), p, Options{Paper: true}), -1)
		slices.SortFunc(want, slices.Compare)
		requireSolutions(t, p, want)
		s := New(t.Context(), p, Options{}).fork(0)
		if _, _, err := s.Run(func() bool { return false }); err == nil && s.schedule.isPlain {
			plain++
		}
	})
	if plain == 0 {
		t.Error("no search became plain")
	}
}

func TestCliquesAgainstBruteForce(t *testing.T) {
	found := 0
	modeltest.Seeds(t, 200, func(t *testing.T, r modeltest.Random) {
		m := model.New()
		for i := range r.Between(4, 8) {
			values := make([]int64, r.Between(2, 5))
			for j := range values {
				values[j] = r.Int64N(7)
			}
			x := m.NewVar("", model.Values(values...))
			for j := range i {
				if y := m.Var(j); !r.OneIn(10) && !m.Domain(x).Intersect(m.Domain(y)).IsEmpty() {
					m.Add(model.Ne(x, y))
				}
			}
		}
		p := build(t, m)
		found += min(len(findCliques(t.Context(), p)), 1)
		requireSolutions(t, p, modeltest.Solutions(m))
	})
	if found < 50 {
		t.Errorf("only %d problems had cliques", found)
	}
}

func pigeons(n, holes int) *model.Model {
	m := model.New()
	x := m.NewVars("x", n, model.Range(1, int64(holes)))
	for i := range x {
		for j := range i {
			m.Add(model.Ne(x[i], x[j]))
		}
	}
	return m
}

func TestPigeonsAreCountedOut(t *testing.T) {
	s := New(t.Context(), build(t, pigeons(40, 39)), Options{})
	if got := list(t, s, 1); len(got) != 0 || s.Effort().Failures != 1 {
		t.Errorf("%d solutions after %d failures", len(got), s.Effort().Failures)
	}
}

func TestCountMultipliesParts(t *testing.T) {
	const length = 1500 // more than one block of variables
	m := model.New()
	m.NewVar("alone", model.Range(1, 1e18))
	x := m.NewVars("x", length, model.Range(0, 2))
	for i := range length - 1 {
		if i != 700 {
			m.Add(model.Ne(x[i], x[i+1]))
		}
	}
	want := new(big.Int).Lsh(big.NewInt(9e18), length-2)
	if got := count(t, New(t.Context(), build(t, m), Options{})); got.Cmp(want) != 0 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestStoppedSearchProvesNothing(t *testing.T) {
	for _, o := range []Options{{Paper: true}, {Paper: true, forceSparse: true}} {
		t.Run(fmt.Sprint(o.forceSparse), func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			o.Progress = cancel
			if _, _, err := New(ctx, build(t, pigeons(30, 29)), o).Next(); !errors.Is(err, context.Canceled) {
				t.Errorf("got %v", err)
			}
		})
	}
}
