package lcg

import (
	"testing"

	"github.com/starfold/starfold/internal/threshold"
)

func TestAProofEndsHoweverFewClausesAreKept(t *testing.T) {
	stingy := *threshold.Usual()
	stingy.LearntLiterals, stingy.FrugalLearnt, stingy.FutileWindow, stingy.FutilePercent = 1, 1, 1, 1
	e := New(threshold.With(t.Context(), &stingy))
	for _, l := range pigeons(e, 8)[1:] {
		e.AddClause(l)
	}
	if got := e.Solve(Assumptions{}, Budget{Limit, 1e6}, e.MostActiveLiteral); got != Refuted {
		t.Errorf("got %v after %d failures", got, e.Failures())
	}
}
