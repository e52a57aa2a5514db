package propagator

import "github.com/starfold/starfold/internal/lcg"

// Times posts z = x·y. The products of the factors' bounds must be within
// ±2⁶².
func Times(e *lcg.Engine, x, y, z view) {
	e.Add(&times{x, y, z, byBounds{e: e}}, lcg.Cheap).WatchBounds(lcg.Always, x, y, z)
}

type times struct {
	x, y, z view
	byBounds
}

func (p *times) Propagate(e *lcg.Engine) bool {
	x, y, z := p.x, p.y, p.z
	if e.Max(x) <= 0 {
		x, z = x.Neg(), z.Neg()
	}
	if e.Max(y) <= 0 {
		y, z = y.Neg(), z.Neg()
	}
	if e.Min(x) >= 0 && e.Min(y) >= 0 {
		return p.multiplyPositive(e, x, y, z) && p.dividePositive(e, x, y, z) && p.dividePositive(e, y, x, z)
	}
	a, b, c, d := e.Min(x)*e.Min(y), e.Min(x)*e.Max(y), e.Max(x)*e.Min(y), e.Max(x)*e.Max(y)
	return p.setMin(z, min(a, b, c, d), x, y) && p.setMax(z, max(a, b, c, d), x, y) &&
		p.divide(e, x, y, z) && p.divide(e, x.Neg(), y, z.Neg()) && p.divide(e, y, x, z) && p.divide(e, y.Neg(), x, z.Neg())
}

// multiplyPositive is for factors that are not negative, where a reason needs
// only one bound of each.
func (p *times) multiplyPositive(e *lcg.Engine, x, y, z view) bool {
	if !e.SetMin(z, e.Min(x)*e.Min(y), lcg.Both(e.MinLit(x), e.MinLit(y))) {
		return false
	}
	most := e.Max(x) * e.Max(y)
	return most >= e.Max(z) || e.SetMax(z, most, e.Because(e.MaxLit(x), e.MaxLit(y), e.AtLeast(x, 0), e.AtLeast(y, 0)))
}

func (p *times) dividePositive(e *lcg.Engine, x, y, z view) bool {
	if e.Min(y) > 0 && e.Max(x)*e.Min(y) > e.Max(z) &&
		!e.SetMax(x, e.Max(z)/e.Min(y), lcg.Both(e.MaxLit(z), e.MinLit(y))) {
		return false
	}
	return e.Max(y) == 0 || e.Min(x)*e.Max(y) >= e.Min(z) ||
		e.SetMin(x, lcg.CeilDiv(e.Min(z), e.Max(y)), e.Because(e.MinLit(z), e.MaxLit(y), e.AtLeast(y, 0)))
}

// divide bounds x from above, where x or y may have either sign.
func (p *times) divide(e *lcg.Engine, x, y, z view) bool {
	switch {
	case e.Min(y) > 0:
		return p.setMax(x, max(lcg.FloorDiv(e.Max(z), e.Min(y)), lcg.FloorDiv(e.Max(z), e.Max(y))), y, z)
	case e.Min(z) > 0 || e.Max(z) < 0:
		return p.setMax(x, max(e.Max(z), -e.Min(z)), z)
	}
	return true
}

// linearize needs a factor that is fixed.
func (p *times) linearize(e *lcg.Engine, v view, into *inequality) bool {
	x, y := p.x, p.y
	if !e.IsFixed(x) {
		x, y = y, x
	}
	if !e.IsFixed(x) {
		return false
	}
	sign := int64(-1)
	if isOn(p.z, v) || e.Min(x) > 0 && isOn(y.Neg(), v) || e.Min(x) < 0 && isOn(y, v) {
		sign = 1
	}
	into.add(sign*e.Min(x), y)
	into.add(-sign, p.z)
	into.conditions = appendFixed(e, into.conditions, x)
	return true
}

// Outline gives McCormick's rows: the product of the distances of x and y from two bounds is not negative.
func (p *times) Outline(e *lcg.Engine, rows lcg.Rows) {
	if !areSmall(e, p.x, p.y) {
		return
	}
	for _, xSign := range [2]int64{1, -1} {
		for _, ySign := range [2]int64{1, -1} {
			x, y, z := p.x.Times(xSign), p.y.Times(ySign), p.z.Times(xSign*ySign)
			rows.AtMost(lcg.True, []view{x.Times(e.Min(y)), y.Times(e.Min(x)), z.Neg()}, e.Min(x)*e.Min(y))
		}
	}
}
