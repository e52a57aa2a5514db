package starfold_test

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

var eliminations = []starfold.Elimination{starfold.LinearElimination, starfold.VariableElimination, starfold.NoElimination}

func allSolutions(t *testing.T, m *model.Model, options ...starfold.Option) (all []model.Assignment) {
	t.Helper()
	for solution, err := range starfold.Solutions(t.Context(), m, options...) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, solution)
	}
	return all
}

func requireAnswers(t *testing.T, m *model.Model, want []model.Assignment, options ...starfold.Option) {
	t.Helper()
	modeltest.RequireSame(t, allSolutions(t, m, options...), want)
	result, err := starfold.Count(t.Context(), m, options...)
	if err != nil || result.Count.Cmp(big.NewInt(int64(len(want)))) != 0 || (result.Status == starfold.Unsatisfiable) != (len(want) == 0) {
		t.Fatalf("got %v, %v and %v; want %d solutions", result.Status, result.Count, err, len(want))
	}
}

func TestBinaryModelsAgainstBruteForce(t *testing.T) {
	modeltest.Seeds(t, 400, func(t *testing.T, r modeltest.Random) {
		m := r.Binary()
		want := modeltest.Solutions(m)
		for _, e := range eliminations {
			requireAnswers(t, m, want, starfold.WithElimination(e), starfold.WithSearch(modeltest.Pick(r, starfold.AutoSearch, starfold.PaperSearch)))
		}
	})
}

func TestEmptyModelHasOneSolution(t *testing.T) {
	requireAnswers(t, model.New(), []model.Assignment{{}})
}

func TestStarsAreCountedWithoutSearch(t *testing.T) {
	m := model.New()
	for range 100 {
		x := m.NewVars("x", 3, model.Range(0, 10))
		m.Add(model.Eq(x[1], model.Add(x[0], model.Const(1))), model.Eq(x[2], model.Div(x[0], model.Const(2))), model.Ne(x[1], x[2]))
	}
	result, err := starfold.Count(t.Context(), m)
	want := new(big.Int).Exp(big.NewInt(10), big.NewInt(100), nil)
	if err != nil || result.Count.Cmp(want) != 0 || result.Stats.Eliminated != 200 || result.Stats.Failures != 0 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func queens(n int) *model.Model {
	m := model.New()
	q := m.NewVars("q", n, model.Range(1, int64(n)))
	for i := range q {
		for j := range i {
			m.Add(model.Ne(q[i], q[j]), model.Ne(model.Dist(q[i], q[j]), model.Const(i-j)))
		}
	}
	return m
}

func TestOneModelFromManyGoroutines(t *testing.T) {
	m := queens(8)
	var group sync.WaitGroup
	for seed := range uint64(4) {
		group.Go(func() {
			if result, err := starfold.Count(t.Context(), m, starfold.WithSeed(seed)); err != nil || result.Count.Int64() != 92 {
				t.Errorf("got %v, %v", result.Count, err)
			}
		})
	}
	group.Wait()
}

func TestPaperSearchTriesLeastValuesFirst(t *testing.T) {
	result, err := starfold.Solve(t.Context(), queens(4), starfold.WithSearch(starfold.PaperSearch))
	if err != nil || !slices.Equal(result.Solution, model.Assignment{2, 4, 1, 3}) || result.Stats.Failures != 1 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestStoppingAnywhereNeverGivesAWrongAnswer(t *testing.T) {
	modeltest.Seeds(t, 100, func(t *testing.T, r modeltest.Random) {
		m := modeltest.Pick(r, r.Binary, r.General)()
		want := int64(len(modeltest.Solutions(m)))
		for polls := 0; ; polls += 1 + polls/16 {
			result, err := starfold.Count(modeltest.StopAfter(t.Context(), polls), m)
			if result.Status == starfold.Unsatisfiable && want > 0 || result.Count != nil && result.Count.Int64() != want {
				t.Fatalf("after %d polls: %+v", polls, result)
			}
			if err == nil && result.Count != nil {
				break
			} else if !errors.Is(err, context.Canceled) {
				t.Fatal(err)
			}
		}
	})
}

func TestErrors(t *testing.T) {
	broken := model.New()
	broken.NewVar("x", model.Domain{})
	impure, calls := model.New(), 0
	impure.Add(model.Predicate{Terms: model.Exprs(impure.NewVars("x", 1, model.Range(0, 1))), Allows: func([]int64) bool {
		calls++
		return calls <= 2
	}})
	for m, want := range map[*model.Model]error{broken: model.ErrEmptyDomain, impure: starfold.ErrInternal, nil: starfold.ErrUnsupported} {
		if result, err := starfold.Solve(t.Context(), m); !errors.Is(err, want) || result.Solution != nil {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	if _, err := starfold.Solve(t.Context(), queens(4), starfold.WithSearch(9)); !errors.Is(err, starfold.ErrOption) {
		t.Errorf("got %v", err)
	}
}
