package presolve

import (
	"cmp"
	"slices"
)

// mergeParallel keeps, of the rows on one sum, the tightest from each side. If those two
// meet, they become an equation.
func mergeParallel(s *sums) {
	type keyed struct {
		hash uint64
		*row
	}
	rows := make([]keyed, 0, len(s.rows))
	for w := range s.live() {
		if w.isPlain {
			rows = append(rows, keyed{w.hash(), w})
		}
	}
	slices.SortFunc(rows, func(a, b keyed) int { return cmp.Or(cmp.Compare(a.hash, b.hash), a.entry-b.entry) })
	var group []*row
	for i, w := range rows {
		group = append(group, w.row)
		if i+1 < len(rows) && w.isParallelTo(rows[i+1].row) {
			continue
		}
		if len(group) > 1 {
			s.merge(group)
		}
		group = group[:0]
	}
}

// orientation is the factor that makes parallel rows alike: the normal form has already
// sorted their terms, and divided them by their common divisor.
func (w *row) orientation() int64 { return int64(cmp.Compare(w.terms[0].Coefficient, 0)) }

func (w *row) hash() (h uint64) {
	const mixer = 0x9e3779b97f4a7c15 // odd, and with bits that look random
	sign := w.orientation()
	for _, t := range w.terms {
		h = ((h+uint64(t.variable))*mixer ^ h>>32 ^ uint64(sign*t.Coefficient)) * mixer
	}
	return h
}

func (w *row) isParallelTo(other *row) bool {
	sign := w.orientation() * other.orientation()
	return slices.EqualFunc(w.terms, other.terms, func(a, b rowTerm) bool {
		return a.variable == b.variable && a.Coefficient == sign*b.Coefficient
	})
}

// tightest returns the row that bounds side times the oriented sum best, or nil. An equation wins a tie.
func tightest(group []*row, side int64) (best *row, limit int64) {
	for _, w := range group {
		sign := side * w.orientation()
		if sign < 0 && !w.isEquation {
			continue
		}
		if own := sign * w.limit; best == nil || own < limit || own == limit && w.isEquation && !best.isEquation {
			best, limit = w, own
		}
	}
	return best, limit
}

func (s *sums) merge(group []*row) {
	upper, most := tightest(group, 1)
	lower, negatedLeast := tightest(group, -1)
	for _, w := range group {
		if w != upper && w != lower {
			s.drop(w)
		}
	}
	if upper == nil || lower == nil || upper == lower || -negatedLeast < most {
		return
	}
	s.focus(s.entries[upper.entry])
	s.current.basis = s.current.basis.With(s.entries[lower.entry].basis)
	if -negatedLeast > most {
		s.refute(s.current.basis)
		return
	}
	s.drop(lower)
	s.makeEquation(upper)
}
