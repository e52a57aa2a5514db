package search

import "github.com/starfold/starfold/internal/lcg/relax"

// worth judges the relaxation by what it does that propagation alone does not: the failures
// that it finds, and the part of the gap that its bound has closed.
type worth struct {
	firstFloor int64 // of the cost, before the relaxation
	// Over recent turns: all failures, those of the relaxation, and the solutions.
	failures, own, solutions float64
	closed                   float64
	began                    struct{ failures, own int64 }
	turns                    float64
}

// The shares are beside the 8 of the strategies that only learn.
const firstRelaxedShare, greatestRelaxedShare = 1.0, 40.0

func (v *worth) begin(w *worker, s *relax.Stats) {
	const memory = 0.7
	v.failures, v.own, v.solutions, v.turns = memory*v.failures, memory*v.own, memory*v.solutions, v.turns+1
	v.began.failures, v.began.own = w.Failures(), s.Failures
}

func (v *worth) measure(w *worker, s *relax.Stats) {
	v.failures, v.own = v.failures+float64(w.Failures()-v.began.failures), v.own+float64(s.Failures-v.began.own)
	v.began.failures, v.began.own = w.Failures(), s.Failures
	if s.HasRootBound && s.RootBound > v.firstFloor {
		ceiling := min(w.descent.ceiling, -w.Now().RootMin(w.board.objective.Limit.Neg()))
		v.closed = min(float64(s.RootBound-v.firstFloor)/max(float64(ceiling-v.firstFloor), 1), 1)
	}
}

func (v *worth) share(*worker) float64 {
	found := (v.own + v.solutions) / (v.failures + v.solutions + 1)
	merit := max(found*found, v.closed*v.closed*v.closed*v.closed*v.closed*v.closed)
	return greatestRelaxedShare*merit + firstRelaxedShare/(2+2*v.turns)
}

// turnLength keeps one turn from taking much more than the share of all time so far.
func (v *worth) turnLength(w *worker) int64 {
	const learningShares, shortest = 8, 1 << 19
	return max(shortest, int64(float64(w.Ticks())*min(v.share(w)/learningShares, 0.5)))
}
