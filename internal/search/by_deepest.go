package search

import "github.com/starfold/starfold/internal/lcg"

// byDeepest decides on active literals, as they were in the fullest assignment without a
// conflict (target phases: Biere and Fleury). It forgets that now and then.
type byDeepest struct {
	run
	phases          []lit // by Boolean variable, or True
	deepest, copied int
	failures, turns int64
}

func newByDeepest(w *worker) strategy {
	if w.followsHints || len(w.given) > 0 {
		return nil
	}
	s := &byDeepest{}
	s.run = run{w: w, decide: s.decision}
	return s
}

func deepestShare(w *worker) float64 {
	const share = 5
	if w.board.best.Load() != nil {
		return 0
	}
	return share * w.maturity()
}

func (s *byDeepest) work(ticks int64) outcome {
	const turnsToForget = 8
	if !s.isOn {
		if s.turns++; s.turns%turnsToForget == 0 {
			s.deepest = 0
		}
	}
	return s.run.work(ticks)
}

func (s *byDeepest) decision() lit {
	w := s.w
	if w.Failures() != s.failures {
		s.failures, s.copied = w.Failures(), 0
	}
	if trail := w.Trail(); len(trail) > s.deepest {
		s.phases = append(s.phases, make([]lit, w.Booleans()-len(s.phases))...)
		for _, l := range trail[min(s.copied, len(trail)):] {
			s.phases[l>>1] = l
		}
		s.deepest, s.copied = len(trail), len(trail)
	}
	l := w.MostActiveLiteral()
	if l == lcg.NoDecision {
		return w.hintedDecision()
	}
	if v := int(l >> 1); v < len(s.phases) && s.phases[v] != lcg.True {
		return s.phases[v]
	}
	return l
}
