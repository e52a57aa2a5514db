package search

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/model"
)

func each(t *testing.T, m *model.Model, o Options, visit func(model.Assignment, *worker)) (count int) {
	t.Helper()
	l, err := newLearning(t.Context(), m, o)
	if err != nil {
		t.Fatal(err)
	}
	for {
		solution, found, err := l.Next()
		if err != nil {
			t.Fatal(err)
		} else if !found {
			return count
		}
		count++
		visit(solution, l.team.Lead())
	}
}

func TestListingALargeDomainKeepsMemoryFlat(t *testing.T) {
	const size = 300_000
	m := model.New()
	m.NewVar("x", model.Union(model.Interval{Min: 1, Max: size / 2}, model.Interval{Min: 1e9 + 1, Max: 1e9 + size/2}))
	sum, longestPath, literals := int64(0), 0, int64(0)
	count := each(t, m, Options{Lists: true}, func(a model.Assignment, w *worker) {
		sum, longestPath, literals = sum+a[0]%1e9, max(longestPath, len(w.tree.path)), w.Extent()
	})
	if count != size || sum != size/2*(size/2+1) || literals > 30_000 || longestPath > 200 {
		t.Errorf("%d solutions that add up to %d, with %d literals and a path of %d", count, sum, literals, longestPath)
	}
}

func TestDescentTakesStrides(t *testing.T) {
	m := model.New()
	x := m.NewVar("x", model.Range(0, 1e15))
	m.Maximize(x)
	m.AddHint(model.Hint{Terms: []model.Expr{x}, Value: model.MinValue})
	best := int64(0)
	if count := each(t, m, Options{}, func(a model.Assignment, _ *worker) { best = a[0] }); best != 1e15 || count > 200 {
		t.Errorf("reached %d in %d solutions", best, count)
	}
}

type idler struct{ w *worker }

func (s idler) work(ticks int64) outcome {
	s.w.Spend(ticks)
	return rested
}

func TestSchedulerKeepsToSharesAndFadesWithoutGains(t *testing.T) {
	each(t, model.New(), Options{}, func(_ model.Assignment, w *worker) {
		build := func(w *worker) strategy { return idler{w} }
		s := newScheduler(w, []plan{{build: build, share: always(1)}, {build: build, share: always(3)}, {build: build, share: always(0)}, {build: build, share: always(3), fade: 1}})
		turns := make([]int, len(s.seats))
		for range 4000 {
			turns[slices.Index(s.seats, s.current)]++
			s.current.work(100)
			s.endTurn(w)
		}
		if turns[1] < 3*turns[0]-5 || turns[1] > 3*turns[0]+5 || turns[2] > 0 || turns[3] < 10 || turns[3] > turns[0]/10 {
			t.Errorf("the turns are %v", turns)
		}
	})
}
