package team

import (
	"time"

	"github.com/starfold/starfold/model"
)

// Turn searches for a while, for a caller that has several teams. It gives each solution to take,
// which says whether to go on. While the lead works alone the turn lasts until isOver, which may
// read the lead. With further threads it lasts a moment, and they wait for the next.
func (t *Team[W]) Turn(isOver func() bool, take func(model.Assignment) bool) (isFinished bool, err error) {
	const moment = 40 * time.Millisecond
	t.resume()
	defer t.suspend()
	for began := time.Now(); t.stage != finished; {
		if t.stage == alone && isOver() || t.stage != alone && time.Since(began) > moment {
			return false, nil
		}
		if solution, err := t.step(isOver); err != nil || solution != nil && !take(solution) {
			return false, err
		}
	}
	return true, nil
}

func (t *Team[W]) suspend() {
	resumed := make(chan struct{})
	t.suspended.Store(&resumed)
}

func (t *Team[W]) resume() {
	if resumed := t.suspended.Swap(nil); resumed != nil {
		close(*resumed)
	}
}
