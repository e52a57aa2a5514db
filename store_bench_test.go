package starfold_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

func permutation(random *rand.Rand, x, y model.Var) model.Table {
	table := model.Table{Terms: []model.Expr{x, y}, Tuples: model.NewTuples(2)}
	var cells [32]int64
	for a, b := range random.Perm(16) {
		cells[2*a], cells[2*a+1] = int64(a), int64(b)
	}
	table.Tuples.AppendRows(cells[:])
	return table
}

// postTree posts a random tree of permutations, in random order.
func postTree(b *testing.B, s *starfold.Store, constraints int) []model.Var {
	random := rand.New(rand.NewPCG(1, 2))
	x := newVars(b, s, constraints+1, model.Range(0, 15))
	for _, i := range random.Perm(constraints) {
		if err := s.Add(b.Context(), permutation(random, x[i+1], x[random.IntN(i+1)])); err != nil {
			b.Fatal(err)
		}
	}
	return x
}

func BenchmarkStorePost(b *testing.B) {
	for _, constraints := range []int{1e5, 1e6} {
		b.Run(fmt.Sprint(constraints), func(b *testing.B) {
			for b.Loop() {
				postTree(b, new(starfold.Store), constraints)
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys>>20), "MB")
		})
	}
}

func tryValue(b *testing.B, s *starfold.Store, mark starfold.Mark, x, y model.Var) {
	errAdd := s.Add(b.Context(), model.Ne(x, model.Const(3)))
	values, errAsk := s.Values(y)
	if err := errors.Join(errAdd, errAsk, s.Rollback(mark)); err != nil || values.IsEmpty() {
		b.Fatal(err)
	}
}

func BenchmarkStoreRollback(b *testing.B) {
	for _, constraints := range []int{1e3, 1e6} {
		b.Run(fmt.Sprint(constraints), func(b *testing.B) {
			var s starfold.Store
			x, mark := postTree(b, &s, constraints), s.Mark()
			for b.Loop() {
				tryValue(b, &s, mark, x[1], x[2])
			}
		})
	}
}

// BenchmarkStoreWhatIf has 250 stars of four variables, and 1,000 inequalities between them.
func BenchmarkStoreWhatIf(b *testing.B) {
	build := func(s *starfold.Store) []model.Var {
		random := rand.New(rand.NewPCG(1, 2))
		x := newVars(b, s, 1000, model.Range(0, 15))
		for i := range x {
			constraints := []model.Constraint{model.Ne(x[i], x[(i+4+random.IntN(900))%len(x)])}
			if i%4 > 0 {
				constraints = append(constraints, permutation(random, x[i], x[i-1]))
			}
			if err := s.Add(b.Context(), constraints...); err != nil {
				b.Fatal(err)
			}
		}
		return x
	}
	b.Run("rebuild", func(b *testing.B) {
		for b.Loop() {
			var s starfold.Store
			x := build(&s)
			tryValue(b, &s, s.Mark(), x[1], x[2])
		}
	})
	b.Run("incremental", func(b *testing.B) {
		var s starfold.Store
		x, mark := build(&s), s.Mark()
		for i := 0; b.Loop(); i++ {
			tryValue(b, &s, mark, x[i%len(x)], x[(7*i+1)%len(x)])
		}
	})
}

// configurator has options of four values, in rules of three that propagation cannot settle.
func configurator(b *testing.B, r modeltest.Random, options int) (*starfold.Store, []model.Var) {
	b.Helper()
	s := new(starfold.Store)
	x := newVars(b, s, options, model.Range(0, 3))
	test := func(i int) model.Expr {
		return modeltest.Pick(r, model.Le, model.Gt)(x[(i+r.IntN(40))%options], model.Const(1))
	}
	for i := range 3 * options {
		if err := s.Add(b.Context(), model.Or(test(i), test(i), model.Eq(x[i%options], model.Const(r.IntN(4))), test(i))); err != nil {
			b.Fatal(err)
		}
	}
	return s, x
}

// The store's own engine, beside solving the same state from nothing, as the first release did.
func BenchmarkStoreQuestions(b *testing.B) {
	for name, solve := range map[string]func(*starfold.Store) (starfold.Result, error){
		"kept":   func(s *starfold.Store) (starfold.Result, error) { return s.Solve(b.Context()) },
		"afresh": func(s *starfold.Store) (starfold.Result, error) { return starfold.Solve(b.Context(), s.Model()) },
	} {
		b.Run(name, func(b *testing.B) {
			r := modeltest.Random{Rand: rand.New(rand.NewPCG(1, 1))}
			s, x := configurator(b, r, 1000)
			mark := s.Mark()
			for b.Loop() {
				err := s.Add(b.Context(), model.Eq(modeltest.Pick(r, x...), model.Const(r.IntN(4))), model.Lt(modeltest.Pick(r, x...), modeltest.Pick(r, x...)))
				if err == nil {
					_, err = solve(s)
				}
				if err := errors.Join(err, s.Rollback(mark)); err != nil && !errors.Is(err, starfold.ErrInconsistent) {
					b.Fatal(err)
				}
			}
			var memory runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.HeapAlloc)/(1<<20), "MB-live")
			runtime.KeepAlive(s)
		})
	}
}
