package search

import (
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/relax"
)

// bySums decides on active literals, and solves a lean relaxation at every node: one of the sums
// that always hold. It suits a model of logic with a few sums that matter together, where the
// whole relaxation would be large and hardly any stronger.
type bySums struct {
	run
	lean     *relax.Relaxation // nil until the first turn
	solvedAt moment
	// Over recent turns: all failures and ticks, and those that the relaxation had a part in.
	all, own effort
}

// leanNodeTicks is the simplex's budget for a node.
const leanNodeTicks = nodeTicks / 8

type effort struct{ failures, ticks float64 }

func newBySums(w *worker) strategy {
	if w.followsHints || w.model == nil || w.isLinear {
		return nil
	}
	if w.sums == nil {
		w.sums = new(bySums)
		w.sums.run = run{w: w, aim: w.descent.aim, decide: w.sums.decision}
	}
	w.sums.isOn = false
	return w.sums
}

// sumsShare grows with the conflicts that the relaxation explains, and falls with what it costs.
// Where it pays it has to take over, as clauses that are learnt without it are then of little use.
func sumsShare(w *worker) float64 {
	const greatest, least, doubt = 300, 0.05, 20
	const firstMaturity = 0.2 // Its trial would slow down the runs that end within a second.
	s := w.sums
	if s.lean == nil {
		return max(w.maturity()-firstMaturity, 0)
	}
	use := s.own.failures / (s.all.failures + doubt)
	return least + greatest*use*use*s.enginePart()
}

// enginePart is the part of its time that is not the relaxation's.
func (s *bySums) enginePart() float64 {
	others := s.all.ticks - s.own.ticks
	return others / (others + s.own.ticks/simplexSpeed + 1)
}

func (s *bySums) work(ticks int64) outcome {
	const memory = 0.8
	w := s.w
	if !s.isOn {
		s.all, s.own = effort{memory * s.all.failures, memory * s.all.ticks}, effort{memory * s.own.failures, memory * s.own.ticks}
		s.solvedAt = never
	}
	if s.lean == nil {
		if w.Backtrack(0); !w.Propagate() {
			return rested
		}
		if s.lean = w.newRelaxation(relax.Lean); s.lean == nil {
			return retired
		}
	}
	failures, began, before := w.Failures(), w.Ticks(), s.lean.Stats
	result := s.run.work(ticks)
	s.all.failures, s.own.failures = s.all.failures+float64(w.Failures()-failures), s.own.failures+float64(s.lean.Explained-before.Explained)
	s.all.ticks, s.own.ticks = s.all.ticks+float64(w.Ticks()-began), s.own.ticks+float64(s.lean.Ticks-before.Ticks)
	if result == busy && s.isTooSlow() {
		return s.rest()
	}
	return result
}

// isTooSlow ends a turn that is nearly all simplex. The root alone can take a turn, so it first allows
// for enough failures to judge by, within a part of the search so far.
func (s *bySums) isTooSlow() bool {
	const tooLittle, tellingFailures = 0.3, 40
	w := s.w
	length := w.turnLength()
	if s.all.failures <= tellingFailures {
		length = max(length, w.Ticks()/simplexSpeed)
	}
	return s.enginePart() < tooLittle && w.Ticks()-s.began > length
}

func (s *bySums) decision() lit {
	w := s.w
	if s.solvedAt.moveOn(w) {
		s.lean.Ask(relax.Request{Ticks: leanNodeTicks})
		return lcg.Again
	}
	return w.activeDecision()
}
