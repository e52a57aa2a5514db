package starfold_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/modeltest/planted"
	"github.com/starfold/starfold/model"
)

var (
	firstPlanted = flag.Uint64("first", 0, "the seed of the first planted model")
	plantedCount = flag.Uint64("planted", 160, "how many planted models to try")
	isEager      = flag.Bool("eager", false, "start every strategy at once, and not only where thresholds are drawn low")
	onlyLinear   = flag.Bool("linear", false, "try only planted models that are mostly sums")
)

// A trial puts one planted model through random configurations. Each claim is checked against
// a known solution, and with the build tag "audit" so is each step.
type trial struct {
	*testing.T
	modeltest.Random
	planted.Instance
	failures int64 // in all its runs
}

func plantedInstance(seed uint64) planted.Instance {
	// The remainder spares the seeds on which New draws its flattened models.
	const linearEvery, remainder = 4, 1
	if *onlyLinear || seed%linearEvery == remainder {
		return planted.NewLinear(seed)
	}
	return planted.New(seed)
}

// eachPlanted runs a property on a share of the planted models, in parallel.
func eachPlanted(t *testing.T, oneIn uint64, property func(*trial)) {
	t.Helper()
	const lanes = 8
	var next atomic.Uint64
	var hasFailed atomic.Bool
	for lane := range lanes {
		t.Run(fmt.Sprint(lane), func(t *testing.T) {
			t.Parallel()
			seed := uint64(0)
			defer func() {
				if caught := recover(); caught != nil || t.Failed() {
					hasFailed.Store(true)
					t.Errorf("repeat with -first %d -planted %d: %v", seed, oneIn, modeltest.Describe(caught))
				}
			}()
			for i := next.Add(1); i <= *plantedCount/oneIn && !hasFailed.Load(); i = next.Add(1) {
				seed = *firstPlanted + i - 1
				property(&trial{T: t, Random: modeltest.Random{Rand: rand.New(rand.NewPCG(seed, 2))}, Instance: plantedInstance(seed)})
			}
		})
	}
}

// configure draws the options and thresholds of a short run that follows the witness.
func (t *trial) configure(witness model.Assignment) (context.Context, []starfold.Option) {
	const polls, longestRace = 12_000, 60 * time.Millisecond
	ctx := t.LowThresholds(audit.With(modeltest.StopAfter(t.Context(), polls), witness))
	if *isEager || t.OneIn(3) {
		ctx = modeltest.Eager(ctx)
	}
	options := []starfold.Option{
		starfold.WithSeed(t.Uint64N(3)),
		starfold.WithSearch(modeltest.Pick(t.Random, starfold.AutoSearch, starfold.AutoSearch, starfold.ModelSearch)),
		starfold.WithElimination(modeltest.Pick(t.Random, eliminations...)),
	}
	if t.OneIn(4) {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, longestRace)
		t.Cleanup(cancel)
		options = append(options, starfold.WithThreads(t.Between(2, 3)))
	}
	return ctx, options
}

// finished reports whether a run ended by itself.
func (t *trial) finished(err error) bool {
	if err != nil && !errors.Is(err, context.Canceled) && !errors.Is(err, context.DeadlineExceeded) {
		t.Fatal(err)
	}
	return err == nil
}

// solve returns the best solution that is known afterwards.
func (t *trial) solve(witness model.Assignment) model.Assignment {
	ctx, options := t.configure(witness)
	result, err := starfold.Solve(ctx, t.Model, options...)
	t.finished(err)
	t.failures += result.Stats.Failures
	objective, maximize := t.Model.Objective()
	if objective != nil {
		if known, _ := objective.Eval(witness); known != result.Bound && (known > result.Bound) == maximize {
			t.Fatalf("the bound is %d, but %v has %d", result.Bound, witness, known)
		}
		if err == nil && result.Status != starfold.Optimal {
			t.Fatalf("it ended with %v, and the bound %d", result.Status, result.Bound)
		}
	}
	switch {
	case result.Status == starfold.Unsatisfiable:
		t.Fatalf("UNSAT, but %v is a solution", witness)
	case result.Solution == nil || objective == nil:
		return witness
	}
	known, _ := objective.Eval(witness)
	if known == result.Objective || (known < result.Objective) == maximize {
		return result.Solution
	}
	if result.Status == starfold.Optimal {
		t.Fatalf("OPT %d, but %v has %d", result.Objective, witness, known)
	}
	return witness
}

// narrowed returns the model without its objective, and with so many variables near
// their planted values that its solutions can often be listed.
func (t *trial) narrowed() *model.Model {
	m := t.Model.Clone()
	m.Truncate(m.NumVars(), m.NumConstraints())
	for _, h := range t.Model.Hints() {
		m.AddHint(h)
	}
	free := t.Between(4, 24)
	for x, value := range t.Solution {
		if reach := int64(t.IntN(4)); t.IntN(m.NumVars()) >= free {
			m.Restrict(m.Var(x), model.Values(value))
		} else if m.Domain(m.Var(x)).Size() > 30 {
			m.Restrict(m.Var(x), model.Range(value-reach, value+reach))
		}
	}
	return m
}

// list checks that a complete list has the planted solution, and is as long as a count says.
func (t *trial) list(m *model.Model) {
	const mostListed = 100
	ctx, options := t.configure(t.Solution)
	seen := map[string]bool{}
	for solution, err := range starfold.Solutions(ctx, m, options...) {
		if !t.finished(err) || len(seen) == mostListed {
			return
		}
		if seen[fmt.Sprint(solution)] {
			t.Fatalf("%v came twice", solution)
		}
		seen[fmt.Sprint(solution)] = true
	}
	if !seen[fmt.Sprint(t.Solution)] {
		t.Fatalf("%v is not among the %d solutions", t.Solution, len(seen))
	}
	ctx, options = t.configure(t.Solution)
	if result, err := starfold.Count(ctx, m, options...); t.finished(err) && result.Count.Int64() != int64(len(seen)) {
		t.Fatalf("%v are counted, and %d listed", result.Count, len(seen))
	}
}

func TestPlantedModels(t *testing.T) {
	const realConflicts = 20
	var trials, hard atomic.Int64
	t.Cleanup(func() {
		if t.Logf("%d of %d had real conflicts", hard.Load(), trials.Load()); trials.Load() >= 100 && 4*hard.Load() < trials.Load() {
			t.Error("that is too few")
		}
	})
	eachPlanted(t, 1, func(t *trial) {
		best := t.solve(t.Solution)
		switch objective, _ := t.Model.Objective(); {
		case objective != nil && !t.OneIn(5):
			t.solve(best) // Another configuration, against the optimum.
		case objective == nil && t.OneIn(2):
			t.list(t.Model)
		default:
			t.list(t.narrowed())
		}
		if trials.Add(1); t.failures >= realConflicts {
			hard.Add(1)
		}
	})
}

// The store takes the constraints in any order, with detours that it rolls back.
func TestPlantedModelsInTheStore(t *testing.T) {
	eachPlanted(t, 10, func(t *trial) {
		var s starfold.Store
		vars := make([]model.Var, t.Model.NumVars())
		for x := range vars {
			vars[x] = must[model.Var](t.T)(s.NewVar("x", t.Model.Domain(t.Model.Var(x))))
		}
		ctx := audit.With(t.Context(), t.Solution)
		constraints := modeltest.ConstraintsOn(t.Model, vars)
		for _, i := range t.Perm(len(constraints)) {
			if t.OneIn(8) {
				mark, v := s.Mark(), modeltest.Pick(t.Random, vars...)
				_ = s.Add(ctx, model.Ne(v, model.Const(t.Solution.Value(v))), modeltest.Pick(t.Random, constraints...)) // It may well fail.
				t.finished(errors.Join(s.Rollback(mark), s.Release(mark)))
			}
			t.finished(s.Add(ctx, constraints[i]))
		}
		if slices.ContainsFunc(vars, func(v model.Var) bool { return !must[model.Domain](t.T)(s.Values(v)).Contains(t.Solution.Value(v)) }) {
			t.Fatalf("%v is lost", t.Solution)
		}
		ctx, options := t.configure(t.Solution)
		if isConsistent, err := s.Consistent(ctx, options...); t.finished(err) && !isConsistent {
			t.Fatalf("inconsistent, but %v is a solution", t.Solution)
		}
	})
}
