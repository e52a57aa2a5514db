package search

import "github.com/starfold/starfold/internal/lcg"

// newByLiterals decides on the literals that were in recent conflicts (VSIDS).
func newByLiterals(w *worker) strategy {
	if w.followsHints {
		return nil
	}
	return &gauged{run{w: w, aim: w.descent.aim, decide: w.activeDecision}, &w.byLiterals}
}

// literalsShare grows where most learnt clauses are short in levels. The search is then likely to end
// with a proof, which other strategies only put off.
func literalsShare(w *worker) float64 {
	const usual, mostAdded, proofIsNear, proofIsFar = 6, 20, 0.65, 0.4
	return usual + mostAdded*w.maturity()*(1-w.bluntness(proofIsNear, proofIsFar))
}

func (w *worker) activeDecision() lit {
	// An engine that has answered a question is quickest going back to its last answer.
	if l := w.MostActiveLiteral(); l != lcg.NoDecision || len(w.given) > 0 {
		return l
	}
	return w.hintedDecision()
}
