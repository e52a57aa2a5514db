package search

import "github.com/starfold/starfold/internal/lcg"

// A descent speeds branch and bound up while solutions come easily. It first asks for an
// improvement by a stride that doubles with each success, so that an objective with 10⁹
// values takes dozens of solutions and not millions.
type descent struct {
	floor, ceiling int64 // of the cost of a better solution
	stride         int64
	streak         int64 // solutions within one run
	run            int64

	// target is nil, or has the literal for the cost that the current run asks for.
	target []lit
	asked  int64
}

func (d *descent) noteSolution(w *worker) {
	if d.run != w.runs {
		d.run, d.streak = w.runs, 0
	}
	const firstStrideShift = 9   // Strides begin at about a thousandth of the gap.
	const patienceWithHints = 50 // Their solutions are the ones that the model asks to see, within reason.
	if d.streak++; d.streak >= w.Thresholds().StrideStreak && (!w.followsHints || d.streak >= patienceWithHints*w.Thresholds().StrideStreak) {
		d.stride = min(max(2*d.stride, w.board.objective.Limit.Step(), (d.ceiling/2-d.floor/2)>>firstStrideShift), lcg.Limit)
	}
}

// endRun keeps some of a stride that has found a solution.
func (d *descent) endRun(w *worker) {
	const shrinking = 16
	if d.stride, d.target = d.stride/shrinking, nil; d.run != w.runs {
		d.stride = 0
	}
}

// aim takes a stride, of at most half of what is left.
func (d *descent) aim() (cost int64, isWanted bool) {
	if d.stride > 0 {
		d.stride = min(d.stride, (d.ceiling-d.floor)/2)
	}
	return d.ceiling - d.stride, d.stride > 0
}

func (d *descent) setTarget(w *worker, cost int64) {
	w.Backtrack(0)
	d.target, d.asked = []lit{w.LessOrEqual(w.board.objective.Limit, cost)}, cost
}

func (d *descent) missTarget(w *worker) {
	d.target = nil
	w.raiseBound(d.asked + 1)
	w.reportBound()
}
