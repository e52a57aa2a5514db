package search

import (
	"math"

	"github.com/starfold/starfold/internal/search/neighbourhood"
)

// byNeighbourhoods frees a part of a solution, and searches that for a better one. It draws the
// way to search and the kind of neighbourhood by what each has gained lately.
type byNeighbourhoods struct {
	w       *worker
	*wander // nil until the first turn
	kinds   []neighbourhood.Kind
	methods []*method
	relaxed []float64

	gains usualGain
	// tries counts all neighbourhoods, and hopeful those up to the last better solution.
	tries, hopeful float64
}

// A method is a way to search a neighbourhood. It may also move to a solution of equal cost.
type method struct {
	record
	claim  float64
	search func(neighbourhood.Neighbourhood) (better *incumbent, isClosed bool)
	arms   []*arm
}

func (m *method) bid() (r *record, claim float64) { return &m.record, m.claim }

func newByNeighbourhoods(w *worker) strategy {
	if w.board.objective == nil || w.model == nil || w.followsHints && neighbourhood.Requested(w.model) == nil {
		return nil
	}
	w.wandering = &byNeighbourhoods{w: w}
	return w.wandering
}

// neighbourhoodShare falls as neighbourhoods fail. It counts them and not their ticks, so it falls
// soonest where they are cheap, and a proof is likely to be so too.
func neighbourhoodShare(w *worker) float64 {
	const greatest, leastPart, trial, steepness = 16, 0.08, 40, 1.5
	s := w.wandering
	if w.board.best.Load() == nil {
		return 0
	}
	return greatest * w.maturity() * max(math.Pow((s.hopeful+trial)/(s.tries+trial), steepness), leastPart)
}

func (s *byNeighbourhoods) work(int64) outcome {
	w := s.w
	if s.wander == nil && !s.begin() || s.Err() != nil {
		return retired
	}
	if w.isTurnOver() {
		return rested
	}
	s.tryOne()
	if s.tries++; s.current.cost > w.descent.ceiling {
		return busy
	}
	w.handed, s.hopeful = s.current, s.tries
	return solved
}

// begin reports whether there is anything to search with.
func (s *byNeighbourhoods) begin() bool {
	const inPlaceClaim, greedyClaim, afreshClaim, relaxedClaim = 0.6, 0.3, 0.15, 0.08
	w := s.w
	scout := newScout(w)
	if scout == nil {
		return false
	}
	s.wander = &wander{scout: scout, w: w}
	s.stepTo(w.board.best.Load())
	kinds := neighbourhood.Requested(w.model)
	add := func(claim float64, search func(neighbourhood.Neighbourhood) (*incumbent, bool)) {
		s.methods = append(s.methods, &method{claim: claim, search: search, arms: newArms(kinds, &s.relaxed)})
	}
	if !w.followsHints {
		kinds = neighbourhood.Kinds(w.model, &s.deciding)
	}
	add(inPlaceClaim, s.searchInPlace)
	add(afreshClaim, func(n neighbourhood.Neighbourhood) (*incumbent, bool) { return s.searchAfresh(n, false) })
	add(relaxedClaim, func(n neighbourhood.Neighbourhood) (*incumbent, bool) { return s.searchAfresh(n, true) })
	add(greedyClaim, s.searchGreedily)
	s.kinds = kinds
	w.Spend(s.Ticks())
	return len(kinds) > 0
}

func (s *byNeighbourhoods) tryOne() {
	const kickBoost = 0.5
	w, began := s.w, s.Ticks()
	s.relaxed = w.relaxed.rootValues()
	if best := w.board.best.Load(); best.cost < s.pool[0].cost {
		s.hopeful = (s.hopeful + s.tries) / 2
		s.stepTo(best)
	} else if s.stalls > w.Thresholds().Stalls {
		s.turnBack()
		s.kick(auction(s.methods[0].arms, w.random).draw(s.current, w.random, kickBoost))
	}
	m := auction(s.methods, w.random)
	a, before := auction(m.arms, w.random), s.Ticks()
	n := a.draw(s.current, w.random, 0)
	better, isClosed := m.search(n)
	s.Spend(ticksPerArm * int64(len(m.arms)))
	reward := 0.0
	if s.stalls++; better != nil {
		reward = s.gains.reward(s.current.cost - better.cost)
		s.stepTo(better)
	}
	settle(s.methods, m, reward, s.Ticks()-before, s.Ticks())
	settle(m.arms, a, reward, s.Ticks()-before, s.Ticks())
	a.resize(len(n.Freed), isClosed)
	w.Spend(s.Ticks() - began)
}

// A usualGain compares a gain with recent ones, as they shrink by orders of magnitude over a run.
type usualGain float64

func (u *usualGain) reward(gain int64) float64 {
	const memory = 8
	if *u == 0 {
		*u = usualGain(gain)
	}
	*u += (usualGain(gain) - *u) / memory
	return math.Sqrt(float64(gain) / float64(*u))
}
