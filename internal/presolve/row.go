package presolve

import (
	"math/bits"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// largestMagnitude leaves room to add or subtract a few rows without further checks.
const largestMagnitude = 1 << 59

// A row is an entry that says: the sum of the terms is at most the limit, or equals it.
type row struct {
	entry      int
	terms      []rowTerm
	limit      int64
	magnitude  int64 // at least that of the limit and all terms together
	isEquation bool
	isPlain    bool // each atom is a variable
}

type rowTerm struct {
	simplify.Term
	variable int             // its number, or -1 for another atom
	bounds   *model.Interval // of the atom; the terms of one variable share them
}

// extent returns the least and the greatest value of scale times the atom.
func (t rowTerm) extent(scale int64) (least, most int64) {
	a, b := scale*t.bounds.Min, scale*t.bounds.Max
	return min(a, b), max(a, b)
}

// activity returns the least and the greatest value of sign times the sum.
func (w *row) activity(sign int64) (least, most int64) {
	for _, t := range w.terms {
		low, high := t.extent(sign * t.Coefficient)
		least, most = least+low, most+high
	}
	return least, most
}

var bothSigns = []int64{1, -1}

// signs lists each s for which the row says s·sum ≤ s·limit.
func (w *row) signs() []int64 {
	if w.isEquation {
		return bothSigns
	}
	return bothSigns[:1]
}

func (w *row) sum() simplify.Linear {
	terms := make([]simplify.Term, len(w.terms))
	for i, t := range w.terms {
		terms[i] = t.Term
	}
	return simplify.Linear{Terms: terms}
}

// solvedFor returns the value of the k-th atom at which the row is tight, as [isolate] does.
func (w *row) solvedFor(k int) (z model.Var, value model.Expr, ok bool) {
	sum := w.sum()
	sum.Constant = -w.limit
	z, rest, ok := isolate(sum, k)
	return z, rest.Expr(), ok
}

func abs(n int64) int64 { return max(n, -n) }

// addProduct returns total + a·b for numbers that are not negative, unless that passes largestMagnitude.
func addProduct(total, a, b int64) (_ int64, fits bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high != 0 || low > largestMagnitude || total > largestMagnitude-int64(low) {
		return 0, false
	}
	return total + int64(low), true
}
