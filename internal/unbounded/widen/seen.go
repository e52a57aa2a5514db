package widen

import "github.com/starfold/starfold/model"

// mostSeen is how many values of listed solutions are kept. Each becomes a literal in
// later searches.
const mostSeen = 1 << 16

// seen has the solutions that were listed, until they are too many.
type seen struct {
	shown  []model.Var
	values [][]int64
	isFull bool
}

func (s *seen) add(solution model.Assignment) {
	if s.isFull = s.isFull || len(s.values)*len(s.shown) > mostSeen; !s.isFull {
		s.values = append(s.values, solution.Values(s.shown))
	}
}

func (s *seen) exclusions() []model.Constraint {
	clauses := make([]model.Constraint, len(s.values))
	for i, values := range s.values {
		differences := make([]model.Expr, len(values))
		for k, v := range s.shown {
			differences[k] = model.Ne(v, model.Const(values[k]))
		}
		clauses[i] = model.Or(differences...)
	}
	return clauses
}
