package propagator

import "github.com/starfold/starfold/internal/lcg"

// Follows posts that y[x[i]] = i, where each x[i] is a position in y. It waits until that is
// fixed, and so needs no literal for each pair.
func Follows(e *lcg.Engine, x, y []view) {
	p := &follows{x: x, y: y}
	p.watch(e.Add(p, lcg.Cheap), e, x)
}

type follows struct {
	x, y []view
	fixings
}

func (p *follows) Propagate(e *lcg.Engine) bool {
	for _, i := range p.drain() {
		if !e.IsFixed(p.x[i]) {
			continue
		}
		back, why := p.y[e.Min(p.x[i])], lcg.Both(e.FixedLits(p.x[i]))
		if !e.SetMin(back, int64(i), why) || !e.SetMax(back, int64(i), why) {
			return false
		}
	}
	return true
}
