package simplex

import "testing"

// An editor makes the same random changes to a problem and to a solver.
type editor struct {
	generator
	style   style
	problem *problem
	solver  *Solver
	point   []float64 // most changes keep it feasible
}

func (e *editor) edit() {
	p, s := e.problem, e.solver
	switch e.IntN(10) {
	case 0:
		c := e.column(e.style)
		p.columns, e.point = append(p.columns, c), append(e.point, c.lower)
		s.AddColumn(c.cost, c.lower, c.upper)
	case 1, 2:
		r := e.row(e.style, e.point)
		p.rows = append(p.rows, r)
		s.AddRow(r.columns, r.coefficients, r.lower, r.upper)
	case 3:
		e.removeRows()
	default:
		j := e.IntN(len(p.columns))
		c := &p.columns[j]
		c.lower, c.upper = e.point[j]-e.between(0, 2), e.point[j]+e.between(0, 2)
		if e.IntN(20) == 0 {
			c.lower = c.upper
		}
		s.SetBounds(j, c.lower, c.upper)
	}
}

func (e *editor) removeRows() {
	var kept []testRow
	drop := make([]bool, len(e.problem.rows))
	for i, r := range e.problem.rows {
		// Now and then a tight row goes too, which loses the basis.
		drop[i] = (e.solver.IsSlack(i) && e.IntN(4) == 0) || e.IntN(200) == 0
		if !drop[i] {
			kept = append(kept, r)
		}
	}
	e.problem.rows = kept
	e.solver.RemoveRows(drop)
}

func TestEditsAgreeWithSolvingAfresh(t *testing.T) {
	for seed := range 90 {
		e := editor{generator: seeded(seed), style: []style{plain, degenerate, infeasible}[seed%3]}
		e.problem = e.generator.problem(e.style, 1+e.IntN(30), 0)
		e.solver, e.point = e.problem.load(), e.generator.point(e.problem)
		p, s := e.problem, e.solver
		for range 80 {
			for range 1 + e.IntN(5) {
				e.edit()
			}
			j := e.IntN(len(p.columns))
			if s.IsBasic(j) {
				check(t, seed, p.verifyTableauRow(s, j))
			}
			status := s.Solve([]int64{0, 1, 200, unlimited, unlimited}[e.IntN(5)], infinity)
			check(t, seed, p.verify(s, status))
			if status == Paused {
				continue
			}
			afresh := p.load()
			want := afresh.Solve(unlimited, infinity)
			if status != want || (status == Optimal && !near(s.Objective(), afresh.Objective())) {
				t.Fatalf("seed %d: %v at %g, afresh %v at %g", seed, status, s.Objective(), want, afresh.Objective())
			}
		}
	}
}

func TestCrossedBoundsAreInfeasibleWhileTheyLast(t *testing.T) {
	s := New()
	x := s.AddColumn(1, 0, 5)
	s.SetBounds(x, 3, 2)
	if s.Solve(unlimited, infinity) != Infeasible || len(s.Ray()) != 0 {
		t.Error("want infeasible, with an empty ray")
	}
	s.SetBounds(x, 3, 4)
	if s.Solve(unlimited, infinity) != Optimal || s.Values()[x] != 3 {
		t.Errorf("got %v, want an optimum at 3", s.Values())
	}
}

func TestWarmSolvesDoNotAllocate(t *testing.T) {
	d := newDiver(seeded(1).transport(20, 30))
	for range 5000 {
		d.step()
	}
	allocations := testing.AllocsPerRun(1000, d.step)
	if allocations > 0 {
		t.Errorf("%g allocations in a warm solve", allocations)
	}
}

func TestStaysExactOverALongSearch(t *testing.T) {
	for k, p := range mediumProblems(seeded(4)) {
		d := newDiver(p)
		for node := range 1000 {
			d.step()
			if node%199 == 0 {
				check(t, k, p.verify(d.solver, d.status))
			}
		}
	}
}

func TestASearchThatAlwaysPausesDoesNotFail(t *testing.T) {
	// x + y = 1, with x and y forbidden in turn: each call needs one pivot.
	s := New()
	s.AddColumn(1, 0, 2)
	s.AddColumn(1, 0, 2)
	s.AddRow([]int32{0, 1}, []float64{1, 1}, 1, 1)
	// This row stays violated, but less so, and never gets its turn.
	z := s.AddColumn(1, 0, 1)
	s.AddRow([]int32{int32(z)}, []float64{1}, 0.01, infinity)
	for call := range 2 * baseSteps {
		s.SetBounds(call%2, 0, 0)
		s.SetBounds(1-call%2, 0, 2)
		status := s.Solve(1, infinity)
		if status != Paused {
			t.Fatalf("call %d: %v", call, status)
		}
	}
}
