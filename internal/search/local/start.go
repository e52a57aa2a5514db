package local

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// maxGreedyWidth is the widest domain that starts at its cheap end. The ends of wider ones are seldom near a solution.
const maxGreedyWidth = 1 << 20

func (s *state) firstValues() model.Assignment {
	values := make(model.Assignment, len(s.variables))
	slopes := s.costSlopes()
	for _, at := range s.free {
		if slopes[at] != 0 && width(s.bounds[at]) <= maxGreedyWidth {
			values[s.shapes[at].constant] = times(-slopes[at], infinity)
		}
	}
	// Earlier hints come last, and so prevail.
	for _, hint := range slices.Backward(s.model.Hints()) {
		for i, wanted := range hint.Start {
			s.suit(values, hint.Terms[i], wanted)
		}
	}
	return values
}

// costSlopes returns what each node adds to the cost, as far as sums and extremes tell.
func (s *state) costSlopes() []int64 {
	slopes := make([]int64, len(s.nodes))
	slopes[s.cost] = 1
	for at := s.cost; at > 0; at-- {
		k := s.nodes[at].kind
		if slopes[at] == 0 || k != kindSum && k != kindSnap && k != kindMax {
			continue
		}
		for i, operand := range s.shapes[at].operands {
			slope := slopes[at]
			if k == kindSum {
				slope = times(slope, s.shapes[at].weights[i])
			}
			slopes[operand] = plus(slopes[operand], slope)
		}
	}
	return slopes
}

// suit gives a term a value, if presolve has left it a function of one variable.
func (s *state) suit(values model.Assignment, e model.Expr, wanted int64) {
	sum := simplify.AsLinear(e)
	if v, scale, isAffine := sum.Affine(); isAffine {
		values[v.Index()] = plus(wanted, -sum.Constant) / scale
		return
	}
	v, isUnary := simplify.Root(e)
	if !isUnary || s.model.Domain(v).Size() > simplify.SmallDomain {
		return
	}
	suits := func() bool {
		value, isDefined := e.Eval(values)
		return isDefined && value == wanted
	}
	earlier := values[v.Index()]
	if s.model.Domain(v).Contains(earlier) && suits() {
		return
	}
	for key := range s.model.Domain(v).All() {
		if values[v.Index()] = key; suits() {
			return
		}
	}
	values[v.Index()] = earlier
}
