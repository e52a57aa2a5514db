package relax

import (
	"math"
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/modeltest"
)

// postTable takes terms whose values start at 0, so that those are their positions too.
func postTable(e *lcg.Engine, terms []view, tuples ...[]int32) {
	domains, sizes := make([]lcg.Domain, len(terms)), make([]int, len(terms))
	for i, v := range terms {
		domains[i] = e.Domain(v)
		sizes[i] = len(domains[i].Values)
	}
	propagator.Table(e, domains, propagator.NewRows(slices.Concat(tuples...), sizes, e.Thresholds()))
}

func newInts(e *lcg.Engine, count int, greatest int64) (all []view) {
	for range count {
		all = append(all, e.NewInt(lcg.Range{Max: greatest}))
	}
	return all
}

func TestAChainOfTablesIsAShortestPath(t *testing.T) {
	const steps, states = 6, 3
	modeltest.Seeds(t, 30, func(t *testing.T, r modeltest.Random) {
		e := lcg.New(t.Context())
		at, costs, distances := newInts(e, steps+1, states-1), newInts(e, steps, 9), make([]int64, states)
		for i := range steps {
			var arcs [][]int32
			next := slices.Repeat([]int64{math.MaxInt64}, states)
			for arc := range int32(states * states) {
				from, to, cost := arc/states, arc%states, r.Int32N(10)
				arcs, next[to] = append(arcs, []int32{from, to, cost}), min(next[to], distances[from]+int64(cost))
			}
			postTable(e, []view{at[i], at[i+1], costs[i]}, arcs...)
			distances = next
		}
		bound, relaxation := rootBound(t, e, costs...)
		if bound != slices.Min(distances) || len(relaxation.program.columns) > steps {
			t.Errorf("the bound is %d and not %d, or the states have some of %d columns", bound, slices.Min(distances), len(relaxation.program.columns))
		}
	})
}

// A listing is some random tables and a sum, with all their solutions.
type listing struct {
	e         *lcg.Engine
	x         []view
	solutions [][]int64
}

func newListing(t *testing.T, r modeltest.Random) *listing {
	t.Helper()
	const variables, values = 6, 3
	l := &listing{e: lcg.New(t.Context())}
	l.x = newInts(l.e, variables, values-1)
	for code := range int64(math.Pow(values, variables)) {
		solution := make([]int64, variables)
		for i := range solution {
			solution[i], code = code%values, code/values
		}
		l.solutions = append(l.solutions, solution)
	}
	for range 3 {
		// A term may come twice, and so may a tuple.
		a, b, c := r.IntN(variables), r.IntN(variables), r.IntN(variables)
		tuples := make([][]int32, modeltest.Pick(r, 12, 12, 30))
		for i := range tuples {
			tuples[i] = []int32{r.Int32N(values), r.Int32N(values), r.Int32N(values)}
		}
		postTable(l.e, []view{l.x[a], l.x[b], l.x[c]}, tuples...)
		l.solutions = slices.DeleteFunc(l.solutions, func(s []int64) bool {
			return !slices.ContainsFunc(tuples, func(tuple []int32) bool { return slices.Equal(tuple, []int32{int32(s[a]), int32(s[b]), int32(s[c])}) })
		})
	}
	propagator.Linear(l.e, lcg.True, []view{l.x[0].Times(-2), l.x[1].Times(-3), l.x[2].Times(-4)}, -7)
	l.solutions = slices.DeleteFunc(l.solutions, func(s []int64) bool { return 2*s[0]+3*s[1]+4*s[2] < 7 })
	return l
}

// check takes the engine to a solution, where each row must hold.
func (l *listing) check(t *testing.T, p *program, solution []int64) {
	t.Helper()
	var literals []lit
	for i, v := range l.x {
		literals = append(literals, l.e.Equal(v, solution[i]))
	}
	value := func(column int32) int64 {
		if !p.isWeight(column) {
			return l.e.Min(p.columns[column])
		} else if slices.ContainsFunc(p.tupleOf(column), l.e.IsFalse) {
			return 0
		}
		return 1
	}
	isLost := l.e.Refutes(literals, func() {
		for _, r := range p.rows {
			total := int64(0)
			for i, column := range r.Columns {
				total += r.Coefficients[i] * value(column)
			}
			if total < r.least || total > r.Limit {
				t.Fatalf("%v has %d in the row %+v", solution, total, r)
			}
		}
	})
	if isLost {
		t.Fatalf("%v is lost", solution)
	}
}

func TestWeightsAndImpliedRowsKeepEachSolution(t *testing.T) {
	weights, implied := 0, 0
	modeltest.Seeds(t, 400, func(t *testing.T, r modeltest.Random) {
		l := newListing(t, r)
		if len(l.solutions) == 0 {
			return
		}
		var costs []view
		for _, v := range l.x {
			l.e.Encode(v, true)
			costs = append(costs, v.Times(int64(r.Between(1, 4))), lcg.Indicator(l.e.Equal(v, 1)).Times(modeltest.Pick[int64](r, -3, 1, 3)))
		}
		_, relaxation := rootBound(t, l.e, costs...)
		weights += relaxation.program.weights
		for round := 0; round < 3 && relaxation.AddImplied(1<<20); round++ {
			if implied++; !ask(l.e, relaxation, true) {
				t.Fatal("the root fails")
			}
		}
		for _, solution := range l.solutions {
			l.check(t, &relaxation.program, solution)
		}
	})
	if weights < 1000 || implied < 30 {
		t.Errorf("there were only %d weights, and %d rounds of implied rows", weights, implied)
	}
}
