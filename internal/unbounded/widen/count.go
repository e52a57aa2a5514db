package widen

import (
	"context"
	"math/big"
	"slices"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/internal/unbounded"
	"github.com/starfold/starfold/model"
)

// Count counts the solutions whatever their objective. It gives no count unless it
// proves that there are no others.
func Count(ctx context.Context, p *unbounded.Problem, settings Settings) (answer Answer, err error) {
	r := newRun(ctx, p.WithoutObjective(), settings, nil)
	if box := r.problem.FirstBox(); r.isListedBy(box) {
		options := append(slices.Clip(r.Options), r.watch(nil, nil, true))
		answer.Result, err = starfold.Count(ctx, box.Model(), options...)
	} else {
		answer, err = r.countByListing(box)
	}
	if objective, _ := p.Objective(); objective != nil && answer.Solution != nil {
		answer.Objective, _ = objective.Eval(answer.Solution)
	}
	return answer, err
}

func (r *run) countByListing(box *unbounded.Box) (Answer, error) {
	r.found = func(model.Assignment) bool { return !r.seen.isFull }
	err := r.explore()
	if r.answer.Complete {
		r.answer.Count = big.NewInt(r.answer.Stats.Solutions)
	} else if r.isOver && err == nil {
		err = r.giveUp(box, "the solutions are not shown to be finitely many")
	}
	return r.answer, err
}

// confinements are the magnitudes to which a search tries to hold the shown variables.
// A smaller one leaves more of the box for the proof.
var confinements = [...]model.Const{1 << 12, 1 << 28}

// isListedBy reports whether the box has all solutions.
func (r *run) isListedBy(box *unbounded.Box) bool {
	if r.problem.IsListedBy(box) {
		return true
	}
	for _, most := range confinements {
		var inside []model.Expr
		for _, v := range r.seen.shown {
			if implied := r.problem.Implied(v); implied.Min == -unbounded.Infinity || implied.Max == unbounded.Infinity {
				inside = append(inside, model.Le(-most, v), model.Le(v, most))
			}
		}
		all := model.And(inside...)
		if r.problem.With(all).IsListedBy(box) && r.refutes(r.problem.With(model.Not(all))) {
			return true
		}
	}
	return false
}
