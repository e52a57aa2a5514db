package lcg

// Refutes reports whether propagation rules out that some literals all hold. If not, it calls
// inspect while they do. The engine must be at a fixed point of the root. The saved signs stay as they were.
func (e *Engine) Refutes(literals []Lit, inspect func()) bool {
	first, failures, holds := len(e.literals), e.failures, true
	for _, l := range literals {
		if holds = holds && !e.IsFalse(l); holds && !e.IsTrue(l) {
			e.Decide(l)
			holds = e.Propagate()
		}
	}
	if holds {
		inspect()
	}
	signs := e.analysis.signs[:0]
	for _, set := range e.literals[first:] {
		signs = append(signs, e.phases[set.variable()])
	}
	e.analysis.signs, e.failures = signs, failures
	e.Backtrack(0)
	for _, sign := range signs {
		e.phases[sign.variable()] = sign
	}
	return !holds && e.err == nil
}
