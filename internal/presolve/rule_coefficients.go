package presolve

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// tightenCoefficients cuts each coefficient down to the most by which its row can be violated.
// One step of that atom satisfies the row either way, so only fractional points are lost.
func tightenCoefficients(s *sums) {
	for w := range s.live() {
		if w.isEquation {
			continue
		}
		_, most := w.activity(1)
		excess := most - w.limit
		if excess <= 0 {
			s.drop(w)
		} else if slices.ContainsFunc(w.terms, func(t rowTerm) bool { return abs(t.Coefficient) > excess }) {
			s.tighten(w, excess)
		}
	}
}

func (s *sums) tighten(w *row, excess int64) {
	divisor := int64(0)
	for i := range w.terms {
		coefficient := &w.terms[i].Coefficient
		*coefficient = max(-excess, min(*coefficient, excess))
		for rest := abs(*coefficient); rest != 0; {
			divisor, rest = rest, divisor%rest
		}
	}
	for i := range w.terms {
		w.terms[i].Coefficient /= divisor
	}
	_, most := w.activity(1)
	w.limit = most - excess/divisor // The excess is itself a coefficient, so this is exact.
	w.magnitude += abs(w.limit)

	// The row is still in normal form, and so needs no further round.
	old := s.entries[w.entry]
	s.focus(old)
	tight := s.derived(model.Le(w.sum().Expr(), model.Const(w.limit)), old.writtenAt)
	tight.tabulated = old.tabulated
	s.entries[w.entry] = tight
}
