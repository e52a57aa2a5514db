package local

import (
	"context"

	"github.com/starfold/starfold/model"
)

// checkTicks is what the model's own check costs, for each node and edge.
const checkTicks = 2

// A Search is a local search on one model. It takes the same path for the same seed and calls.
type Search struct {
	*graph
	model      *model.Model
	variables  []id
	free, rows []id
	cost       id
	bounds     []model.Interval // those of the shapes, packed for scans
	random     random

	violated      []id
	placeOf       []int32 // in violated, counting from 1
	fewest, start int

	steps     int64
	movedAt   []int64
	increment float64 // what a row gains, in its own unit

	isAway  bool // from a solution that is not yet reported
	wayBack []assignment

	moves              []assignment
	firstMove          int // of the latest sample
	sampleEnd, stepEnd int64
	places             []int
	bends              []bend
}

// New prepares a search on a presolved model. It starts from the model's warm starts, and
// elsewhere from values that suit the objective or lie nearest 0. It returns nil if the
// context ends first, or if the model would take quadratic time.
func New(ctx context.Context, m *model.Model, seed uint64) *Search {
	s := &Search{model: m, random: random(seed)}
	s.graph, s.variables, s.cost = build(ctx, m)
	if s.graph == nil {
		return nil
	}
	s.placeOf, s.movedAt, s.bounds = make([]int32, len(s.nodes)), make([]int64, len(s.nodes)), make([]model.Interval, len(s.nodes))
	for at := range id(len(s.nodes)) {
		s.bounds[at] = s.shapes[at].bounds
		if s.nodes[at].kind == kindFree {
			s.free = append(s.free, at)
		}
		if s.nodes[at].weight > 0 {
			s.rows = append(s.rows, at)
		}
	}
	s.StartFrom(s.firstValues())
	return s
}

// StartFrom moves to the values of the domains that are nearest to the given ones, and
// forgets the weights. Variables that others define are computed. A demand stays.
func (s *Search) StartFrom(values model.Assignment) {
	for _, at := range s.free {
		variable := &s.shapes[at]
		s.nodes[at].value = variable.set.nearest(values.Value(s.model.Var(int(variable.constant))))
	}
	s.refresh()
	s.increment = 1
	for _, row := range s.rows {
		s.nodes[row].weight = s.shapes[row].unit
		s.classify(row)
	}
	s.fewest, s.start = len(s.violated), len(s.violated)
}

// Demand asks from now on that the objective, negated if it is maximised, be at most cost.
// It does nothing on a model without one.
func (s *Search) Demand(cost int64) {
	if objective, _ := s.model.Objective(); objective != nil {
		s.nodes[s.cost].hi = cost
		s.classify(s.cost)
	}
	s.fewest, s.start = len(s.violated), len(s.violated)
}

// Work searches for about so many ticks, each some 10 ns. It returns a checked solution that
// meets the demand, or nil. The next call goes on from there.
func (s *Search) Work(ticks int64) (solution model.Assignment, spent int64) {
	s.ticks = 0
	for s.ticks < ticks && len(s.violated) > 0 {
		s.step()
	}
	if len(s.violated) > 0 {
		return nil, s.ticks
	}
	s.improve(ticks)
	s.ticks += s.checkEffort()
	if solution = s.values(); s.model.Check(solution) == nil {
		return solution, s.ticks
	}
	// Only a sum that wrapped can hide a violation, and no row leads away from there.
	if len(s.free) > 0 {
		at := s.free[s.random.below(len(s.free))]
		s.commit(assignment{at, s.shapes[at].set.nearest(s.random.within(s.bounds[at]))})
	}
	return nil, s.ticks
}

// Progress returns the fewest violated constraints since the last StartFrom or Demand, and how
// many there were then. A constraint may count as several, such as one for each bin.
func (s *Search) Progress() (fewest, start int) { return s.fewest, s.start }

func (s *Search) checkEffort() int64 { return checkTicks * int64(len(s.nodes)+len(s.edges)) }

func (s *Search) values() model.Assignment {
	values := make(model.Assignment, len(s.variables))
	for v, at := range s.variables {
		values[v] = s.nodes[at].value
	}
	return values
}

func (s *Search) commit(move assignment) {
	s.apply(move)
	s.keep()
}

// keep makes the changes on the trail final.
func (s *Search) keep() {
	for _, old := range s.trail {
		s.movedAt[old.node] = s.steps
		s.classify(old.node)
		if s.isAway && s.nodes[old.node].kind == kindFree {
			s.wayBack = append(s.wayBack, old)
		}
	}
	s.ticks += int64(len(s.trail))
	s.trail, s.tracked, s.worse = s.trail[:0], s.tracked[:0], 0
	s.fewest = min(s.fewest, len(s.violated))
}

// classify enters a node among the violated rows, or takes it out.
func (s *Search) classify(at id) {
	n, place := &s.nodes[at], s.placeOf[at]
	switch isViolated := n.violation(n.value) > 0; {
	case isViolated && place == 0:
		s.violated = append(s.violated, at)
		s.placeOf[at] = int32(len(s.violated))
	case !isViolated && place != 0:
		last := s.violated[len(s.violated)-1]
		s.violated[place-1], s.placeOf[last] = last, place
		s.violated, s.placeOf[at] = s.violated[:len(s.violated)-1], 0
	}
}
