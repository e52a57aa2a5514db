package search

// newByVariables decides on the variable with the fewest values for its part in conflicts.
func newByVariables(w *worker) strategy {
	if w.followsHints {
		return nil
	}
	return &run{w: w, aim: w.descent.aim, decide: w.freeDecision}
}
