package simplex

import (
	"math"
	"slices"
	"testing"
)

var (
	plain      = style{name: "plain", largest: 9}
	degenerate = style{name: "degenerate", largest: 1, missOneIn: 30}
	infeasible = style{name: "often infeasible", largest: 5, missOneIn: 3}
)

func TestAgreesWithExactOracle(t *testing.T) {
	scaled := style{name: "badly scaled", largest: 9, rowBits: 26, columnBits: 16, missOneIn: 10}
	for _, st := range []style{plain, degenerate, infeasible, scaled} {
		t.Run(st.name, func(t *testing.T) {
			for seed := range 400 {
				g := seeded(seed)
				p := g.problem(st, 1+g.IntN(12), g.IntN(12))
				s := p.load()
				status := s.Solve(unlimited, infinity)
				optimum, feasible := p.exactOptimum()
				if feasible != (status == Optimal) || (feasible && !near(s.Objective(), optimum)) {
					t.Fatalf("seed %d: %v at %g, want feasible %v at %g", seed, status, s.Objective(), feasible, optimum)
				}
				check(t, seed, p.verify(s, status))
			}
		})
	}
}

// No scaling tames these, so floats must sometimes miss. They should do so rarely.
func TestRarelyMissesOnExtremeNumbers(t *testing.T) {
	const problems, allowed = 500, 10
	for _, st := range []style{
		{name: "entries from 1 to 1e9", largest: 9, entryBits: 27},
		{name: "bounds to 1e15", largest: 9, wideBits: 49, missOneIn: 10},
	} {
		misses := 0
		for seed := range problems {
			g := seeded(seed)
			p := g.problem(st, 1+g.IntN(10), g.IntN(10))
			s := p.load()
			status := s.Solve(unlimited, infinity)
			optimum, feasible := p.exactOptimum()
			if status == Failed || feasible != (status == Optimal) || (feasible && !near(s.Objective(), optimum)) {
				t.Logf("%s, seed %d: %v at %g, want feasible %v at %g", st.name, seed, status, s.Objective(), feasible, optimum)
				misses++
			}
		}
		if misses > allowed {
			t.Errorf("%s: %d misses in %d", st.name, misses, problems)
		}
	}
}

func check(t *testing.T, seed int, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
}

// mediumProblems are large enough to stall, be perturbed and wear out a factor.
func mediumProblems(g generator) []*problem {
	return []*problem{
		g.transport(20, 30), g.assignment(40, 3), g.maxFlow(150, 900), g.minCostFlow(100, 900),
		g.setCover(100, 200, 6, 1), g.problem(plain, 150, 150), g.problem(style{largest: 1}, 200, 250),
	}
}

func TestMediumProblemsHaveCertificates(t *testing.T) {
	for seed := range 5 {
		for _, p := range mediumProblems(seeded(seed)) {
			s := p.load()
			check(t, seed, p.verify(s, s.Solve(unlimited, infinity)))
		}
	}
}

func TestTinyBudgetsReachTheSameOptimum(t *testing.T) {
	for k, p := range mediumProblems(seeded(1)) {
		whole, s := p.load(), p.load()
		want := whole.Solve(unlimited, infinity)
		status := s.Solve(0, infinity)
		if status != Paused || s.Iterations() != 0 {
			t.Fatalf("problem %d: %v after %d pivots with no budget", k, status, s.Iterations())
		}
		for calls := 0; status == Paused; calls++ {
			if calls%40 == 0 {
				check(t, k, p.verify(s, status))
			}
			status = s.Solve(1, infinity)
		}
		if status != want || !near(s.Objective(), whole.Objective()) {
			t.Errorf("problem %d: %v at %g, want %v at %g", k, status, s.Objective(), want, whole.Objective())
		}
	}
}

func TestCutsOffOnlyBelowTheOptimum(t *testing.T) {
	for k, p := range mediumProblems(seeded(2)) {
		whole := p.load()
		whole.Solve(unlimited, infinity)
		for gap, want := range map[float64]Status{-3: CutOff, -1e-6: CutOff, 1e-6: Optimal} {
			s, cutoff := p.load(), whole.Objective()+gap
			status := s.Solve(unlimited, cutoff)
			if status != want || (status == CutOff && s.Objective() <= cutoff) {
				t.Errorf("problem %d: %v at %g with cutoff %g", k, status, s.Objective(), cutoff)
			}
			check(t, k, p.verify(s, status))
		}
	}
}

func TestRunsRepeatExactly(t *testing.T) {
	p := seeded(3).setCover(100, 200, 6, 1)
	a, b := p.load(), p.load()
	a.Solve(unlimited, infinity)
	b.Solve(unlimited, infinity)
	if a.Ticks() != b.Ticks() || !slices.Equal(a.Values(), b.Values()) {
		t.Errorf("two runs differ, with %d and %d ticks", a.Ticks(), b.Ticks())
	}
}

func TestRepairsASingularBasis(t *testing.T) {
	p := &problem{
		columns: []testColumn{{1, 0, 9}, {3, 0, 9}},
		rows: []testRow{
			{[]int32{0, 1}, []float64{1, 2}, 4, infinity},
			{[]int32{0, 1}, []float64{2, 4}, 2, 30},
		},
	}
	s := p.load()
	for i, j := range s.ofColumn {
		s.rest(s.slackOf[i], atLower)
		s.basic[i], s.states[j], s.variables[j].weight = j, inBasis, 1
	}
	status := s.Solve(unlimited, infinity)
	if status != Optimal || !near(s.Objective(), 4) {
		t.Errorf("%v at %g, want optimal at 4", status, s.Objective())
	}
	check(t, 0, p.verify(s, status))
}

func TestEndsWhateverTheNumbers(t *testing.T) {
	odd := []float64{math.NaN(), infinity, -infinity, 1e308, -1e308, 5e-324, 1e-200, 1e40, 0}
	for seed := range 3000 {
		g := seeded(seed)
		p := g.problem(plain, 1+g.IntN(8), 1+g.IntN(8))
		for range 1 + g.IntN(4) {
			c, r := &p.columns[g.IntN(len(p.columns))], &p.rows[g.IntN(len(p.rows))]
			places := []*float64{&c.cost, &c.lower, &c.upper, &r.lower, &r.upper, &r.coefficients[0]}
			*places[g.IntN(len(places))] = odd[g.IntN(len(odd))]
		}
		s := p.load()
		for range 3 {
			status := s.Solve(unlimited, infinity)
			if status == Paused || (status == Optimal && math.IsNaN(s.Objective())) {
				t.Fatalf("seed %d: %v at %g", seed, status, s.Objective())
			}
			s.Duals()
			s.TableauRow(0)
			s.SetBounds(g.IntN(len(p.columns)), -1, odd[g.IntN(len(odd))])
		}
	}
}

func TestARoughOptimumBecomesExact(t *testing.T) {
	p := seeded(1).assignment(60, 2)
	s, exact := p.load(), p.load()
	if status := s.SolveRoughly(unlimited, infinity); status != Optimal || !s.IsRough() {
		t.Fatalf("%v, and rough: %t", status, s.IsRough())
	}
	status := s.Solve(unlimited, infinity)
	if exact.Solve(unlimited, infinity); status != Optimal || s.IsRough() || !near(s.Objective(), exact.Objective()) {
		t.Errorf("%v at %g, want %g", status, s.Objective(), exact.Objective())
	}
}
