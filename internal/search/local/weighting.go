package local

import (
	"context"

	"github.com/starfold/starfold/model"
)

// A weighting takes the best of some moves, and where there is none raises the weights of what is violated.
type weighting struct {
	*state
	increment float64 // what a row gains, in its own unit
}

// ByWeights is the [Starter] of the search that compares moves, and weighs rows.
func ByWeights(ctx context.Context, m *model.Model, seed uint64) Searcher {
	s := newState(ctx, m, seed)
	if s == nil {
		return nil
	}
	return &weighting{state: s, increment: 1}
}

func (s *weighting) Beat(cost int64, solution model.Assignment) {
	if solution != nil {
		s.startFrom(solution)
	}
	s.nodes[s.cost].hi = cost - 1
	s.classify(s.cost)
}

func (s *weighting) startFrom(values model.Assignment) {
	s.moveTo(values)
	s.noteHome()
	s.increment = 1
	for _, row := range s.rows {
		s.nodes[row].weight = s.shapes[row].unit
	}
}

func (s *weighting) Work(ticks int64) (solution model.Assignment, spent int64) {
	s.clock, s.ticks = s.clock+s.ticks, 0
	for s.ticks < ticks && len(s.violated) > 0 {
		s.step()
		s.compareWithHome()
	}
	if len(s.violated) == 0 {
		s.improve(ticks)
		solution = s.checked()
	}
	return solution, s.ticks
}
