package search

import "github.com/starfold/starfold/internal/lcg"

// newByVariables decides on the variable with the fewest values for its part in conflicts.
func newByVariables(w *worker) strategy {
	if w.followsHints {
		return nil
	}
	return &gauged{run{w: w, aim: w.descent.aim, decide: w.freeDecision}, &w.byVariables}
}

// variablesShare grows where its clauses span far fewer levels than those of literals. Those then
// take values away one at a time, as in large tables, and learn little that applies again.
func variablesShare(w *worker) float64 {
	const leastClauses, usualRatio, clearRatio, mostAdded = 100, 2.8, 5, 11
	literals, variables := w.byLiterals, w.byVariables
	if min(literals.Clauses, variables.Clauses) < leastClauses {
		return 1
	}
	ratio := float64(literals.Glue) / float64(literals.Clauses) * float64(variables.Clauses) / float64(variables.Glue+1)
	return 1 + mostAdded*min(max((ratio-usualRatio)/(clearRatio-usualRatio), 0), 1)
}

// A gauged run adds up what the engine learns in it.
type gauged struct {
	run
	learnt *lcg.Learnt
}

func (g *gauged) work(ticks int64) outcome {
	before := g.w.Learnt()
	result := g.run.work(ticks)
	after := g.w.Learnt()
	g.learnt.Clauses, g.learnt.Glue = g.learnt.Clauses+after.Clauses-before.Clauses, g.learnt.Glue+after.Glue-before.Glue
	return result
}
