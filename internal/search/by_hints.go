package search

import "github.com/starfold/starfold/internal/lcg"

// newByHints searches as the model says.
func newByHints(w *worker) strategy {
	if len(w.hints) == 0 {
		return nil
	}
	return &run{w: w, aim: w.descent.aim, decide: w.hintedDecision}
}

// hintsShare grows where clauses teach little about the way to a first solution. The modeller's
// order is then the better guide, unless a dive is.
func hintsShare(w *worker) float64 {
	const mostAdded = 6
	if w.board.best.Load() != nil || w.followsHints || w.IsLearningFutile() {
		return 1
	}
	return 1 + mostAdded*w.bluntness(hopeful, hopeless)
}

func (g *guide) hintedDecision() lit {
	if l := g.branchOnFirst(g.hints); l != lcg.NoDecision {
		return l
	}
	return g.freeDecision()
}
