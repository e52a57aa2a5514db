package local

import (
	"context"
	"slices"

	"github.com/starfold/starfold/model"
)

// checkTicks is what the model's own check costs, for each node and edge.
const checkTicks = 2

// A state is an assignment to the graph of a model, with what it violates, and the means to move it.
type state struct {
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
	lastWorse     float64 // what the latest move added to the weighted violation

	agility agility
	clock   int64 // the ticks of earlier calls
	steps   int64
	movedAt []int64

	isAway  bool // from a solution that is not yet reported
	wayBack []assignment

	moves              []assignment
	firstMove          int // of the latest sample
	sampleEnd, stepEnd int64
	places             []int
	bends              []bend
}

// newState starts from the model's warm starts, and elsewhere from values that suit the objective or
// lie nearest 0. It returns nil if the context ends first, or if the model would take quadratic time or memory.
func newState(ctx context.Context, m *model.Model, seed uint64) *state {
	s := &state{model: m, random: random(seed)}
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
	s.moveTo(s.firstValues())
	return s
}

// moveTo takes the values of the domains that are nearest to the given ones. Variables that others define are computed.
func (s *state) moveTo(values model.Assignment) {
	for _, at := range s.free {
		variable := &s.shapes[at]
		s.nodes[at].value = variable.set.nearest(values.Value(s.model.Var(int(variable.constant))))
	}
	s.refresh()
	for _, row := range s.rows {
		s.classify(row)
	}
	s.fewest, s.start = len(s.violated), len(s.violated)
}

func (s *state) Progress() (fewest, start int) { return s.fewest, s.start }

// checked returns the values, if the model's own check accepts them. Only a sum that wrapped can hide
// a violation. No row leads away from there, so it then moves at random.
func (s *state) checked() model.Assignment {
	s.ticks += s.checkEffort()
	if solution := s.values(); s.model.Check(solution) == nil {
		s.noteHome()
		return solution
	}
	if len(s.free) > 0 {
		at := s.anyFree()
		s.commit(assignment{at, s.shapes[at].set.nearest(s.random.within(s.bounds[at]))})
	}
	return nil
}

func (s *state) isFeasible() bool {
	return len(s.violated) == 0 || len(s.violated) == 1 && s.violated[0] == s.cost
}

func (s *state) anyFree() id { return s.free[s.random.below(len(s.free))] }

func (s *state) checkEffort() int64 { return checkTicks * int64(len(s.nodes)+len(s.edges)) }

func (s *state) values() model.Assignment {
	values := make(model.Assignment, len(s.variables))
	for v, at := range s.variables {
		values[v] = s.nodes[at].value
	}
	return values
}

func (s *state) commit(move assignment) {
	s.apply(move)
	s.keep()
}

// keep makes the changes on the trail final.
func (s *state) keep() {
	for _, old := range s.trail {
		s.movedAt[old.node] = s.steps
		s.classify(old.node)
		if s.isAway && s.nodes[old.node].kind == kindFree {
			s.wayBack = append(s.wayBack, old)
		}
	}
	s.ticks += int64(len(s.trail))
	s.trail, s.tracked, s.worse, s.lastWorse = s.trail[:0], s.tracked[:0], 0, s.worse
	s.fewest = min(s.fewest, len(s.violated))
}

// classify enters a node among the violated rows, or takes it out.
func (s *state) classify(at id) {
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

// goBack gives each variable that has left the latest solution its value from there.
func (s *state) goBack() {
	slices.SortStableFunc(s.wayBack, func(a, b assignment) int { return int(a.node - b.node) })
	for _, move := range slices.CompactFunc(s.wayBack, func(a, b assignment) bool { return a.node == b.node }) {
		s.commit(move)
	}
}
