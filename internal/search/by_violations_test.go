package search

import (
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/internal/search/local"
)

type stuckAt struct {
	local.Searcher
	fewest, start int
}

func (s stuckAt) Progress() (fewest, start int) { return s.fewest, s.start }

func TestLocalSearchPromisesOnlyWhereItHasMendedNearlyAll(t *testing.T) {
	reduction, _ := presolve.Model(t.Context(), triangles(3), presolve.Options{KeepVariables: true})
	l, err := newLearning(modeltest.Eager(t.Context()), reduction.Model, Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	w := l.team.Lead()
	w.Spend(1 << 30)
	for progress, want := range map[stuckAt]bool{{nil, 2, 200}: true, {nil, 2, 2}: false, {nil, 100, 10000}: false} {
		s := &byViolations{w: w, search: progress, toBeat: noBetter}
		if got := s.promise(); got > 1 != want {
			t.Errorf("from %d violations to %d: %v", progress.start, progress.fewest, got)
		}
	}
}
