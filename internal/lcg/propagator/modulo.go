package propagator

import "github.com/starfold/starfold/internal/lcg"

// Modulo posts that m is positive, and that r is the remainder of x / m with the
// sign of x.
func Modulo(e *lcg.Engine, x, m, r view) {
	e.SetMin(m, 1, lcg.Given)
	e.Add(&modulo{x, m, r, byBounds{e: e}}, lcg.Cheap).WatchBounds(lcg.Always, x, m, r)
}

type modulo struct {
	x, m, r view
	byBounds
}

func (p *modulo) Propagate(e *lcg.Engine) bool {
	return p.narrow(e, p.x, p.r) && p.narrow(e, p.x.Neg(), p.r.Neg())
}

func (p *modulo) narrow(e *lcg.Engine, x, r view) bool {
	if !p.setMax(r, e.Max(p.m)-1, p.m) || !p.setMax(r, max(e.Max(x), 0), x) || !p.setMin(p.m, e.Min(r)+1, r) ||
		e.Min(r) > 0 && !p.setMin(x, e.Min(r), r) {
		return false
	}
	if !e.IsFixed(p.m) || e.Min(x) < 0 {
		return true
	}
	// Within one period, r is x less a constant.
	m, low, high := e.Min(p.m), e.Min(x), e.Max(x)
	if low/m == high/m && (!p.setMin(r, low%m, x, p.m) || !p.setMax(r, high%m, x, p.m)) {
		return false
	}
	lowPeriod, highPeriod := low-low%m, high-high%m
	if low%m > e.Max(r) {
		lowPeriod += m
	}
	if high%m < e.Min(r) {
		highPeriod -= m
	}
	return p.setMin(x, lowPeriod+max(e.Min(r), 0), x, p.m, r) && p.setMax(x, highPeriod+e.Max(r), x, p.m, r)
}
