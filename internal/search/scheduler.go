package search

import "slices"

// A strategy looks for solutions or proofs on the engine of its worker.
type strategy interface {
	// work goes on for about this many ticks.
	work(ticks int64) outcome
}

type outcome uint8

const (
	busy      outcome = iota // The ticks are spent, and the strategy wants to go on from here.
	rested                   // Its turn is over.
	solved                   // The engine is at a solution.
	exhausted                // There are no more of them.
)

// A plan says how to make a strategy, and how much time it gets.
type plan struct {
	name string
	// build returns nil for a problem that the strategy does not suit.
	build func(*worker) strategy
	// share is its part of the effort for now, beside those of the others. At 0 it waits.
	share func(*worker) float64
	// fade is how fast that shrinks, with each turn that gains nothing.
	fade float64
	// goesEarly gives it the next turn as soon as it first has a share.
	goesEarly bool
}

// portfolio has the strategies, of which the first that suits begins. Each is far better than
// the others on some problems. Over many public models, literals win most often.
var portfolio = []plan{
	{name: "hints", build: newByHints, share: always(1)},
	{name: "literals", build: newByLiterals, share: always(6)},
	{name: "variables", build: newByVariables, share: always(1)},
	{name: "probing", build: newProbing, share: onceSolved(2), fade: 4.0 / 3},
	{name: "dive", build: newDive, share: diveShare},
	{name: "relaxation", build: newByRelaxation, share: relaxationShare, goesEarly: true},
}

func always(share float64) func(*worker) float64 { return func(*worker) float64 { return share } }

func onceSolved(share float64) func(*worker) float64 {
	return func(w *worker) float64 {
		if w.board.best.Load() == nil {
			return 0
		}
		return share
	}
}

// A scheduler gives the next turn to the strategy that is furthest behind its share.
type scheduler struct {
	seats   []*seat
	current *seat
	began   int64 // the ticks at the start of the turn
	gained  bool  // in this turn
}

type seat struct {
	plan
	strategy
	bonus float64 // added to its share
	// charged is its ticks over its shares, of which the last was chargedAt.
	charged, chargedAt float64
	turns              int
	idle               int // turns since it last gained
}

// favouriteBonus makes each further thread lean towards one strategy.
const favouriteBonus = 16

func newScheduler(w *worker, plans []plan) *scheduler {
	s := &scheduler{began: w.Ticks()}
	for _, p := range plans {
		if built := p.build(w); built != nil {
			s.seats = append(s.seats, &seat{plan: p, strategy: built})
		}
	}
	s.current = s.seats[0]
	if w.number > 0 {
		s.seats[w.number%len(s.seats)].bonus = favouriteBonus
	}
	return s
}

func (s *seat) weight(w *worker) float64 {
	share := s.share(w)
	if share == 0 {
		return 0
	}
	return (share + s.bonus) / (1 + s.fade*float64(s.idle))
}

// isEager holds for a strategy that may settle a problem at once, until it has tried.
func (s *seat) isEager() bool { return s.goesEarly && s.turns == 0 }

// isOverdue reports that a turn is long, and that some strategy is still to have its first.
func (s *scheduler) isOverdue(w *worker) bool {
	return w.Ticks()-s.began > w.Thresholds().FirstTurnTicks && slices.ContainsFunc(s.seats, func(other *seat) bool {
		return other != s.current && other.isEager() && other.weight(w) > 0
	})
}

// endTurn charges the strategy that has rested, and picks the next.
func (s *scheduler) endTurn(w *worker) {
	last := s.current
	last.turns++
	if last.idle++; s.gained {
		last.idle = 0
	}
	now := last.charged
	if last.chargedAt = last.weight(w); last.chargedAt > 0 {
		last.charged += float64(w.Ticks()-s.began) / last.chargedAt
	}
	s.current, s.began, s.gained = nil, w.Ticks(), false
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
