package widen

import (
	"errors"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/unbounded"
)

var errClose = errors.New("the best solution is close enough")

// A boxBound is what the search of the first box says that no solution in it can beat.
type boxBound struct {
	box   *unbounded.Box
	value int64
	isNew bool // It has not been tried on all integers.
	isSet bool
}

func (b *boxBound) note(value int64) {
	if !b.isSet || value != b.value {
		b.value, b.isNew, b.isSet = value, true, true
	}
}

// liftBound adopts the bound of the box if a solution that beat it would imply one in the box.
func (r *run) liftBound() {
	a, b := &r.answer, &r.inBox
	if !b.isNew || r.seen != nil || b.box.IsEmpty() {
		return
	}
	b.isNew = false
	_, maximize := r.problem.Objective()
	isTighter := !a.HasBound || b.value != a.Bound && (b.value < a.Bound) == maximize
	if isTighter && r.problem.Beating(b.value).IsCoveredBy(b.box) {
		a.Bound, a.HasBound = b.value, true
	}
}

// isClose reports whether the caller would stop here, short of a proof.
func (r *run) isClose() bool {
	a := &r.answer
	if r.IsClose == nil || r.seen != nil || a.Solution == nil {
		return false
	}
	if r.inBox.isNew && r.IsClose(a.Objective, r.inBox.value) {
		r.liftBound()
	}
	return a.HasBound && a.Bound != a.Objective && r.IsClose(a.Objective, a.Bound)
}

// run explores, and leaves the best bound in the answer.
func (r *run) run() (Answer, error) {
	a := &r.answer
	a.Bound, a.HasBound = r.problem.Bound()
	err := r.explore()
	switch {
	case a.Status == starfold.Optimal:
		a.Bound, a.HasBound = a.Objective, true
	case a.Status == starfold.Unsatisfiable, a.Unbounded:
		a.HasBound = false
	default:
		r.liftBound()
	}
	if errors.Is(err, errClose) {
		a.StoppedClose, err = true, nil
	}
	return *a, err
}
