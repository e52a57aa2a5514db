package search

// byGuesses looks for a first solution among those of a fair cost. Where the cost is a horizon, as
// in planning, a model has far more room than it needs, and search gets lost in it (after Rintanen).
type byGuesses struct {
	run
	// reach is the part of the open literals that the guess alone decides.
	reach float64
}

func newByGuesses(w *worker) strategy {
	if w.board.objective == nil || w.followsHints || len(w.given) > 0 {
		return nil
	}
	s := &byGuesses{}
	s.run = run{w: w, aim: s.guess, decide: w.activeDecision}
	return s
}

func guessesShare(w *worker) float64 {
	const share = 1.5
	if w.board.best.Load() != nil {
		return 0
	}
	return share * w.maturity()
}

func (s *byGuesses) promise() float64 {
	const most, fullReach = 12, 0.25
	return most * min(s.reach/fullReach, 1) * s.w.maturity()
}

// guess rises with the bound, so each one that is refuted is followed by a looser one.
func (s *byGuesses) guess() (cost int64, isWanted bool) {
	const part = 0.4 // of the way from the least cost to the greatest
	w, limit := s.w, s.w.board.objective.Limit
	if w.board.best.Load() != nil {
		return w.descent.aim()
	}
	// Without a guess it is asked again in each slice of its run, and must leave the search where it is.
	least, greatest := max(w.descent.floor, w.Now().RootMin(limit)), -w.Now().RootMin(limit.Neg())
	if least >= greatest {
		return 0, false
	}
	cost = least + int64(part*float64(greatest-least))
	w.Backtrack(0)
	s.measure(w.LessOrEqual(limit, cost))
	return cost, true
}

func (s *byGuesses) measure(guess lit) {
	w := s.w
	if !w.Propagate() {
		return
	}
	settled := len(w.Trail())
	w.Refutes([]lit{guess}, func() { s.reach = float64(len(w.Trail())-settled) / float64(1+w.Booleans()-settled) })
}
