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
}

func newByTrials(w *worker) strategy {
	if w.followsHints || w.model == nil || len(w.given) > 0 {
		return nil
	}
	w.trying = &byTrials{w: w, survivors: map[lit]bool{}}
	return w.trying
}

// trialsShare is steep, as a few failed literals seldom shorten a search.
func trialsShare(w *worker) float64 {
	const least, greatest, doubt = 0.15, 60, 10
	rate := w.trying.failed / (w.trying.tried + doubt)
	return w.maturity() * (least + greatest*rate*rate*rate)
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
			s.try(s.pending[0])
			s.pending = s.pending[1:]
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
	if w.Fails(l, func(implied lit) { s.survivors[implied] = true }) {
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
		s.next = 0
		clear(s.survivors)
	case w.HasEqualities(w.program.Variables[x]):
		return w.Domain(w.program.Variables[x]).Literals
	}
	return nil
}
