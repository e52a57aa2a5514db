package search

import (
	"testing"

	"github.com/starfold/starfold/model"
)

func TestRetractedConstraintsLeaveNoMemory(t *testing.T) {
	m := model.New()
	x := m.NewVars("x", 4, model.Range(0, 1e6))
	s, largest := NewSession(m), int64(0)
	s.Post(Always, model.AllDifferent(x))
	for round := range int64(5000) {
		extra, g := m.NewVar("extra", model.Range(0, round)), s.NewGuard()
		s.Post(g, model.Eq(model.Add(x[0], x[1], extra), model.Const(round)))
		answer, err := s.Solve(t.Context(), Question{Guards: []Guard{g}})
		if err != nil || (answer.Solution == nil) != (round == 0) || (len(answer.Core) == 1) != (round == 0) {
			t.Fatalf("round %d: got %+v, %v", round, answer, err)
		}
		s.Retract(g)
		m.Truncate(len(x), 0)
		largest = max(largest, s.engine.Engine.Extent()+int64(len(s.posts)+s.engine.work.NumVars()))
	}
	if largest > 15_000 {
		t.Errorf("the session grew to %d literals, posts and variables", largest)
	}
}
