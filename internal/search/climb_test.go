package search

import (
	"testing"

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
