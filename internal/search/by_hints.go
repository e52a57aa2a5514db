package search

import "github.com/starfold/starfold/internal/lcg"

// byHints searches as the model says.
type byHints struct {
	run
	forecast forecast
}

func newByHints(w *worker) strategy {
	if len(w.hints) == 0 {
		return nil
	}
	s := new(byHints)
	s.run = run{w: w, aim: w.descent.aim, decide: s.decision}
	return s
}

func (s *byHints) work(ticks int64) outcome {
	result := s.run.work(ticks)
	if result != busy {
		s.forecast.restart()
	}
	if result == rested {
		s.forecast.endTurn(s.w.Ticks() - s.began)
	}
	return result
}

func (s *byHints) decision() lit {
	l := s.w.hintedDecision()
	if l != lcg.NoDecision && l != lcg.Again {
		s.forecast.noteDecision(s.w.Engine, l)
	}
	return l
}

// promise is for a search that would end within a few times the effort so far. It waits for some
// seconds, since another strategy often ends sooner still.
func (s *byHints) promise() float64 {
	const mostAdded, patience = 25, 3
	w := s.w
	if w.model == nil {
		return 0
	}
	return mostAdded * w.maturity() * w.maturity() * s.forecast.endsWithin(patience*w.Ticks())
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
