package search

import (
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

func TestGuessesRiseUntilOneHasASolution(t *testing.T) {
	m := model.New()
	horizon, choices := m.NewVar("horizon", model.Range(0, 1000)), m.NewVars("choice", 3, model.Range(0, 1))
	for i, choice := range choices {
		m.Add(model.Or(model.Ne(choice, choices[(i+1)%3]), model.Ge(horizon, model.Const(500))))
	}
	m.Minimize(horizon)
	m.AddHint(model.Hint{Terms: []model.Expr{horizon}, Value: model.MaxValue})
	reduction, _ := presolve.Model(t.Context(), m, presolve.Options{KeepVariables: true})
	l, err := newLearning(t.Context(), reduction.Model, Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	w := l.team.Lead()
	w.scheduler = newScheduler(w, []plan{{name: "guesses", build: newByGuesses, share: always(1)}})
	// The first guess is 400, and the second at most 700.
	if first, _, err := l.Next(); err != nil || first.Value(horizon) < 500 || first.Value(horizon) > 700 {
		t.Errorf("got %v and %v", first, err)
	}
}

func TestASearchWithNothingToGuessGoesOnFromSliceToSlice(t *testing.T) {
	m := model.New()
	m.NewVars("free", 50, model.Range(0, 9))
	m.Minimize(m.NewVar("fixed", model.Values(3)))
	brief := *threshold.Usual()
	brief.SliceTicks = 1
	l, err := newLearning(threshold.With(modeltest.StopAfter(t.Context(), 1e5), &brief), m, Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	w := l.team.Lead()
	w.scheduler = newScheduler(w, []plan{{name: "guesses", build: newByGuesses, share: always(1)}})
	if _, found, err := l.Next(); !found {
		t.Errorf("no solution: %v", err)
	}
}
