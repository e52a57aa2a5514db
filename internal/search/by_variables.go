package search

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
	const mostAdded = 11
	return 1 + mostAdded*w.edgeOverLiterals(w.byVariables)
}
