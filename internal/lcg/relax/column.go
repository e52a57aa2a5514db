package relax

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// column returns the number of a base, which it gives one if need be.
func (s *sheet) column(base view) int32 {
	number, exists := s.numbers[base]
	if !exists {
		number = int32(len(s.columns))
		s.numbers[base], s.columns = number, append(s.columns, base)
	}
	return number
}

// width counts the columns, with the weights of tuples.
func (s *sheet) width() int { return len(s.columns) + s.weights }

func (s *sheet) bounds(column int32) (lower, upper int64) {
	if s.isWeight(column) {
		return 0, 1
	}
	return s.e.Min(s.columns[column]), s.e.Max(s.columns[column])
}

func (s *sheet) rootBounds(column int32) (lower, upper int64) {
	if s.isWeight(column) {
		return 0, 1
	}
	v, root := s.columns[column], s.e.Now()
	return root.RootMin(v), -root.RootMin(v.Neg())
}

// inWitness returns a view that has the value of a column in the solution that an audit follows.
func (s *sheet) inWitness(column int32) view {
	switch {
	case !s.isWeight(column):
		return s.columns[column]
	case slices.ContainsFunc(s.tupleOf(column), func(l lit) bool { return !s.e.AuditHolds(l) }):
		return lcg.Constant(0)
	}
	return lcg.Constant(1)
}
