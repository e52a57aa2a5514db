package search

import (
	"math"
	"math/bits"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/model"
)

// isOverdue ends a turn that counts failures. Where those are dear, it would keep all others waiting.
func (w *worker) isOverdue(began int64) bool {
	const mostTurnLengths = 8
	return w.Ticks()-began > mostTurnLengths*w.turnLength()
}

// A run is the turn of most strategies: clause learning from a restart, for some failures.
// They differ in how they decide, and in what they aim at.
type run struct {
	w      *worker
	decide func() lit
	// aim, if set, returns a cost to ask for first.
	aim func() (cost int64, isWanted bool)
	// isLong is for a strategy that limits its own ticks.
	isLong bool

	isOn       bool
	events     int64 // the failures and solutions before it
	began, end int64 // in ticks, and in failures
}

func (r *run) work(ticks int64) outcome {
	w := r.w
	if !r.isOn {
		w.runs++
		r.isOn, r.began, r.end = true, w.Ticks(), w.Failures()+w.runLength()
		r.events = w.Failures() + w.found
	}
	budget := lcg.Budget{Ticks: w.Ticks() + ticks, Failures: r.end}
	for {
		switch w.Solve(lcg.Assumptions{Given: w.given, Path: r.path()}, budget, r.decide) {
		case lcg.Solved:
			return solved
		case lcg.Refuted:
			return exhausted
		case lcg.Blocked:
			if w.descent.target != nil {
				w.descent.missTarget(w)
			} else if !w.tree.leave(w.Depth() + 1) {
				return exhausted
			}
		case lcg.Paused:
			return r.pause()
		}
	}
}

func (r *run) path() []lit {
	d := &r.w.descent
	if r.aim != nil && d.target == nil {
		if cost, isWanted := r.aim(); isWanted {
			d.setTarget(r.w, cost)
		}
	}
	if d.target != nil {
		return d.target
	}
	return r.w.tree.path
}

func (r *run) pause() outcome {
	w := r.w
	// A run that follows the hints has no end of its own.
	owesDive := w.followsHints && len(w.scheduler.seats) > 1 && w.IsLearningFutile() && w.Ticks()-r.began > w.diveLength()
	isOverdue := w.scheduler.isAwaited(w) || !r.isLong && !w.followsHints && w.isOverdue(r.began)
	if w.Failures() < r.end && !owesDive && (w.Failures()+w.found == r.events || !isOverdue) {
		return busy
	}
	return r.rest()
}

func (r *run) rest() outcome {
	w := r.w
	r.isOn = false
	w.descent.endRun(w)
	w.Restart()
	return rested
}

func (w *worker) runLength() int64 {
	if !w.followsHints {
		return w.Thresholds().RestartUnit * luby((w.runs+1)/2)
	}
	r, factor := w.program.Goal.Restarts, 1.0
	switch r.Sequence {
	case model.NoRestarts:
		return lcg.Limit
	case model.LinearRestarts:
		factor = float64(w.runs)
	case model.GeometricRestarts:
		factor = math.Pow(r.Base, float64(w.runs-1))
	case model.LubyRestarts:
		factor = float64(luby(w.runs))
	case model.ConstantRestarts:
	}
	return int64(min(factor*float64(r.Scale), lcg.Limit))
}

// luby returns the i-th term of 1, 1, 2, 1, 1, 2, 4...
func luby(i int64) int64 {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len64(uint64(i))-1) - 1
	}
	return (i + 1) / 2
}
