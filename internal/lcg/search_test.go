package lcg

import (
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
)

func countSolutions(t *testing.T, s *Search, each func()) (count int) {
	t.Helper()
	for {
		found, _, err := s.Run(func() bool { return false })
		if err != nil {
			t.Fatal(err)
		} else if !found {
			return count
		}
		count++
		each()
	}
}

// Ten queens take enough conflicts for many restarts and clause reductions.
func TestQueensAsClauses(t *testing.T) {
	const n = 10
	e := New(t.Context())
	queens := make([]View, n)
	for i := range queens {
		queens[i] = e.NewInt(Range{1, n})
		e.Encode(queens[i], i%2 == 0)
		for j := range i {
			for a := int64(1); a <= n; a++ {
				for _, b := range []int64{a, a + int64(i-j), a - int64(i-j)} {
					e.AddClause(e.Equal(queens[i], a).Not(), e.Equal(queens[j], b).Not())
				}
			}
		}
	}
	s := NewSearch(e, Goal{Decisions: queens})
	if got := countSolutions(t, s, func() {}); got != 724 || s.clauses.learntLimit == 0 {
		t.Errorf("%d solutions, after %d failures", got, s.failures)
	}
}

func TestListingALargeDomainKeepsMemoryFlat(t *testing.T) {
	const size = 300_000
	e := New(t.Context())
	x := e.NewInt(Range{1, size / 2}, Range{1e9 + 1, 1e9 + size/2})
	s, sum, longestPath := NewSearch(e, Goal{Decisions: []View{x}}), int64(0), 0
	count := countSolutions(t, s, func() { sum, longestPath = sum+e.Min(x)%1e9, max(longestPath, len(s.listing.literals)) })
	if count != size || sum != size/2*(size/2+1) || len(e.atoms) > 30_000 || longestPath > 200 {
		t.Errorf("%d solutions that add up to %d, with %d literals and a path of %d", count, sum, len(e.atoms), longestPath)
	}
}

func TestListingIgnoresOtherVariables(t *testing.T) {
	e := New(t.Context())
	x, other := e.NewInt(Range{1, 5}), e.NewInt(Range{1, 1e9})
	e.AddClause(e.LessOrEqual(x, 2), e.Equal(other, 77))
	if got := countSolutions(t, NewSearch(e, Goal{Decisions: []View{x}}), func() {}); got != 5 {
		t.Errorf("%d solutions", got)
	}
}

func TestDescentTakesStrides(t *testing.T) {
	e := New(t.Context())
	x := e.NewInt(Range{0, 1e15})
	cost, best := x.Neg(), int64(0)
	count := countSolutions(t, NewSearch(e, Goal{Decisions: []View{x}, Minimize: &cost, Costs: []View{cost}}), func() { best = e.Min(x) })
	if best != 1e15 || count > 200 {
		t.Errorf("reached %d in %d solutions", best, count)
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
				if n++; e.nthValue(v, n-1) != value {
					t.Fatalf("%d is not value %d of the set %b", value, n, set)
				}
			}
		}
		if e.countValues(v) != n {
			t.Fatalf("%d values are counted in the set %b", e.countValues(v), set)
		}
	}
	if !e.Contains(v, e.Min(v)) || !e.Contains(v, e.Max(v)) {
		t.Fatalf("the bounds %d and %d are not in the set %b", e.Min(v), e.Max(v), set)
	}
}
