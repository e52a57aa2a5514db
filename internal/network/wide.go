package network

import (
	"math/bits"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/matrix/relation"
)

// A wideArc is a constraint that is too large to copy into rows. It is revised
// from its shared matrix, with residues (Lecoutre and Vion's AC3bit+rm).
type wideArc struct {
	arc
	forward, backward *relation.Matrix
	// residues holds, for each value of the neighbour, the word in which it last
	// found a support. It is nil once the budget is spent.
	residues []uint16
}

func newWideArc(a arc, c *pairwise.Constraint, left *budget) wideArc {
	w := wideArc{arc: a, backward: c.From(a.neighbour)}
	w.forward = w.backward.Transpose()
	if bytes := 2 * int64(w.backward.Rows()); bytes <= left.residueBytes {
		left.residueBytes -= bytes
		w.residues = make([]uint16, w.backward.Rows())
	}
	return w
}

// revise removes the values of the neighbour that have no support in x, and
// reports whether any are left.
func (s *sparse) revise(x int32, w *wideArc) bool {
	values, targets := s.domain(x), s.domain(w.neighbour)
	lost := relation.Set(s.lost[:len(targets)])
	copy(lost, targets)
	if int(s.size[x])*len(targets) <= int(s.size[w.neighbour]) {
		for a := range values.All() {
			for i, supported := range w.forward.Row(a) {
				lost[i] &^= supported
			}
		}
	} else {
		w.dropSupported(lost, values)
	}
	for i, word := range lost {
		if word != 0 && !s.discard(s.variables[w.neighbour].firstWord+int32(i), word) {
			return false
		}
	}
	return true
}

// dropSupported removes from candidates each one with a support in values. A
// support that had to be searched for is tried on all other candidates too.
func (w *wideArc) dropSupported(candidates, values relation.Set) {
	for i := range candidates {
		for rest := candidates[i]; rest != 0; rest &= (rest - 1) & candidates[i] {
			b := i<<6 + bits.TrailingZeros64(rest)
			supports := w.backward.Row(b)
			if w.residues != nil && supports[w.residues[b]]&values[w.residues[b]] != 0 {
				candidates.Remove(b)
				continue
			}
			if a := supports.FirstCommon(values); a >= 0 {
				if w.residues != nil {
					w.residues[b] = uint16(a >> 6)
				}
				for j, supported := range w.forward.Row(a)[i:] {
					candidates[i+j] &^= supported
				}
			}
		}
	}
}
