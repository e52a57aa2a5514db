package presolve

import (
	"iter"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A costColumn is a variable without gaps that is a term of the objective, and otherwise only
// a term of one row, with the coefficient 1 or -1. The objective pushes it against that row.
type costColumn struct {
	*row
	variable model.Var
	value    model.Expr // at which the row is tight
	cost     int64
}

// costs returns the objective as a row, and what each variable adds to the sum that is
// minimised. That is 0 for one that is also inside another atom.
func (s *sums) costs() (objective row, costs []int64) {
	if len(s.goals.objective) == 0 {
		return objective, nil
	}
	objective, fits := s.readRow(simplify.AsLinear(s.goals.objective[0]))
	if !fits {
		return objective, nil
	}
	_, maximize := s.source.Objective()
	costs = make([]int64, len(s.bounds))
	var others []model.Expr
	for _, t := range objective.terms {
		switch {
		case t.variable < 0:
			others = append(others, t.Atom)
		case maximize:
			costs[t.variable] -= t.Coefficient
		default:
			costs[t.variable] += t.Coefficient
		}
	}
	for _, v := range model.Add(others...).Scope() {
		costs[v.Index()] = 0
	}
	return objective, costs
}

// costColumns yields at most one for each of the equations, or of the inequalities. Each is
// free: the row stops it no later than its own bound would.
func (s *sums) costColumns(costs []int64, inEquations bool) iter.Seq[costColumn] {
	return func(yield func(costColumn) bool) {
		if costs == nil {
			return
		}
		uses := make([]int32, len(s.bounds))
		for _, e := range s.entries {
			for i := 0; i < len(e.scope) && e.constraint != nil; i++ {
				uses[e.scope[i].Index()]++
			}
		}
		for w := range s.live() {
			if w.isEquation != inEquations {
				continue
			}
			if k := s.freeTerm(w, costs, uses); k >= 0 {
				z, value, ok := w.solvedFor(k)
				if ok && !yield(costColumn{w, z, value, costs[z.Index()]}) {
					return
				}
			}
		}
	}
}

// freeTerm returns the place of a cost column in w, or -1.
func (s *sums) freeTerm(w *row, costs []int64, uses []int32) int {
	for _, sign := range w.signs() {
		least, _ := w.activity(sign)
		for k, t := range w.terms {
			if t.variable < 0 || uses[t.variable] != 1 || abs(t.Coefficient) != 1 || sign*t.Coefficient*costs[t.variable] >= 0 {
				continue
			}
			width := t.bounds.Max - t.bounds.Min
			if sign*w.limit-least <= width && s.vars.domain(s.vars.Model.Var(t.variable)).Size() == uint64(width)+1 {
				return k
			}
		}
	}
	return -1
}
