package search

import "github.com/starfold/starfold/internal/lcg"

// newByHints searches as the model says.
func newByHints(w *worker) strategy {
	if len(w.hints) == 0 {
		return nil
	}
	return &run{w: w, aim: w.descent.aim, decide: w.hintedDecision}
}

func (g *guide) hintedDecision() lit {
	if l := g.branchOnFirst(g.hints); l != lcg.NoDecision {
		return l
	}
	return g.freeDecision()
}
