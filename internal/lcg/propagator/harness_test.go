package propagator

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/modeltest"
)

// A trial is one propagator on a few random variables. Its views have holes,
// negative values, scales and offsets, and often share a variable.
type trial struct {
	modeltest.Random
	e       *lcg.Engine
	bases   []view
	domains map[view][]int64
}

// A valuation gives each base its value.
type valuation struct {
	e      *lcg.Engine
	values map[view]int64
}

func (a valuation) holds(l lit) bool {
	return a.e.Meaning(l, func(base view) int64 { return a.values[base] })
}

func (a valuation) of(v view) int64 {
	base, coefficient, constant := v.Split()
	value := a.values[base]
	if l, isLit := base.Literal(); isLit && a.holds(l) {
		value = 1
	}
	return coefficient*value + constant
}

func (a valuation) all(views []view) []int64 {
	values := make([]int64, len(views))
	for i, v := range views {
		values[i] = a.of(v)
	}
	return values
}

// variable returns a fresh variable with some of the values from lo to hi.
func (t *trial) variable(lo, hi int) view {
	var ranges []lcg.Range
	keep := t.Between(lo, hi)
	for value := lo; value <= hi; value++ {
		if value == keep || !t.OneIn(5) {
			ranges = append(ranges, lcg.Range{Min: int64(value), Max: int64(value)})
		}
	}
	v := t.e.NewInt(ranges...)
	if t.e.IsFixed(v) {
		return v
	}
	base, coefficient, constant := v.Split()
	t.bases = append(t.bases, base)
	for _, r := range ranges {
		t.domains[base] = append(t.domains[base], (r.Min-constant)/coefficient)
	}
	if t.OneIn(2) {
		t.e.Encode(v, t.OneIn(2))
	}
	return v
}

// view returns a view with values near the range from lo to hi.
func (t *trial) view(lo, hi int) view {
	const mostVariables = 5
	var v view
	if len(t.bases) >= mostVariables || len(t.bases) > 0 && t.OneIn(6) {
		if v = modeltest.Pick(t.Random, t.bases...); t.OneIn(3) {
			v = lcg.Indicator(t.split(v))
		}
	} else {
		v = t.variable(lo, hi)
	}
	if t.OneIn(4) {
		v = v.Times(modeltest.Pick[int64](t.Random, -2, -1, 2)).Plus(int64(t.Between(-1, 2)))
	}
	return v
}

func (t *trial) views(n, lo, hi int) []view {
	views := make([]view, n)
	for i := range views {
		views[i] = t.view(lo, hi)
	}
	return views
}

// split returns a random literal on v, which is open if v is.
func (t *trial) split(v view) lit {
	value := int64(t.Between(int(t.e.Min(v)), int(t.e.Max(v))))
	l := t.e.Equal(v, value)
	if l == lcg.False || t.OneIn(2) {
		l = t.e.LessOrEqual(v, min(value, t.e.Max(v)-1))
	}
	return modeltest.Pick(t.Random, l, l.Not())
}

func (t *trial) condition() lit {
	if t.OneIn(2) {
		return lcg.True
	}
	return t.split(t.view(0, 2))
}

func (t *trial) encoded(views []view) []lcg.Domain {
	domains := make([]lcg.Domain, len(views))
	for i, v := range views {
		domains[i] = t.e.Domain(v)
	}
	return domains
}

func (t *trial) solutions(holds func(valuation) bool) (found []valuation) {
	a := valuation{t.e, map[view]int64{}}
	var assign func(i int)
	assign = func(i int) {
		if i == len(t.bases) {
			if holds(a) {
				found = append(found, valuation{t.e, maps.Clone(a.values)})
			}
			return
		}
		for _, a.values[t.bases[i]] = range t.domains[t.bases[i]] {
			assign(i + 1)
		}
	}
	assign(0)
	return found
}

// checkReasons requires that each reason was true before its conclusion, and
// that no solution has the reason without the conclusion.
func (t *trial) checkReasons(test *testing.T, solutions []valuation, failed bool) (checked int) {
	test.Helper()
	for reason, conclusion := range t.e.Inferences(failed) {
		checked++
		if slices.ContainsFunc(reason, func(l lit) bool { return !t.e.Precedes(l, conclusion) }) {
			test.Fatalf("the reason %v was not true before %v", reason, conclusion)
		}
		for _, a := range solutions {
			if !a.holds(conclusion) && !slices.ContainsFunc(reason, func(l lit) bool { return !a.holds(l) }) {
				test.Fatalf("the reason %v does not imply %v at %v", reason, conclusion, a.all(t.bases))
			}
		}
	}
	return checked
}

// dive makes random decisions until a conflict or a solution.
func (t *trial) dive() (failed bool) {
	for t.e.Propagate() {
		open := slices.DeleteFunc(slices.Clone(t.bases), t.e.IsFixed)
		if len(open) == 0 {
			return false
		}
		t.e.Decide(t.split(modeltest.Pick(t.Random, open...)))
	}
	return true
}

// check tests a propagator against its definition, which post returns.
func check(test *testing.T, post func(t *trial) (holds func(valuation) bool)) {
	test.Helper()
	checked, solvable := 0, 0
	modeltest.Seeds(test, 400, func(test *testing.T, r modeltest.Random) {
		t := &trial{Random: r, e: lcg.New(r.LowThresholds(test.Context())), domains: map[view][]int64{}}
		t.e.OnCreep(TraceCreep)
		want := t.solutions(post(t))
		solvable += min(len(want), 1)
		for range 6 {
			if t.e.Propagate() {
				checked += t.checkReasons(test, want, t.dive())
				t.e.Backtrack(0)
			}
		}
		missing := map[string]bool{}
		for _, a := range want {
			missing[fmt.Sprint(a.all(t.bases))] = true
		}
		for t.e.Solve(lcg.Assumptions{}, lcg.Unlimited, t.e.MostActiveLiteral) == lcg.Solved {
			values := make([]int64, len(t.bases))
			for i, base := range t.bases {
				values[i] = t.e.Min(base)
			}
			if !missing[fmt.Sprint(values)] {
				test.Fatalf("%v is not a solution, or came twice", values)
			}
			delete(missing, fmt.Sprint(values))
			var other []lit
			for level := range t.e.Level() {
				other = append(other, t.e.DecisionAt(level).Not())
			}
			t.e.Backtrack(0)
			t.e.AddClause(other...)
		}
		if len(missing) > 0 {
			test.Fatalf("lost %d of %d solutions", len(missing), len(want))
		}
	})
	if checked < 1000 || solvable < 80 {
		test.Errorf("too little was tested: %d reasons and %d solvable trials", checked, solvable)
	}
}
