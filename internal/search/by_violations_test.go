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

func matureWorker(t *testing.T) *worker {
	t.Helper()
	reduction, _ := presolve.Model(t.Context(), triangles(3), presolve.Options{KeepVariables: true})
	l, err := newLearning(modeltest.Eager(t.Context()), reduction.Model, Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	w := l.team.Lead()
	w.Spend(1 << 30)
	return w
}

func TestLocalSearchPromisesOnlyWhereItHasMendedNearlyAll(t *testing.T) {
	w := matureWorker(t)
	for progress, want := range map[stuckAt]bool{{nil, 2, 200}: true, {nil, 2, 2}: false, {nil, 100, 10000}: false} {
		s := &byViolations{w: w, search: progress, toBeat: noBetter}
		if got := s.promise(); got > 1 != want {
			t.Errorf("from %d violations to %d: %v", progress.start, progress.fewest, got)
		}
	}
}

func TestAFirstSolutionThatDoesNotComeLosesMostOfItsShare(t *testing.T) {
	s := &byViolations{w: matureWorker(t), search: stuckAt{nil, 1, 200}, toBeat: noBetter}
	atFirst := s.promise()
	s.spent = 1000 * s.w.Thresholds().YouthTicks
	if later := s.promise(); later < 1 || later > atFirst/5 {
		t.Errorf("from %v to %v", atFirst, later)
	}
}

type agile struct {
	local.Searcher
	agility float64
}

func (a agile) Agility() float64 { return a.agility }

func TestAgileLocalSearchPromisesABetterSolution(t *testing.T) {
	w := matureWorker(t)
	w.improvedAt = w.Ticks()
	for agility, want := range map[float64]bool{0: false, 0.9: true} {
		s := &byViolations{w: w, search: agile{agility: agility}, toBeat: 9}
		if got := s.promise(); got > 1 != want {
			t.Errorf("at an agility of %v: %v", agility, got)
		}
	}
}

func TestThePromiseOfABetterSolutionFadesAsTheLastRecedes(t *testing.T) {
	w := matureWorker(t)
	s := &byViolations{w: w, search: agile{agility: 0.9}, toBeat: 9}
	w.improvedAt = w.Ticks()
	atFirst := s.promise()
	w.Spend(20 * w.Ticks())
	if later := s.promise(); later == 0 || later > atFirst/5 {
		t.Errorf("from %v to %v", atFirst, later)
	}
}
