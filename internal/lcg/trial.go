package lcg

// Fails reports whether propagation refutes l, and else calls implied for what follows from it. The
// literal must be open, at a fixed point of the root. The saved signs stay as they were.
func (e *Engine) Fails(l Lit, implied func(Lit)) bool {
	first := len(e.literals)
	e.Decide(l)
	holds := e.Propagate()
	signs := e.analysis.signs[:0]
	for _, set := range e.literals[first:] {
		if signs = append(signs, e.phases[set.variable()]); holds {
			implied(set)
		}
	}
	e.analysis.signs = signs
	e.Backtrack(0)
	for _, sign := range signs {
		e.phases[sign.variable()] = sign
	}
	return !holds && e.err == nil
}
