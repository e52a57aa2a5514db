package local

import (
	"math"
	"slices"
)

const (
	// A chain adds up to chainLength repairs to a move, each the best of repairSample.
	chainLength, repairSample = 3, 8
	// stepTicks ends the scoring of a step, where moves are costly.
	stepTicks = 100_000
)

// best scores the moves from some place on, but for those of some variables. Ties go to the one that has rested longest.
func (s *state) best(first int, barred []id) (best assignment, worse float64) {
	worse = math.Inf(1)
	for _, move := range s.moves[first:] {
		if slices.Contains(barred, move.node) {
			continue
		}
		if score := s.score(move); score < worse || score == worse && s.movedAt[move.node] < s.movedAt[best.node] {
			best, worse = move, score
		}
		if s.ticks > s.stepEnd {
			break
		}
	}
	return best, worse
}

// chain follows a move with repairs of what the latest one broke. It keeps them if they score below a limit.
func (s *state) chain(move assignment, limit float64) bool {
	before, sampled := s.mark(), len(s.moves)
	moved := make([]id, 0, chainLength+1)
	for move.node != 0 {
		since, vacated := len(s.trail), s.nodes[move.node].value
		s.apply(move)
		moved = append(moved, move.node)
		if s.worse < limit {
			s.keep()
			return true
		}
		row := s.mostBroken(since)
		if row == 0 || len(moved) > chainLength || s.ticks > s.stepEnd {
			break
		}
		s.sampleRepairs(row, repairSample)
		// Taking the value that was just left makes a swap.
		for _, repair := range s.moves[sampled:] {
			if s.shapes[repair.node].set.has(vacated) {
				s.offer(repair.node, vacated)
			}
		}
		move, _ = s.best(sampled, moved)
		s.moves = s.moves[:sampled]
	}
	s.undo(before)
	return false
}

// mostBroken returns the row that the changes since a place on the trail have cost most, or 0.
func (s *state) mostBroken(since int) (row id) {
	most := 0.0
	s.ticks += int64(len(s.trail)-since) / 2
	for _, old := range s.trail[since:] {
		if loss := -s.nodes[old.node].worsening(old.value); loss > most {
			row, most = old.node, loss
		}
	}
	return row
}
