package propagator

import "github.com/starfold/starfold/internal/lcg"

// Absolute posts result = |x|.
func Absolute(e *lcg.Engine, x, result view) {
	e.SetMin(result, 0, lcg.Given)
	e.Add(&absolute{x, result}, lcg.Cheap).WatchBounds(lcg.Always, x, result)
}

type absolute struct{ x, result view }

func (p *absolute) Propagate(e *lcg.Engine) bool {
	reach := max(e.Max(p.x), -e.Min(p.x))
	return e.SetMax(p.result, reach, lcg.Both(e.AtMost(p.x, reach), e.AtLeast(p.x, -reach))) &&
		p.raise(e, p.x) && p.raise(e, p.x.Neg())
}

func (p *absolute) raise(e *lcg.Engine, x view) bool {
	if !e.SetMin(p.result, e.Min(x), lcg.Both(e.MinLit(x), lcg.True)) ||
		!e.SetMin(x, -e.Max(p.result), lcg.Both(e.MaxLit(p.result), lcg.True)) {
		return false
	}
	// Where x cannot be low enough, it must be high enough.
	least := e.Min(p.result)
	return e.Min(x) <= -least || e.SetMin(x, least, lcg.Both(e.AtLeast(x, 1-least), e.MinLit(p.result)))
}

func (p *absolute) Outline(e *lcg.Engine, rows lcg.Rows) {
	rows.AtMost(lcg.True, []view{p.x, p.result.Neg()}, 0)
	rows.AtMost(lcg.True, []view{p.x.Neg(), p.result.Neg()}, 0)
	// The chord between the two ends.
	if low, high := e.Min(p.x), e.Max(p.x); low < 0 && high > 0 && areSmall(e, p.x, p.result) {
		rows.AtMost(lcg.True, []view{p.result.Times(high - low), p.x.Times(-high - low)}, -2*low*high)
	}
}
