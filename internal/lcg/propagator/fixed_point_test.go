package propagator

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/modeltest"
)

// Each of these sleeps through most changes. It returns whether there is nothing left for it to prune.
var sleepers = map[string]func(t *trial) (isSettled func() bool){
	"linear": func(t *trial) func() bool {
		e, condition, terms, limit := t.e, t.condition(), t.views(t.Between(1, 12), -4, 9), int64(t.Between(0, 30))
		Linear(e, condition, terms, limit)
		return func() bool {
			slack := limit
			for _, term := range terms {
				slack -= e.Min(term)
			}
			isTooWide := func(term view) bool { return e.Max(term)-e.Min(term) > slack }
			return e.IsFalse(condition) || slack >= 0 && (!e.IsTrue(condition) || !slices.ContainsFunc(terms, isTooWide))
		}
	},
	"not equal": func(t *trial) func() bool {
		e, condition, terms, value := t.e, t.condition(), t.views(t.Between(1, 4), 0, 2), int64(t.Between(0, 4))
		NotEqual(e, condition, terms, value)
		return func() bool {
			open, forbidden := slices.DeleteFunc(slices.Clone(terms), e.IsFixed), value
			for _, term := range terms {
				if e.IsFixed(term) {
					forbidden -= e.Min(term)
				}
			}
			if len(open) == 0 {
				return forbidden != 0 || e.IsFalse(condition)
			}
			return len(open) > 1 || !e.IsTrue(condition) || !e.Contains(open[0], forbidden)
		}
	},
	"maximum": func(t *trial) func() bool {
		e, result, terms := t.e, t.view(0, 9), t.views(t.Between(1, 4), 0, 9)
		Maximum(e, terms, result)
		return func() bool {
			reaching := slices.DeleteFunc(slices.Clone(terms), func(term view) bool { return e.Max(term) < e.Min(result) })
			return !slices.ContainsFunc(terms, func(term view) bool { return e.Min(term) > e.Min(result) || e.Max(term) > e.Max(result) }) &&
				slices.ContainsFunc(terms, func(term view) bool { return e.Max(term) == e.Max(result) }) &&
				(len(reaching) > 1 || e.Min(reaching[0]) == e.Min(result))
		}
	},
	"element": func(t *trial) func() bool {
		e, index := t.e, t.e.Domain(t.variable(0, 3))
		result, choices := t.view(0, 9), t.views(len(index.Literals), 0, 9)
		Element(e, index.View, index.Literals, choices, result, lcg.Moderate)
		return func() bool {
			var holdsMin, holdsMax bool
			for i, choice := range choices {
				isApart := e.Max(choice) < e.Min(result) || e.Min(choice) > e.Max(result)
				isWider := e.Min(choice) < e.Min(result) || e.Max(choice) > e.Max(result)
				switch l := index.Literals[i]; {
				case e.IsFalse(l):
				case isApart || e.IsTrue(l) && isWider:
					return false
				default:
					holdsMin, holdsMax = holdsMin || e.Min(choice) <= e.Min(result), holdsMax || e.Max(choice) >= e.Max(result)
				}
			}
			return holdsMin && holdsMax
		}
	},
}

func TestNoPropagatorSleepsThroughWork(test *testing.T) {
	for name, post := range sleepers {
		test.Run(name, func(test *testing.T) {
			checked := 0
			modeltest.Seeds(test, 300, func(test *testing.T, r modeltest.Random) {
				t := &trial{Random: r, e: lcg.New(test.Context()), domains: map[view][]int64{}}
				checked += t.roam(test, post(t))
			})
			if checked < 5000 {
				test.Errorf("only %d fixed points were checked", checked)
			}
		})
	}
}

// roam decides and backtracks at random, and returns how many fixed points it has checked.
func (t *trial) roam(test *testing.T, isSettled func() bool) (checked int) {
	test.Helper()
	for range 60 {
		holds := t.e.Propagate()
		if holds && !isSettled() {
			test.Fatalf("there is work left at level %d", t.e.Level())
		} else if holds {
			checked++
		}
		switch open := slices.DeleteFunc(slices.Clone(t.bases), t.e.IsFixed); {
		case holds && len(open) > 0:
			t.e.Decide(t.split(modeltest.Pick(t.Random, open...)))
		case t.e.AtRoot():
			return checked
		default:
			t.e.Backtrack(t.IntN(t.e.Level()))
		}
	}
	return checked
}
