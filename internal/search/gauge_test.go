package search

import (
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/modeltest"
)

func TestVariablesGainWhereTheirClausesSpanFewerLevels(t *testing.T) {
	f := force(modeltest.StopAfter(t.Context(), 1e5), t, triangles(60), "variables", Options{})
	w := f.team.Lead()
	if all, l, v := w.Learnt(), w.byLiterals, w.byVariables; l.Clauses == 0 || v.Clauses < 100 || l.Clauses+v.Clauses != all.Clauses || l.Glue+v.Glue != all.Glue || l.Sharp+v.Sharp != all.Sharp {
		t.Fatalf("literals learnt %v and variables %v, of %v", l, v, all)
	}
	for ratio, want := range map[int64]float64{1: 1, 2: 1, 9: 12} {
		w.byLiterals.Clauses, w.byLiterals.Glue = w.byVariables.Clauses, ratio*w.byVariables.Glue
		if share := variablesShare(w); share != want {
			t.Errorf("at %d times the levels the share is %v, and not %v", ratio, share, want)
		}
	}
}

func TestHintsGainWhereOnlyTheirTreeIsShallow(t *testing.T) {
	shallow, deep, deeper := lcg.Learnt{Clauses: 100, Glue: 400, Sharp: 90}, lcg.Learnt{Clauses: 100, Glue: 3000}, lcg.Learnt{Clauses: 100, Glue: 30_000}
	for _, c := range []struct {
		hints, literals lcg.Learnt
		want            float64
	}{{shallow, deep, 20}, {shallow, shallow, 0}, {deep, deeper, 0}, {lcg.Learnt{Clauses: 1, Glue: 1, Sharp: 1}, deep, 0}} {
		if got := (&worker{byHints: c.hints, byLiterals: c.literals}).hintsProofShare(); got != c.want {
			t.Errorf("%v against %v: %v, and not %v", c.hints, c.literals, got, c.want)
		}
	}
}
