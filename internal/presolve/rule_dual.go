package presolve

import (
	"math"

	"github.com/starfold/starfold/model"
)

// fixDually moves a variable to the end of its domain, if that harms no constraint and not
// the objective. It drops solutions.
func fixDually(s *sums) {
	// An end beyond this stands for "no bound". Nobody wants it as an answer unless it is better.
	const farthestIdleEnd = math.MaxInt32
	constraints, objective := newLocks(s.bounds), newLocks(s.bounds)
	for _, e := range s.entries {
		constraints.addEntry(e)
	}
	_, maximize := s.source.Objective()
	for _, e := range s.goals.objective {
		objective.add(e, flippedIf(maximize, lockedUp))
	}
	var moves []move
	for x, bounds := range s.bounds {
		harm, end := constraints.of[x]|objective.of[x], bounds.Min
		if harm == lockedDown {
			end = bounds.Max
		}
		isOneWay := harm == lockedUp || harm == lockedDown
		if isOneWay && bounds.Min < bounds.Max && (objective.of[x] != 0 || abs(end) <= farthestIdleEnd) {
			moves = append(moves, move{s.vars.Model.Var(x), model.Const(end)})
		}
	}
	s.current = unsourced(model.And())
	s.auditMoves("in dual fixing", moves)
	for _, m := range moves {
		end, _ := m.to.Eval(nil)
		s.narrow(m.variable, end, end)
	}
}
