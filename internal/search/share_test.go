package search

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/model"
)

func twoWorkers(t *testing.T) (_, _ *worker) {
	t.Helper()
	m := model.New()
	m.NewVars("x", 2, model.Range(0, 1e6))
	newWorker := func() *worker {
		l, err := newLearning(t.Context(), m, Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		return l.team.Lead()
	}
	return newWorker(), newWorker()
}

func TestABranchIsGivenAwayOnlyIfItMeansTheSameToBoth(t *testing.T) {
	from, to := twoWorkers(t)
	var late, bound lit
	from.Build(func() { late, bound = from.NewBool(), from.LessOrEqual(from.program.Variables[1], 500) })
	if from.Decide(late); from.Donate(to) {
		t.Fatal("a literal that only one engine has was given away")
	}
	from.Backtrack(0)
	from.Decide(bound)
	if !from.Donate(to) || !slices.Equal(to.tree.path, []lit{to.GreaterOrEqual(to.program.Variables[1], 501)}) {
		t.Errorf("the other side of a bound is %v", to.tree.path)
	}
}

func TestDividedDivesLeaveTheWholeProblemToTheOtherStrategies(t *testing.T) {
	from, to := twoWorkers(t)
	seats, literals := from.scheduler.seats, from.scheduler.current
	from.scheduler.current = seats[slices.IndexFunc(seats, func(s *seat) bool { return s.name == "dive" })]
	from.Decide(from.LessOrEqual(from.program.Variables[1], 500))
	if !from.Donate(to) || len(to.diving.tree.path) != 1 || diveShare(to) == 0 {
		t.Fatalf("the dive has %v", to.diving.tree.path)
	}
	for _, w := range []*worker{from, to} {
		if len(w.tree.path) > 0 || len(w.scheduler.seats) != len(seats) {
			t.Errorf("%d of %d strategies are left, under %v", len(w.scheduler.seats), len(seats), w.tree.path)
		}
	}
	from.scheduler.current = literals
	if from.Decide(from.LessOrEqual(from.program.Variables[0], 500)); from.Donate(to) {
		t.Error("the problem was divided in two ways at once")
	}
}
