package search

import (
	"github.com/starfold/starfold/internal/search/local"
	"github.com/starfold/starfold/model"
)

// byViolations is local search: it moves values to violate less. It finds first solutions that
// no order of decisions leads to, repairs a warm start, and improves where moves are cheap.
type byViolations struct {
	w      *worker
	start  local.Starter
	search local.Searcher // nil until the first turn
	toBeat int64
	spent  int64 // in ticks
}

func newByViolations(start local.Starter) func(*worker) strategy {
	return func(w *worker) strategy {
		if w.model == nil || w.followsHints {
			return nil
		}
		return &byViolations{w: w, start: start, toBeat: noBetter}
	}
}

func (s *byViolations) promise() float64 {
	switch {
	case s.search == nil:
		return 0
	case s.toBeat == noBetter && s.w.board.best.Load() == nil:
		return s.firstPromise()
	}
	return s.betterPromise()
}

// betterPromise is high where it gets from the best solution to other good ones, unless a proof looks near.
func (s *byViolations) betterPromise() float64 {
	const greatest, proofIsNear, proofIsFar = 10, 0.55, 0.35
	return greatest * s.search.Agility() * s.w.maturity() * s.w.bluntness(proofIsNear, proofIsFar) * s.w.freshness()
}

// firstPromise is high where it has mended all but a few constraints. It is highest at the start,
// as the rest mostly follow within a second or never.
func (s *byViolations) firstPromise() float64 {
	const lasting, atFirst, youthsOfTrial, few, smallPart = 4, 40, 7, 12, 0.1
	trial := float64(youthsOfTrial*s.w.Thresholds().YouthTicks + 1)
	fresh := trial / (trial + float64(s.spent))
	fewest, start := s.search.Progress()
	far := float64(fewest) / min(few, smallPart*float64(start+1))
	return (lasting + atFirst*fresh*fresh) * s.w.maturity() / (1 + far*far)
}

func (s *byViolations) work(ticks int64) outcome {
	const ticksForExtent, longestSlice = 20, 1 << 20
	w := s.w
	if s.search == nil {
		s.search = s.start(w.ctx, w.model, w.random.Uint64())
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
	s.spent += spent
	if solution != nil {
		if found := complete(w.program, w.broken.Canonical(solution)); found != nil {
			s.beat(found.cost, nil)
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
	switch toBeat, best := s.w.board.toBeat(), s.w.board.best.Load(); {
	case toBeat >= s.toBeat:
	case best != nil:
		s.beat(toBeat, best.assignment)
	default:
		s.beat(toBeat, nil)
	}
}

func (s *byViolations) beat(cost int64, solution model.Assignment) {
	if o := s.w.board.objective; o != nil {
		s.toBeat = cost
		s.search.Beat(cost+o.Offset, solution)
	}
}
