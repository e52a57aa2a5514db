package propagator

import (
	"math/bits"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/matrix/relation"
)

// Short names for the engine's types, which every signature here uses.
type (
	view = lcg.View
	lit  = lcg.Lit
)

func negated(views []view) []view {
	mirror := make([]view, len(views))
	for i, v := range views {
		mirror[i] = v.Neg()
	}
	return mirror
}

func appendFixed(e *lcg.Engine, reason []lit, v view) []lit {
	a, b := e.FixedLits(v)
	return append(reason, a, b)
}

// byBounds narrows views for the plain reason that the others have their bounds.
type byBounds struct {
	e      *lcg.Engine
	reason []lit
}

func (b *byBounds) setMin(v view, value int64, others ...view) bool {
	if value <= b.e.Min(v) {
		return true
	}
	b.reason = b.reason[:0]
	for _, other := range others {
		b.reason = append(b.reason, b.e.MinLit(other), b.e.MaxLit(other))
	}
	return b.e.SetMin(v, value, b.e.Because(b.reason...))
}

func (b *byBounds) setMax(v view, value int64, others ...view) bool {
	return b.setMin(v.Neg(), -value, others...)
}

// appendAbsent explains why d had none of the values at the given positions. One
// bound stands for all that lie beyond it.
func appendAbsent(past lcg.Past, reason []lit, d *lcg.Domain, positions relation.Set) []lit {
	least, greatest := past.Min(d.View), past.Max(d.View)
	below, above := int64(-lcg.Limit-1), int64(lcg.Limit+1)
	for i := range positions.All() {
		switch value := d.Values[i]; {
		case past.IsFact(d.Literals[i].Not()):
		case value < least:
			below = max(below, value)
		case value > greatest:
			above = min(above, value)
		default:
			reason = append(reason, d.Literals[i].Not())
		}
	}
	if least == greatest && below > -lcg.Limit && above < lcg.Limit {
		// One equality is shorter than two bounds.
		return append(reason, d.Literals[d.Position(least)])
	}
	return append(reason, past.AtLeast(d.View, below+1), past.AtMost(d.View, above-1))
}

// saturatedProduct returns a·b, cut off beyond the range of any view.
func saturatedProduct(a, b int64) int64 {
	if high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b))); high == 0 && low <= 2*lcg.Limit {
		return a * b
	}
	if (a < 0) != (b < 0) {
		return -2 * lcg.Limit
	}
	return 2 * lcg.Limit
}

// areSmall reports whether a few views can be multiplied by each other's values without overflow.
func areSmall(e *lcg.Engine, views ...view) bool {
	const small = 1 << 26
	return !slices.ContainsFunc(views, func(v view) bool {
		_, scale, offset := v.Split()
		return max(e.Max(v), -e.Min(v), scale, -scale, offset, -offset) > small
	})
}

// remember stores a position, unless the cell has it.
func remember(e *lcg.Engine, cell *int64, position int) {
	if *cell != int64(position) {
		e.Store(cell, int64(position))
	}
}
