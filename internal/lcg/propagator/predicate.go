package propagator

import "github.com/starfold/starfold/internal/lcg"

// Predicate posts that allows accepts the values of the terms. It calls it once
// at most one term is open.
func Predicate(e *lcg.Engine, terms []view, allows func(values []int64) bool) {
	p := &predicate{terms: terms, allows: allows, values: make([]int64, len(terms))}
	h := e.Add(p, lcg.Costly)
	for _, term := range terms {
		h.WatchFixed(term, lcg.Always)
	}
}

type predicate struct {
	terms  []view
	allows func([]int64) bool
	values []int64
	reason []lit
}

func (p *predicate) Propagate(e *lcg.Engine) bool {
	open := -1
	p.reason = p.reason[:0]
	for i, term := range p.terms {
		switch {
		case e.IsFixed(term):
			p.values[i], p.reason = e.Min(term), appendFixed(e, p.reason, term)
		case open >= 0 || e.Max(term)-e.Min(term) > e.Thresholds().PredicateValues:
			return true
		default:
			open = i
		}
	}
	why := e.Because(p.reason...)
	if open < 0 {
		return p.allows(p.values) || e.Fail(why)
	}
	term := p.terms[open]
	for value := e.Min(term); value <= e.Max(term); value += term.Step() {
		if p.values[open] = value; e.Contains(term, value) && !p.allows(p.values) && !e.Remove(term, value, why) {
			return false
		}
	}
	return true
}
