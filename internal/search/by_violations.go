package search

import (
	"github.com/starfold/starfold/internal/search/local"
)

// byViolations is local search: it moves one value at a time, to violate less. It finds first
// solutions that no order of decisions leads to, and repairs a warm start.
type byViolations struct {
	w      *worker
	search *local.Search // nil until the first turn
	toBeat int64
}

func newByViolations(w *worker) strategy {
	if w.model == nil || w.followsHints {
		return nil
	}
	return &byViolations{w: w, toBeat: noBetter}
}

func (s *byViolations) work(ticks int64) outcome {
	const ticksForExtent, longestSlice = 20, 1 << 20
	w := s.w
	if s.search == nil {
		s.search = local.New(w.ctx, w.model, w.random.Uint64())
		w.Spend(compileTicks * w.extent)
		w.scheduler.startClock(w)
	}
	if s.search == nil {
		return retired
	}
	s.catchUp()
	// It checks only the last solution of a slice, which should cost more than that check.
	solution, spent := s.search.Work(max(ticks, min(ticksForExtent*w.extent, longestSlice)))
	w.Spend(max(spent, 1))
	if solution != nil {
		if found := complete(w.program, w.broken.Canonical(solution)); found != nil {
			s.demand(found.cost)
			return solved
		}
	}
	if solution != nil || w.isTurnOver() {
		return rested
	}
	return busy
}

// catchUp starts from what another strategy has found.
func (s *byViolations) catchUp() {
	toBeat := s.w.board.toBeat()
	if toBeat >= s.toBeat {
		return
	}
	if best := s.w.board.best.Load(); best != nil {
		s.search.StartFrom(best.assignment)
	}
	s.demand(toBeat)
}

func (s *byViolations) demand(toBeat int64) {
	if o := s.w.board.objective; o != nil {
		s.toBeat = toBeat
		s.search.Demand(toBeat + o.Offset - 1)
	}
}
