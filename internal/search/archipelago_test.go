package search

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/modeltest/planted"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// union puts models side by side, and maximises 7 plus their objectives, each in its own direction.
func union(parts ...*model.Model) *model.Model {
	m, gains := model.New(), model.Consts(7)
	for _, part := range parts {
		first := m.NumVars()
		for x := range part.NumVars() {
			m.NewVar("", part.Domain(part.Var(x)))
		}
		move := func(v model.Var) model.Expr { return m.Var(first + v.Index()) }
		moveAll := func(terms ...model.Expr) []model.Expr {
			moved, _ := simplify.Substitute(model.Call{Op: model.OpAdd, Args: terms}, move).(model.Call)
			return moved.Args
		}
		for _, c := range part.Constraints() {
			m.Add(simplify.Substitute(c, move))
		}
		for _, h := range part.Hints() {
			h.Terms = moveAll(h.Terms...)
			m.AddHint(h)
		}
		if objective, maximize := part.Objective(); maximize {
			gains = append(gains, moveAll(objective)...)
		} else if objective != nil {
			gains = append(gains, moveAll(model.Neg(objective))...)
		}
	}
	m.Maximize(model.Add(gains...))
	return m
}

// A sailing is a whole optimisation, in which each solution is checked, and has to be better than the last.
type sailing struct {
	Solver
	values []int64
	err    error
}

func sail(ctx context.Context, t *testing.T, m *model.Model, o Options) (s sailing) {
	t.Helper()
	if s.Solver, _, s.err = New(ctx, m, o); s.err != nil {
		return s
	}
	defer s.Close()
	objective, maximize := m.Objective()
	for {
		solution, found, err := s.Next()
		if s.err = err; !found {
			return s
		}
		if err := m.Check(solution); err != nil {
			t.Fatal(err)
		}
		value, _ := objective.Eval(solution)
		if len(s.values) > 0 && (value == s.best() || value > s.best() != maximize) {
			t.Fatalf("%d after %v", value, s.values)
		}
		s.values = append(s.values, value)
	}
}

func (s sailing) best() int64 { return s.values[len(s.values)-1] }

func (s sailing) isSplit() bool {
	e, _ := s.Solver.(extended)
	_, isSplit := e.Solver.(*archipelago)
	return isSplit
}

func TestTheOptimaOfIslandsAddUp(t *testing.T) {
	const polls = 6000
	whole := Options{Cutoff: func() (int64, bool) { return 0, false }} // There are no islands under a cutoff.
	compared := uint64(0)
	for seed := range *plantedCount {
		random := modeltest.Random{Rand: rand.New(rand.NewPCG(seed, 3))}
		var parts []*model.Model
		var witness []int64
		want := int64(7)
		for i := range uint64(random.Between(2, 4)) {
			in := planted.New(4*seed + i)
			if alone := sail(modeltest.StopAfter(t.Context(), polls), t, union(in.Model), whole); alone.err == nil {
				parts, witness, want = append(parts, in.Model), append(witness, in.Solution...), want+alone.best()-7
			}
		}
		ctx := random.LowThresholds(audit.With(modeltest.StopAfter(t.Context(), 10*polls), witness))
		switch s := sail(ctx, t, union(parts...), Options{Threads: modeltest.Pick(random, 1, 1, 3), Seed: seed}); {
		case errors.Is(s.err, context.Canceled), errors.Is(s.err, model.ErrOverflow):
		case s.err != nil:
			t.Fatalf("seed %d: %v", seed, s.err)
		case s.best() != want:
			t.Fatalf("seed %d: %d, and not %d", seed, s.best(), want)
		case s.isSplit():
			if bound, _ := s.Bound(); bound != want {
				t.Fatalf("seed %d: the bound is %d, and not %d", seed, bound, want)
			}
			compared++
		}
	}
	if compared < *plantedCount/4 {
		t.Errorf("only %d were split and solved", compared)
	}
}

// ring has n tasks in a circle, of which the neighbours and next neighbours of a chosen one are not.
// The most that can be chosen is n/3.
func ring(n int) *model.Model {
	m := model.New()
	chosen := m.NewBools("chosen", n)
	for i := range chosen {
		m.Add(model.Le(model.Add(chosen[i], chosen[(i+1)%n], chosen[(i+2)%n]), model.Const(1)))
	}
	m.Maximize(model.Sum(chosen))
	return m
}

func TestTheEffortOfIslandsAddsUp(t *testing.T) {
	one := sail(t.Context(), t, ring(20), Options{})
	all := sail(t.Context(), t, union(ring(20), ring(20), ring(20), ring(20), ring(20), ring(20)), Options{})
	if all.err != nil || all.best() != 7+6*6 || all.Effort().Nodes == 0 || all.Effort().Nodes > 6*one.Effort().Nodes {
		t.Errorf("%v, %v, with %+v where one takes %+v", all.values, all.err, all.Effort(), one.Effort())
	}
}

func TestOneIslandWithoutASolutionRefutesAll(t *testing.T) {
	crowded := ring(20)
	chosen, _ := crowded.Objective()
	crowded.Add(model.Ge(chosen, model.Const(7)))
	for _, parts := range [][]*model.Model{{ring(17), crowded}, {crowded, ring(26)}} {
		if s := sail(t.Context(), t, union(parts...), Options{}); !s.isSplit() || s.values != nil || s.err != nil {
			t.Errorf("got %v and %v", s.values, s.err)
		}
	}
}

func TestTheGapIsThatOfAllIslands(t *testing.T) {
	m := union(tour(30), tour(31), tour(32))
	for _, gap := range []Gap{{Absolute: 150}, {Relative: 0.6}} {
		s := sail(t.Context(), t, m, Options{Gap: gap})
		if bound, _ := s.Bound(); !s.isSplit() || s.err != nil || bound <= s.best() || !gap.allows(bound-s.best(), s.best()) {
			t.Errorf("%+v: %v with the bound %d, and %v", gap, s.values, bound, s.err)
		}
	}
}

func TestAnInterruptedArchipelagoSaysSo(t *testing.T) {
	for _, threads := range []int{1, 2} {
		ctx, cancel := context.WithCancel(t.Context())
		if s := sail(ctx, t, union(tour(60), tour(61)), Options{Threads: threads, Progress: cancel}); !s.isSplit() || !errors.Is(s.err, context.Canceled) {
			t.Errorf("%d threads: got %v", threads, s.err)
		}
	}
}
