package search

import (
	"math"

	"github.com/starfold/starfold/internal/lcg/relax"
)

// worth judges the relaxation by what it does that propagation alone does not: the failures
// that it finds, and the part of the gap that its bound has closed.
type worth struct {
	firstFloor, rootBound int64 // of the cost, before the relaxation and by it
	// Over recent turns: all failures, and those that it found. Solutions count as both.
	failures, own float64
	counted       struct{ failures, own int64 }
	turns         float64
	beganAt       int64 // the ticks before this turn
	// isBoundShared says that all strategies have its bound at the root, from when it had closed sharedAt.
	isBoundShared bool
	sharedAt      float64
}

// The shares are beside the 8 of the strategies that only learn.
const firstRelaxedShare, leastRelaxedShare, promisingShare, greatestRelaxedShare = 1.0, 0.1, 4.0, 40.0

func (v *worth) begin(w *worker, s *relax.Stats) {
	const memory = 0.7
	v.beganAt = w.Ticks()
	v.failures, v.own, v.turns = memory*v.failures, memory*v.own, v.turns+1
	v.counted.failures, v.counted.own = w.Failures(), s.Failures
}

func (v *worth) measure(w *worker, s *relax.Stats) {
	v.failures, v.own = v.failures+float64(w.Failures()-v.counted.failures), v.own+float64(s.Failures-v.counted.own)
	v.counted.failures, v.counted.own = w.Failures(), s.Failures
	if s.HasRootBound {
		v.rootBound = s.RootBound
	}
}

func (v *worth) noteSolution() { v.failures, v.own = v.failures+1, v.own+1 }

// closed is the share of the way from the first bound to the best solution that the relaxation has come.
func (v *worth) closed(w *worker) float64 {
	if v.rootBound <= v.firstFloor {
		return 0
	}
	ceiling := min(w.descent.ceiling, -w.Now().RootMin(w.board.objective.Limit.Neg()))
	return min(float64(v.rootBound-v.firstFloor)/max(float64(ceiling-v.firstFloor), 1), 1)
}

// benefitOfDoubt is 1 until it has found clearly under half of the failures in its turns.
func (v *worth) benefitOfDoubt() float64 {
	const doubt = 20
	return min((2*v.own+doubt)/(v.failures+doubt), 1)
}

// leastClosed is the part of the gap below which a bound promises nothing.
const leastClosed = 0.05

// hasBoundToShare holds at first, and again after each fair gain.
func (v *worth) hasBoundToShare(w *worker) bool {
	const fairGain = 0.1
	return !v.isBoundShared || v.closed(w) > v.sharedAt+fairGain
}

// lead is how far it is ahead of the other strategies.
func (v *worth) lead(w *worker) float64 {
	if v.isBoundShared {
		return 0
	}
	return v.closed(w)
}

// share is steep in both measures, as a node with the relaxation costs many without it.
func (v *worth) share(w *worker) float64 {
	const ownPower, closedPower = 3, 8
	const doubt = 4 // failures that it is taken to have missed
	merit := max(math.Pow(v.own/(v.failures+doubt), ownPower), math.Pow(v.lead(w), closedPower))
	share := greatestRelaxedShare*merit + leastRelaxedShare
	if v.isPromising(w) {
		share += promisingShare / (v.turns * v.turns)
	}
	return share
}

func (v *worth) isPromising(w *worker) bool {
	return w.isLinear && v.turns <= 1 || v.lead(w) > leastClosed || v.own > v.failures/2
}

// turnLength keeps one turn from taking much more than the share of all time so far.
func (v *worth) turnLength(w *worker) int64 {
	const learningShares, trial, promisingTrial, trialForExtent = 8, 1 << 17, 1 << 21, 50
	length := int64(float64(v.beganAt) * min((v.share(w)+w.relaxed.promise()/2)/learningShares, 0.5))
	if v.isPromising(w) {
		return max(length, promisingTrial, trialForExtent*w.extent)
	}
	return max(length, trial)
}
