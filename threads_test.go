package starfold_test

import (
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/modeltest/family"
	"github.com/starfold/starfold/model"
)

// colouring has hundreds of solutions or none, and takes some search. With sums, it goes
// to clause learning, on domains whose literals are made on demand.
func colouring(r modeltest.Random, withSums bool) (*model.Model, []model.Var) {
	m := model.New()
	x := m.NewVars("x", 11, model.Range(0, 3))
	for i := range x {
		for j := range i {
			if r.OneIn(2) {
				m.Add(r.Relation(m, x[i], x[j], 0.76))
			}
		}
	}
	if withSums {
		total := m.NewVar("total", model.Range(0, 1e6))
		m.Add(model.Eq(total, model.WeightedSum(x[:5], []int64{1, 70, 900, 4000, 31})), model.Ne(model.Mod(total, model.Const(7)), x[6]), model.Le(model.Sum(x), model.Const(18)))
	}
	return m, x
}

func TestAnyNumberOfThreadsGivesTheSameAnswers(t *testing.T) {
	goroutines := runtime.NumGoroutine()
	modeltest.Seeds(t, *seeds/10, func(t *testing.T, r modeltest.Random) {
		m, x := colouring(r, r.OneIn(2))
		threads := starfold.WithEagerThreads(r.Between(2, 5))
		want := allSolutions(t, m)
		slices.SortFunc(want, slices.Compare)
		requireAnswers(t, m, want, threads, starfold.WithElimination(modeltest.Pick(r, eliminations...)))
		if got := must[starfold.Result](t)(starfold.Solve(t.Context(), m, threads)); (got.Solution != nil) != (len(want) > 0) {
			t.Fatalf("got %v with %d solutions", got.Status, len(want))
		}
		for _, err := range starfold.Solutions(t.Context(), m, threads) {
			if err != nil || r.OneIn(20) {
				break
			}
		}

		shown := model.Exprs(x[2:8])
		m.Project(shown...)
		modeltest.RequireSame(t, valuesOf(shown, allSolutions(t, m, threads)), slices.CompactFunc(valuesOf(shown, want), slices.Equal))
		m.Maximize(model.WeightedSum(x[3:8], []int64{5, -3, 70, 2, -11}))
		requireOptimum(t, m, want, threads)
	})
	// A goroutine that has signalled its end may take a moment to go.
	for tries := 0; runtime.NumGoroutine() > goroutines; tries++ {
		if time.Sleep(time.Millisecond); tries == 10_000 {
			t.Fatalf("%d goroutines are left", runtime.NumGoroutine()-goroutines)
		}
	}
}

func TestThreadsDivideLongSearches(t *testing.T) {
	modeltest.Seeds(t, 12, func(t *testing.T, r modeltest.Random) {
		// On both sides of the threshold, and for both layouts of a network.
		p := family.Parameters{Variables: 30, Values: modeltest.Pick(r, 16, 17), Constraints: 220, Functions: 1, Tightness: 0.69, Kind: family.Permutation, Seed: r.Uint64()}
		m := p.Model()
		if r.OneIn(2) {
			m.Add(model.Ne(m.NewVar("wide", model.Range(0, 64)), m.Var(0)))
		}
		search := starfold.WithSearch(modeltest.Pick(r, starfold.AutoSearch, starfold.PaperSearch))
		want := allSolutions(t, m, search)
		slices.SortFunc(want, slices.Compare)
		requireAnswers(t, m, want, search, starfold.WithEagerThreads(3))
	})
}

func TestPanicInAPredicateReachesTheCaller(t *testing.T) {
	m, calls := model.New(), atomic.Int64{}
	m.Add(model.Satisfies(m.NewVars("x", 5, model.Range(0, 9)), func([]int64) bool {
		if calls.Add(1) == 5000 {
			panic("mine")
		}
		return false
	}))
	defer func() {
		if caught := recover(); caught != "mine" {
			t.Errorf("got %v", caught)
		}
	}()
	t.Error(starfold.Solve(t.Context(), m, starfold.WithEagerThreads(2)))
}
