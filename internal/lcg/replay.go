package lcg

import "iter"

// Inferences ranges over the reason and conclusion of each step above the root,
// and last over the conflict, if asked, whose conclusion is False. With
// [Engine.Meaning], it lets tests check every explanation.
func (e *Engine) Inferences(withConflict bool) iter.Seq2[[]Lit, Lit] {
	return func(yield func([]Lit, Lit) bool) {
		for position, l := range e.literals {
			if a := e.assigned[l>>1]; a.level > 0 && a.reason != decided && !yield(e.appendAntecedents(nil, l, a.reason, int32(position)), l) {
				return
			}
		}
		if withConflict {
			yield(e.explainFailure(), False)
		}
	}
}

// Precedes reports whether a was true before b became so, if it did.
func (e *Engine) Precedes(a, b Lit) bool {
	return e.holds[a] && (!e.holds[b] || e.assigned[a>>1].position < e.assigned[b>>1].position)
}

// Meaning returns the truth of l, given the value of each base view.
func (e *Engine) Meaning(l Lit, valueOf func(base View) int64) bool {
	switch a := e.atoms[l>>1]; {
	case l <= False:
		return l == True
	case a.kind == plain:
		return (valueOf(Indicator(l&^1)) == 1) != l.isNegated()
	default:
		value := valueOf(View{index: 2 * a.integer, scale: 1})
		return (value == a.value || value < a.value && a.kind == atMost) != l.isNegated()
	}
}
