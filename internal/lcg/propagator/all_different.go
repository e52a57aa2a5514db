package propagator

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// AllDifferentValues posts that the terms differ, except where they take one of
// the exempt values. It only acts on fixed terms, and suits any domain size.
func AllDifferentValues(e *lcg.Engine, terms []view, exempt []int64) {
	p := &differentValues{terms: terms, exempt: exempt}
	h := e.Add(p, lcg.Cheap)
	for i, term := range terms {
		if h.WatchFixed(term, int32(i)); e.IsFixed(term) {
			p.fixed = append(p.fixed, int32(i))
		}
	}
}

type differentValues struct {
	terms  []view
	exempt []int64
	fixed  []int32 // since the last run; backtracking may have reopened some
}

func (p *differentValues) Advise(_ *lcg.Engine, i int32) bool {
	p.fixed = append(p.fixed, i)
	return true
}

func (p *differentValues) Propagate(e *lcg.Engine) bool {
	fixed := p.fixed
	p.fixed = p.fixed[:0]
	for _, i := range fixed {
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
