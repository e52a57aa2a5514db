package search

import "github.com/starfold/starfold/internal/lcg"

// newByHints searches as the model says.
func newByHints(w *worker) strategy {
	if len(w.hints) == 0 {
		return nil
	}
	return &gauged{run{w: w, aim: w.descent.aim, decide: w.hintedDecision}, &w.byHints}
}

// hintsShare grows where clauses teach little about the way to a first solution. The modeller's
// order is then the better guide, unless a dive is.
func hintsShare(w *worker) float64 {
	const mostAdded = 6
	switch {
	case w.followsHints || w.IsLearningFutile():
		return 1
	case w.board.best.Load() != nil:
		return 1 + w.hintsProofShare()
	}
	return 1 + mostAdded*w.bluntness(hopeful, hopeless)
}

// hintsProofShare is for an order whose tree is shallow, where that of literals is deep. It then
// tends to end with a proof first.
func (w *worker) hintsProofShare() float64 {
	const greatest, deep, shallow = 20, 0.5, 0.8
	sharp := float64(w.byHints.Sharp) / float64(w.byHints.Clauses+1)
	return greatest * w.edgeOverLiterals(w.byHints) * ramp(sharp, deep, shallow)
}

func (g *guide) hintedDecision() lit {
	if l := g.branchOnFirst(g.hints); l != lcg.NoDecision {
		return l
	}
	return g.freeDecision()
}
