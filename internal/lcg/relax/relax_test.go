package relax

import (
	"math"
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/simplex"
)

func ask(e *lcg.Engine, r *Relaxation, cuts bool) bool {
	r.Ask(Request{Ticks: 1 << 20, Cuts: cuts})
	return e.Propagate()
}

func TestSumsThatOnlyFailTogether(t *testing.T) {
	e := lcg.New(t.Context())
	x, y, z := e.NewInt(lcg.Range{Max: 99}), e.NewInt(lcg.Range{Max: 99}), e.NewInt(lcg.Range{Max: 99})
	tooLow := e.NewBool()
	for _, pair := range [][]view{{x, y}, {y, z}, {x, z}} {
		propagator.Linear(e, lcg.True, []view{pair[0].Neg(), pair[1].Neg()}, -61)
	}
	limit := e.NewLimit(lcg.Range{Max: 297})
	propagator.Budget(e, []view{x, y, z}, limit)
	propagator.Linear(e, tooLow, []view{x, y, z}, 91)
	e.Propagate()
	r := New(e, []view{x, y, z}, limit, Whole)
	if !ask(e, r, false) || e.Min(limit) != 92 || r.RootBound != 92 {
		t.Errorf("the bound is %d", e.Min(limit))
	}
	e.Decide(tooLow)
	if !e.Propagate() || ask(e, r, false) || r.Failures != 1 {
		t.Error("the relaxation did not find the conflict")
	}
}

func TestTheRootProofPrunesWithoutTheSimplex(t *testing.T) {
	e := lcg.New(t.Context())
	x, y, z, extra := e.NewInt(lcg.Range{Max: 99}), e.NewInt(lcg.Range{Max: 99}), e.NewInt(lcg.Range{Max: 99}), e.NewInt(lcg.Range{Max: 99})
	for _, pair := range [][]view{{x, y}, {y, z}, {x, z}} {
		propagator.Linear(e, lcg.True, []view{pair[0].Neg(), pair[1].Neg()}, -60)
	}
	costs, limit := []view{x, y, z, extra}, e.NewLimit(lcg.Range{Max: 396})
	propagator.Budget(e, costs, limit)
	e.Propagate()
	r := New(e, costs, limit, Whole)
	if r.PostRootProof() {
		t.Error("there is a proof before the root is solved")
	}
	if !ask(e, r, false) || !r.PostRootProof() || !e.Propagate() {
		t.Fatal("there is no proof")
	}
	e.Decide(e.LessOrEqual(limit, 100))
	if !e.Propagate() || e.Max(extra) != 10 {
		t.Errorf("the others cost 90, yet %d of 100 is left", e.Max(extra))
	}
}

// A system is some random sums, with all their solutions.
type system struct {
	e         *lcg.Engine
	x, costs  []view
	limit     view
	solutions []map[view]int64 // with the limit at their cost
}

func newSystem(t *testing.T, r modeltest.Random) *system {
	t.Helper()
	const variables, values = 5, 4
	s, far := &system{e: lcg.New(t.Context())}, modeltest.Pick[int64](r, 0, -2, 1e9)
	weighted := func() (terms []view, middle int64) {
		scale := modeltest.Pick[int64](r, 1, 1, 1000)
		for _, v := range s.x {
			k := scale*int64(r.Between(-6, 6)) + int64(r.IntN(2))
			terms, middle = append(terms, v.Times(k)), middle+k*far+k*(values-1)/2
		}
		return terms, middle
	}
	for range variables {
		s.x = append(s.x, s.e.NewInt(lcg.Range{Min: far, Max: far + values - 1}))
	}
	var sums []propagator.Sum
	for range 4 {
		terms, middle := weighted()
		sums = append(sums, propagator.Sum{Terms: terms, Limit: middle})
		propagator.Linear(s.e, lcg.True, terms, middle)
	}
	costs, middle := weighted()
	s.limit = s.e.NewLimit(lcg.Range{Min: middle - 1e6, Max: middle + 1e6})
	for _, cost := range costs {
		if !s.e.IsFixed(cost) {
			s.costs = append(s.costs, cost)
		}
	}
	propagator.Budget(s.e, s.costs, s.limit)
	for code := range 1 << (2 * variables) {
		a, holds := map[view]int64{}, true
		for i, v := range s.x {
			a[v] = far + int64(code>>(2*i)%values)
		}
		for _, sum := range sums {
			holds = holds && total(a, sum.Terms) <= sum.Limit
		}
		if a[s.limit] = total(a, s.costs); holds {
			s.solutions = append(s.solutions, a)
		}
	}
	return s
}

func total(a map[view]int64, terms []view) (sum int64) {
	for _, term := range terms {
		base, coefficient, constant := term.Split()
		sum += coefficient*a[base] + constant
	}
	return sum
}

// check requires that no solution has a reason without its conclusion, or is lost at the root.
func (s *system) check(t *testing.T, failed bool) {
	t.Helper()
	for _, a := range s.solutions {
		holds := func(l lit) bool { return s.e.Meaning(l, func(base view) int64 { return a[base] }) }
		for v, value := range a {
			if root := s.e.Now(); s.e.IsRefuted() || value < root.RootMin(v) || -value < root.RootMin(v.Neg()) {
				t.Fatalf("%v is lost at the root", a)
			}
		}
		for reason, conclusion := range s.e.Inferences(failed) {
			follows := holds(conclusion)
			for _, l := range reason {
				follows = follows || !holds(l)
			}
			if !follows {
				t.Fatalf("%v does not imply %v at %v", reason, conclusion, a)
			}
		}
	}
}

func garbage(r modeltest.Random) func([]simplex.Entry, []float64) {
	spoil := func(x *float64) {
		if r.OneIn(3) {
			*x = modeltest.Pick(r, -*x, *x*1.001, *x*r.Float64()*3, r.NormFloat64()*1e12, 1e300, 1e-300, 0, math.Inf(-1), math.NaN())
		}
	}
	return func(multipliers []simplex.Entry, values []float64) {
		for i := range multipliers {
			spoil(&multipliers[i].Value)
		}
		for i := range values {
			spoil(&values[i])
		}
	}
}

func TestGarbageFromTheSimplexCostsOnlyStrength(t *testing.T) {
	var inferences [2]int64
	modeltest.Seeds(t, 300, func(t *testing.T, r modeltest.Random) {
		s, spoilt := newSystem(t, r), r.IntN(2)
		if !s.e.Propagate() {
			return
		}
		relaxation := New(s.e, s.costs, s.limit, modeltest.Pick(r, Whole, Lean))
		if relaxation == nil {
			return
		} else if spoilt == 1 {
			relaxation.distort = garbage(r)
		}
		for dive := 0; dive < 4 && !s.e.IsRefuted(); dive++ {
			s.e.Backtrack(0)
			ok := ask(s.e, relaxation, true)
			if ok && r.OneIn(3) && relaxation.PostRootProof() {
				ok = s.e.Propagate()
			}
			if ok && len(s.solutions) > 0 {
				s.e.Decide(s.e.LessOrEqual(s.limit, max(modeltest.Pick(r, s.solutions...)[s.limit], s.e.Min(s.limit))))
			}
			for _, v := range s.x {
				if ok = ok && ask(s.e, relaxation, false); ok && !s.e.IsFixed(v) {
					s.e.Decide(s.e.LowerHalf(v) ^ lit(r.IntN(2)))
				}
			}
			s.check(t, !ok)
		}
		inferences[spoilt] += relaxation.Prunings + relaxation.Failures
	})
	if inferences[0] < 300 || inferences[1] < 100 {
		t.Errorf("too little was inferred, without and with garbage: %v", inferences)
	}
}

func TestAnEngineThatStopsGetsNoPartOfARelaxation(t *testing.T) {
	for polls := 0; ; polls++ {
		e := lcg.New(t.Context())
		x, y, z := e.NewInt(lcg.Range{Max: 9}), e.NewInt(lcg.Range{Max: 9}), e.NewInt(lcg.Range{Max: 9})
		for _, pair := range [][]view{{x, y}, {y, z}, {x, z}} {
			propagator.Linear(e, lcg.True, []view{pair[0].Neg(), pair[1].Neg()}, -6)
		}
		limit := e.NewLimit(lcg.Range{Max: 27})
		e.Resume(modeltest.StopAfter(t.Context(), polls))
		r := New(e, []view{x, y, z}, limit, Whole)
		if r == nil {
			continue
		}
		if e.Resume(t.Context()); polls == 0 || !ask(e, r, false) || e.Min(limit) != 9 {
			t.Errorf("after %d polls, the bound is %d", polls, e.Min(limit))
		}
		return
	}
}
