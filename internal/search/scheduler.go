package search

import (
	"math"
	"slices"
)

// A strategy looks for solutions or proofs on the engine of its worker.
type strategy interface {
	// work goes on for about this many ticks.
	work(ticks int64) outcome
}

// A promiser is a strategy that can tell when it is close to a gain, and then asks for a further share.
type promiser interface{ promise() float64 }

type outcome uint8

const (
	busy      outcome = iota // The ticks are spent, and the strategy wants to go on from here.
	rested                   // Its turn is over.
	retired                  // So are all of its turns.
	solved                   // The engine is at a solution.
	exhausted                // There are no more of them.
)

// A scheduler gives the next turn to the strategy that is furthest behind its share.
type scheduler struct {
	seats   []*seat
	current *seat
	began   int64 // the ticks at the start of the turn
	end     int64 // the ticks at which it is over, for a strategy that does not count failures
	gained  bool  // in this turn
	prize   prize
}

type seat struct {
	plan
	strategy
	record // of the better solutions that it has found
	// bonus is for a favourite, and won its part of the prize. Both are added to its share.
	bonus, won float64
	// charged is its ticks over its shares, of which the last was chargedAt.
	charged, chargedAt float64
	turns              int
	spent, spentAtGain int64 // in ticks
	idle               int   // turns since it last gained
}

const (
	// favouriteBonus is the share that a further thread adds to its favourites.
	favouriteBonus = 16
	greatestPrize  = 30
)

func newScheduler(w *worker, plans []plan) *scheduler {
	s := &scheduler{began: w.Ticks(), prize: prize{ceiling: noBetter}}
	for _, p := range plans {
		if built := p.build(w); built != nil {
			s.seats = append(s.seats, &seat{plan: p, strategy: built})
		}
	}
	s.current = s.seats[0]
	s.startClock(w)
	if w.number > 0 {
		liked := favourites[(w.number-1)%len(favourites)]
		for _, seat := range s.seats {
			if slices.Contains(liked, seat.name) {
				seat.bonus = favouriteBonus
			}
		}
	}
	return s
}

func (s *seat) weight(w *worker) float64 {
	const trialForExtent = 30 // A strategy is not judged by its set-up.
	share := s.share(w)
	if share == 0 {
		return 0
	}
	if s.lull > 0 {
		trial := float64(max(w.turnLength(), trialForExtent*w.extent))
		fresh := (float64(s.spentAtGain) + trial) / (float64(s.spent) + trial)
		share *= max(fresh*fresh, s.lull)
	}
	if p, isPromiser := s.strategy.(promiser); isPromiser {
		share += p.promise()
	}
	if share += s.lastResort * w.despair(); s.onlyFinds {
		share *= w.findersPart()
	}
	return (share + s.bonus + s.won) / (1 + s.fade*float64(s.idle))
}

// findersPart moves the search for better solutions from the first thread to the second.
func (w *worker) findersPart() float64 {
	parts := [...]float64{0.2, 2}
	if w.board.clauses == nil || w.board.best.Load() == nil || w.number >= len(parts) {
		return 1
	}
	return parts[w.number]
}

// isEager holds for a strategy that may settle a problem at once, until it has tried.
func (s *seat) isEager() bool { return s.goesEarly && s.turns == 0 }

// isAwaited reports that a turn is long, and that some strategy is still to have its first.
func (s *scheduler) isAwaited(w *worker) bool {
	return w.Ticks()-s.began > w.Thresholds().FirstTurnTicks && slices.ContainsFunc(s.seats, func(other *seat) bool {
		return other != s.current && other.isEager() && other.weight(w) > 0
	})
}

func (s *scheduler) startClock(w *worker) { s.end = w.Ticks() + w.turnLength() }

func (w *worker) isTurnOver() bool { return w.Ticks() >= w.scheduler.end }

// endTurn charges the strategy that has rested, and picks the next.
func (s *scheduler) endTurn(w *worker) {
	last := s.current
	settle(s.seats, last, s.prize.closeTurn(w.descent.ceiling), w.Ticks()-s.began, w.Ticks())
	dividePrize(s.seats, greatestPrize*math.Sqrt(w.maturity()))
	last.turns++
	last.spent += w.Ticks() - s.began
	if last.idle++; s.gained {
		last.idle, last.spentAtGain = 0, last.spent
	}
	now := last.charged
	if last.chargedAt = last.weight(w); last.chargedAt > 0 {
		last.charged += float64(w.Ticks()-s.began) / last.chargedAt
	}
	s.current, s.began, s.gained = nil, w.Ticks(), false
	s.startClock(w)
	for _, candidate := range s.seats {
		weight := candidate.weight(w)
		if weight == 0 {
			continue
		}
		// What is left of a debt counts for less once the share has grown.
		if candidate.chargedAt > 0 {
			candidate.charged, candidate.chargedAt = now+(candidate.charged-now)*candidate.chargedAt/weight, weight
		}
		if s.current == nil || candidate.charged < s.current.charged || candidate.isEager() {
			s.current = candidate
		}
	}
	// One that waits saves up no claim.
	for _, other := range s.seats {
		other.charged = max(other.charged, s.current.charged)
	}
}

// noteBound counts it as a gain, if it closes a fair part of the gap.
func (s *scheduler) noteBound(w *worker, bound int64) {
	const fairPart = 0.01
	d := &w.descent
	s.gained = s.gained || d.ceiling == noBetter || float64(bound-d.floor) >= fairPart*float64(d.ceiling-d.floor)
}
