package lcg

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
)

func pigeons(e *Engine, n int) (present []Lit) {
	holes := make([]View, n)
	for i := range holes {
		holes[i], present = e.NewInt(Range{1, int64(n - 2)}), append(present, e.NewBool())
		for j := range i {
			for hole := range int64(n) {
				e.AddClause(present[i].Not(), present[j].Not(), e.Equal(holes[i], hole).Not(), e.Equal(holes[j], hole).Not())
			}
		}
	}
	return present
}

func TestSolveGivesASolutionACoreOrPauses(t *testing.T) {
	e := New(t.Context())
	present, other := pigeons(e, 8), e.NewBool()
	seven := Assumptions{Given: append([]Lit{other}, present[1:]...)}
	if got := e.Solve(seven, Budget{Limit, 5}, e.MostActiveLiteral); got != Paused {
		t.Errorf("got %v within five failures", got)
	}
	if got := e.Solve(seven, Unlimited, e.MostActiveLiteral); got != Refuted || !slices.Equal(slices.Sorted(slices.Values(e.Core())), present[1:]) {
		t.Errorf("got %v, with the core %v", got, e.Core())
	}
	learning := e.Failures()
	if got := e.Solve(Assumptions{Given: present[2:], Path: []Lit{other, present[1]}}, Unlimited, nil); got != Blocked || e.Depth() != 1 || e.Failures() > learning+learning/2 {
		t.Errorf("got %v at depth %d, after %d failures and %d before", got, e.Depth(), e.Failures(), learning)
	}
	if got := e.Solve(Assumptions{Given: present[2:]}, Unlimited, nil); got != Solved || !e.IsTrue(present[7]) {
		t.Errorf("got %v", got)
	}
}

// TestDomainsFollowRandomCalls compares a variable with a plain set.
func TestDomainsFollowRandomCalls(t *testing.T) {
	modeltest.Seeds(t, 500, func(t *testing.T, r modeltest.Random) {
		e := New(t.Context())
		v := e.NewInt(Range{-4, 1}, Range{4, 4}, Range{7, 12})
		sets := []uint32{0b11111100100111111}
		for range 40 {
			value, set := int64(r.Between(-5, 13)), &sets[len(sets)-1]
			bit := uint32(1) << (value + 5) >> 1
			below := uint32(1)<<max(value+4, 0) - 1
			switch left := [...]uint32{*set &^ below, *set & (below | bit), *set &^ bit}; r.IntN(6) {
			case 0:
				e.Decide(True)
				sets = append(sets, *set)
			case 1:
				sets = sets[:r.Between(1, len(sets))]
				if e.Backtrack(len(sets) - 1); e.AtRoot() && r.OneIn(4) {
					e.Encode(v, r.OneIn(2))
				}
			default:
				if call := r.IntN(3); left[call] != 0 {
					*set = left[call]
					[...]func(View, int64, Reason) bool{e.SetMin, e.SetMax, e.Remove}[call](v, value, Given)
				}
			}
			requireSet(t, e, v, sets[len(sets)-1])
		}
	})
}

func requireSet(t *testing.T, e *Engine, v View, set uint32) {
	t.Helper()
	for value := int64(-4); value <= 12; value++ {
		if want := set>>(value+4)&1 != 0; e.Contains(v, value) != want || e.Contains(v.Times(-3).Plus(1), 1-3*value) != want {
			t.Fatalf("wrong at %d for the set %b", value, set)
		}
	}
	for _, v := range []View{v, v.Times(-3)} {
		n := int64(0)
		for value := e.Min(v); value <= e.Max(v); value++ {
			if e.Contains(v, value) {
				if n++; e.NthValue(v, n-1) != value {
					t.Fatalf("%d is not value %d of the set %b", value, n, set)
				}
			}
		}
		if e.CountValues(v) != n {
			t.Fatalf("%d values are counted in the set %b", e.CountValues(v), set)
		}
	}
	if !e.Contains(v, e.Min(v)) || !e.Contains(v, e.Max(v)) {
		t.Fatalf("the bounds %d and %d are not in the set %b", e.Min(v), e.Max(v), set)
	}
}

func TestWhatIsLearntUnderAGuardIsForgotten(t *testing.T) {
	e := New(t.Context())
	present, guard := pigeons(e, 8), e.NewGuard()
	extent := e.Extent()
	if got := e.Solve(Assumptions{Given: present[1:], Guard: guard}, Unlimited, e.MostActiveLiteral); got != Refuted {
		t.Fatalf("seven pigeons in six holes: %v", got)
	}
	e.Forget(guard)
	if got := e.Solve(Assumptions{Given: present[2:], Guard: guard}, Budget{Limit, 0}, nil); got != Paused || e.Extent() != extent {
		t.Errorf("the extent went from %d to %d", extent, e.Extent())
	}
	if got := e.Solve(Assumptions{Given: present[2:], Guard: guard}, Unlimited, e.MostActiveLiteral); got != Solved {
		t.Errorf("six pigeons, under the same guard: %v", got)
	}
}

func TestLiteralsOfPropagationGoWithIt(t *testing.T) {
	e := New(t.Context())
	x, l := e.NewInt(Range{0, 1e9}), e.NewBool()
	for round := range int64(100) {
		e.Decide(l)
		for step := range int64(10) {
			e.SetMin(x, 1+round+1000*step, Both(l, True))
		}
		e.Backtrack(0)
	}
	if e.Booleans() > 12 || e.Min(x) != 0 || e.Max(x) != 1e9 {
		t.Errorf("%d Booleans, and x is from %d to %d", e.Booleans(), e.Min(x), e.Max(x))
	}
}
