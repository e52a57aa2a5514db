package presolve

import "slices"

// propagateBounds narrows each variable to what the rest of a row leaves it.
func propagateBounds(s *sums) {
	const mostSweeps = 4 // Bounds can creep for as long as a domain is wide. The engine does the rest.
	rows := slices.Collect(s.live())
	for sweep, before := 0, -1; sweep < mostSweeps && s.vars.clock > before; sweep++ {
		before = s.vars.clock
		for _, w := range rows {
			for _, sign := range w.signs() {
				s.propagate(w, sign)
			}
		}
		slices.Reverse(rows) // A chain of rows is then followed to its end in either direction.
	}
}

func (s *sums) propagate(w *row, sign int64) {
	least, _ := w.activity(sign)
	slack := sign*w.limit - least
	if slack < 0 {
		s.focus(s.entries[w.entry])
		s.refute(s.current.basis)
	}
	isInFocus := false
	for _, t := range w.terms {
		if low, high := t.extent(t.Coefficient); high-low <= slack || t.variable < 0 || s.refuted {
			continue
		}
		if !isInFocus {
			s.focus(s.entries[w.entry])
			isInFocus = true
		}
		v, steps := s.vars.Model.Var(t.variable), slack/abs(t.Coefficient)
		if sign*t.Coefficient > 0 {
			s.narrow(v, t.bounds.Min, t.bounds.Min+steps)
		} else {
			s.narrow(v, t.bounds.Max-steps, t.bounds.Max)
		}
	}
}
