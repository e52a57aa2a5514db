package search

import "github.com/starfold/starfold/internal/lcg"

// A gauged run adds up what the engine learns in it.
type gauged struct {
	run
	learnt *lcg.Learnt
}

func (g *gauged) work(ticks int64) outcome {
	before := g.w.Learnt()
	result := g.run.work(ticks)
	after := g.w.Learnt()
	g.learnt.Clauses += after.Clauses - before.Clauses
	g.learnt.Glue += after.Glue - before.Glue
	g.learnt.Sharp += after.Sharp - before.Sharp
	return result
}

// edgeOverLiterals rises from 0 to 1, as some clauses span ever fewer levels than those of literals.
func (w *worker) edgeOverLiterals(other lcg.Learnt) float64 {
	const leastClauses, usualRatio, clearRatio = 100, 2.8, 5
	literals := w.byLiterals
	if min(literals.Clauses, other.Clauses) < leastClauses {
		return 0
	}
	ratio := float64(literals.Glue) / float64(literals.Clauses) * float64(other.Clauses) / float64(other.Glue+1)
	return ramp(ratio, usualRatio, clearRatio)
}

// ramp rises from 0 to 1, as x goes from one mark to another.
func ramp(x, from, to float64) float64 { return min(max((x-from)/(to-from), 0), 1) }
