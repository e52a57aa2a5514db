// Package widen solves problems on integers without bounds. It searches a box, and
// claims what that found only if the rest of the integers are shown not to matter.
// Otherwise it goes on in wider boxes, and in the end says why it proves nothing.
package widen

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/unbounded"
	"github.com/starfold/starfold/model"
)

// Settings say how boxes are searched.
type Settings struct {
	Options []starfold.Option
	// Progress, if set, takes the place of [starfold.WithProgress]. It gets totals.
	Progress func(starfold.Stats)
	// IsClose, if set, takes the place of [starfold.WithGap], which would only hold in a box.
	IsClose func(objective, bound int64) bool
}

// An Answer holds for the problem over all integers.
type Answer struct {
	starfold.Result
	// Complete means that there is no further solution, or no better one.
	Complete bool
	// Unbounded means that for each solution there is a better one.
	Unbounded bool
	// HasBound means that Bound is set.
	HasBound bool
	// StoppedClose means that [Settings.IsClose] ended the search.
	StoppedClose bool
	// Reason says why a search that was not stopped lacks a proof.
	Reason string
}

// Solve finds a solution, or the best one, or proves that there is none.
func Solve(ctx context.Context, p *unbounded.Problem, settings Settings) (Answer, error) {
	objective, _ := p.Objective()
	r := newRun(ctx, p, settings, func(model.Assignment) bool { return objective != nil })
	r.wantsOne = objective == nil
	return r.run()
}

// List passes each solution to found once, or with an objective each better one, until
// that returns false.
func List(ctx context.Context, p *unbounded.Problem, settings Settings, found func(model.Assignment) bool) (Answer, error) {
	return newRun(ctx, p, settings, found).run()
}

type run struct {
	Settings
	ctx      context.Context
	problem  *unbounded.Problem
	found    func(model.Assignment) bool
	wantsOne bool
	answer   Answer
	seen     *seen // unless there is an objective
	started  time.Time
	budget   budget
	inBox    boxBound
	isOver   bool // with no need of a proof
}

func newRun(ctx context.Context, p *unbounded.Problem, settings Settings, found func(model.Assignment) bool) *run {
	r := &run{Settings: settings, ctx: ctx, problem: p, found: found, started: time.Now(), budget: leastBudget}
	if objective, _ := p.Objective(); objective == nil {
		r.seen = &seen{shown: p.Shown()}
	}
	return r
}

const tooMany = "there are too many solutions to search around"

func (r *run) explore() error {
	box := r.problem.FirstBox()
	r.inBox.box = box
	if err := r.search(box.Model(), nil); err != nil || r.isOver {
		return err
	}
	r.budget = budgetAfter(r.answer.Stats.Failures, time.Since(r.started))
	if r.seen != nil && r.answer.Solution != nil && r.isListedBy(box) {
		return r.conclude()
	}
	rest, isKnown := r.rest()
	if !isKnown {
		return r.giveUp(box, tooMany)
	}
	if r.settles(rest, box, true) {
		return r.conclude()
	}
	return r.widen(rest, box)
}

// widen goes on with what the first box left open.
func (r *run) widen(rest *unbounded.Problem, searched *unbounded.Box) error {
	why := "wider values are beyond the arithmetic"
	for box := range rest.WiderBoxes() {
		if r.seen != nil && r.seen.isFull {
			return r.giveUp(searched, tooMany)
		}
		before := r.answer.Stats.Solutions
		err := r.search(r.withoutKnown(box.Model()), &r.budget)
		switch {
		case r.isOver:
			return err
		case errors.Is(err, errSpent):
			why = "a wider search did not end soon"
			continue
		case errors.Is(err, model.ErrOverflow), errors.Is(err, starfold.ErrUnsupported):
			continue
		case err != nil:
			return err
		}
		if len(box.Narrowed()) > 0 && !box.IsEmpty() {
			searched = box
		}
		if rest, isKnown := r.rest(); isKnown && r.settles(rest, box, r.answer.Stats.Solutions > before) {
			return r.conclude()
		}
	}
	return r.giveUp(searched, why)
}

// rest returns the problem of finding a solution that would change the answer.
func (r *run) rest() (_ *unbounded.Problem, isKnown bool) {
	switch {
	case r.answer.Solution == nil:
		return r.problem, true
	case r.seen == nil:
		return r.problem.BetterThan(r.answer.Solution), true
	case r.seen.isFull:
		return nil, false
	}
	return r.problem.With(r.seen.exclusions()...), true
}

// settles reports whether the answer is final, given that rest has no solution in the box.
func (r *run) settles(rest *unbounded.Problem, box *unbounded.Box, isNew bool) bool {
	return rest.IsCoveredBy(box) || isNew && (r.showsUnbounded() || r.refutes(rest))
}

func (r *run) conclude() error {
	switch a := &r.answer; {
	case a.Unbounded:
		return nil
	case a.Solution == nil:
		a.Status = starfold.Unsatisfiable
	case r.seen == nil:
		a.Status = starfold.Optimal
	}
	r.answer.Complete = true
	return nil
}

func (r *run) giveUp(searched *unbounded.Box, why string) error {
	if r.ctx.Err() != nil || r.showsUnbounded() {
		return r.ctx.Err()
	}
	r.answer.Reason = why
	m := searched.Variables()
	if narrowed := searched.Narrowed(); len(narrowed) > 0 {
		v := narrowed[0]
		d := m.Domain(v)
		extent := fmt.Sprintf("was only searched within %d..%d", d.Min(), d.Max())
		if searched.IsEmpty() {
			extent = "no solution was found in range"
		}
		r.answer.Reason = fmt.Sprintf("%s has no bounds that the solver can hold, and %s: %s", m.Name(v), extent, why)
	}
	return nil
}
