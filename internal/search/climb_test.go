package search

import (
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/relax"
	"github.com/starfold/starfold/internal/lcg/relax/cut"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// Each 1 is followed by a 0 and then a 2, so no word has fewer of those. Counting by search takes exponential time.
func TestTheRelaxationCountsTheLettersOfAnAutomaton(t *testing.T) {
	const length, polls = 90, 400_000
	m := model.New()
	word := m.NewVars("word", length, model.Range(0, 2))
	m.Add(model.Regular(word, &model.Automaton{Final: []int{0}, Transitions: []model.Transition{
		{From: 0, Value: 0, To: 0}, {From: 0, Value: 2, To: 0}, {From: 0, Value: 1, To: 1}, {From: 1, Value: 0, To: 2}, {From: 2, Value: 2, To: 0},
	}}))
	m.Add(model.Cardinality(word, model.Consts(1, 2), model.Consts(15, 0), model.Consts(length, 14)))
	f := force(modeltest.StopAfter(t.Context(), polls), t, m, "relaxation", Options{})
	if !f.isClosed || f.solutions != nil || f.Effort().Failures > 1000 {
		t.Errorf("closed: %t, after %d failures and %+v", f.isClosed, f.Effort().Failures, f.Relaxation())
	}
}

func TestAClimbEndsAfterAFewRoundsThatGainLittle(t *testing.T) {
	w, c := &worker{descent: descent{ceiling: 999}}, new(climb)
	for round, cost := range []float64{0, 500, 501, 700, 701} {
		if !c.goesOn(w, cost) {
			t.Fatalf("it ends in round %d", round)
		}
	}
	if c.goesOn(w, 702) {
		t.Error("it goes on")
	}
}

// Each of 12 pictures can be taken by one of 3 cameras, which take one each. The hull of any one pair allows half of all.
func TestTheRelaxationSeesCliquesOfValuesThatExcludeEachOther(t *testing.T) {
	const pictures, cameras, polls = 12, 3, 400_000
	m := model.New()
	camera, taken := m.NewVars("camera", pictures, model.Range(0, cameras)), []model.Expr{}
	for i, x := range camera {
		taken = append(taken, model.Ne(x, model.Const(0)))
		for _, y := range camera[:i] {
			m.Add(model.Forbidden([]model.Var{x, y}, [][]int64{{1, 1}, {2, 2}, {3, 3}}))
		}
	}
	m.Maximize(model.Add(taken...))
	f := force(modeltest.StopAfter(t.Context(), polls), t, m, "relaxation", Options{})
	if s := f.Relaxation(); !f.isClosed || s.RootBound != cameras || s.Cuts[cut.Clique] == 0 {
		t.Errorf("closed: %t, with %+v", f.isClosed, s)
	}
}

func TestAnUnsolvedRootCountsForMoreWhileThereIsNoSolution(t *testing.T) {
	w := &worker{Engine: lcg.New(t.Context()), descent: descent{ceiling: noBetter}}
	w.Spend(100 * w.Thresholds().YouthTicks)
	s := &byRelaxation{run: run{w: w}, Relaxation: new(relax.Relaxation)}
	unsolved := s.promise()
	if s.atRoot = []float64{0}; unsolved <= s.promise() {
		t.Errorf("the share goes from %v to %v once it is solved", unsolved, s.promise())
	}
}
