package propagator

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// AllDifferentValues posts that the terms differ, except where they take one of
// the exempt values. It only acts on fixed terms, and suits any domain size.
func AllDifferentValues(e *lcg.Engine, terms []view, exempt []int64) {
	p := &differentValues{terms: terms, exempt: exempt}
	p.watch(e.Add(p, lcg.Cheap), e, terms)
}

type differentValues struct {
	fixings
	terms  []view
	exempt []int64
}

func (p *differentValues) Propagate(e *lcg.Engine) bool {
	for _, i := range p.drain() {
		value := e.Min(p.terms[i])
		if !e.IsFixed(p.terms[i]) || slices.Contains(p.exempt, value) {
			continue
		}
		why := lcg.Both(e.FixedLits(p.terms[i]))
		for j, other := range p.terms {
			if j != int(i) && !e.Remove(other, value, why) {
				return false
			}
		}
	}
	return true
}
