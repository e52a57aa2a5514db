package propagator

import "github.com/starfold/starfold/internal/lcg"

// Divide posts that y is not zero, and that q is x / y rounded towards zero.
func Divide(e *lcg.Engine, x, y, q view) {
	e.Remove(y, 0, lcg.Given)
	e.Add(&divide{x, y, q, byBounds{e: e}}, lcg.Cheap).WatchBounds(lcg.Always, x, y, q)
}

type divide struct {
	x, y, q view
	byBounds
}

func (p *divide) Propagate(e *lcg.Engine) bool {
	x, y, q := p.x, p.y, p.q
	if e.Max(y) < 0 {
		y, q = y.Neg(), q.Neg()
	}
	if e.Min(y) > 0 {
		return p.narrow(e, x, y, q) && p.narrow(e, x.Neg(), y, q.Neg())
	}
	reach := max(e.Max(x), -e.Min(x))
	return p.setMax(q, reach, x) && p.setMin(q, -reach, x)
}

// narrow is for a positive divisor.
func (p *divide) narrow(e *lcg.Engine, x, y, q view) bool {
	if !p.setMax(q, max(e.Max(x)/e.Min(y), e.Max(x)/e.Max(y)), x, y) {
		return false
	}
	most := saturatedProduct(e.Max(q), e.Min(y))
	if e.Max(q) >= 0 {
		most = saturatedProduct(e.Max(q)+1, e.Max(y)) - 1
	}
	if !p.setMax(x, most, q, y) || e.Min(q) > 0 && !p.setMax(y, e.Max(x)/e.Min(q), x, q, y) {
		return false
	}
	return e.Min(x) <= 0 || e.Max(q) < 0 || p.setMin(y, e.Min(x)/(e.Max(q)+1)+1, x, q, y)
}
