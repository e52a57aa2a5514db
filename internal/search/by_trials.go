package search

import "github.com/starfold/starfold/internal/lcg"

// byTrials sets one literal at a time, and rules out those that propagation refutes (failed literals:
// Freeman). It tries each cost at its greatest, and each value of each variable. Search would come
// to those last, with many decisions in the way.
type byTrials struct {
	w *worker
	// next counts through the costs and then the variables. Pending has the literals of the one before.
	next    int
	pending []lit
	// survivors follow from one that did not fail in this pass, so they would not either.
	survivors     map[lit]bool
	failed, tried float64 // lately
	// Of the first pass: the literals that are still to come, those that are past, and their ticks.
	ahead, behind, ticks int64
}

func newByTrials(w *worker) strategy {
	if w.followsHints || w.model == nil || len(w.given) > 0 {
		return nil
	}
	w.trying = &byTrials{w: w, survivors: map[lit]bool{}}
	for _, v := range w.program.Variables {
		if w.HasEqualities(v) {
			w.trying.ahead += w.Size(v)
		}
	}
	return w.trying
}

// trialsShare is steep, as a few failed literals seldom shorten a search.
func trialsShare(w *worker) float64 {
	const least, greatest, doubt = 0.15, 60, 10
	const beforeRoot = 16 // The relaxation would lean on values that a trial rules out.
	if w.relaxed.isRootRising() && w.trying.isFirstPassNear() {
		return beforeRoot
	}
	rate := w.trying.failed / (w.trying.tried + doubt)
	return w.maturity() * (least + greatest*rate*rate*rate)
}

// isFirstPassNear reports that it is not over, and would take under a second in all.
func (s *byTrials) isFirstPassNear() bool {
	const youths = 3
	return s != nil && s.ahead > 0 && s.w.maturity() > 0 && (s.ahead+s.behind)*(s.ticks/(s.behind+1)) < youths*s.w.Thresholds().YouthTicks
}

func (s *byTrials) work(ticks int64) outcome {
	w := s.w
	w.Backtrack(0)
	for end := w.Ticks() + ticks; w.Ticks() < end; {
		switch {
		case !w.Propagate():
			return rested
		case len(s.pending) == 0:
			s.pending = s.nextLiterals()
		default:
			began := w.Ticks()
			s.try(s.pending[0])
			s.pending, s.ahead, s.behind, s.ticks = s.pending[1:], s.ahead-1, s.behind+1, s.ticks+w.Ticks()-began
		}
	}
	if w.isTurnOver() {
		return rested
	}
	return busy
}

func (s *byTrials) try(l lit) {
	const memory = 0.995
	w := s.w
	if w.IsFixed(lcg.Indicator(l)) || s.survivors[l] {
		return
	}
	s.failed, s.tried = memory*s.failed, memory*s.tried+1
	first := len(w.Trail())
	survive := func() {
		for _, implied := range w.Trail()[first:] {
			s.survivors[implied] = true
		}
	}
	if w.Refutes([]lit{l}, survive) {
		s.failed++
		w.AddClause(l.Not())
	}
}

// nextLiterals only takes those that are never recycled, as some wait for a later turn.
func (s *byTrials) nextLiterals() []lit {
	w, i := s.w, s.next
	var costs []view
	if o := w.board.objective; o != nil {
		costs = o.Costs
	}
	s.next++
	w.Spend(2)
	switch x := i - len(costs); {
	case x < 0:
		if cost := costs[i]; w.HasEqualities(cost) {
			return []lit{w.Equal(cost, w.Max(cost))}
		}
	case x == len(w.program.Variables):
		s.next, s.ahead = 0, 0
		clear(s.survivors)
	case w.HasEqualities(w.program.Variables[x]):
		return w.Domain(w.program.Variables[x]).Literals
	}
	return nil
}
