package search

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/model"
)

func TestABranchIsGivenAwayOnlyIfItMeansTheSameToBoth(t *testing.T) {
	m := model.New()
	m.NewVars("x", 2, model.Range(0, 1e6))
	newWorker := func() *worker {
		l, err := newLearning(t.Context(), m, Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		return l.team.Lead()
	}
	from, to := newWorker(), newWorker()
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
