package propagator

import "github.com/starfold/starfold/internal/lcg"

// Predicate posts that allows accepts the values of the terms. It calls it once
// at most one term is open.
func Predicate(e *lcg.Engine, terms []view, allows func(values []int64) bool) {
	p := &predicate{terms: terms, allows: allows, values: make([]int64, len(terms))}
	h := e.Add(p, lcg.Costly)
	for _, term := range terms {
		if isTooWideToTry(e, term) {
			h.WatchBounds(lcg.Always, term)
		} else {
			h.WatchFixed(term, lcg.Always)
		}
	}
}

type predicate struct {
	terms  []view
	allows func([]int64) bool
	values []int64
	reason []lit
	// credit is how many values it may reject at the ends of a wide term. Each failure adds as many
	// as cost about the same, so that search does not have to fail on every one of them.
	credit int64
}

func isTooWideToTry(e *lcg.Engine, term view) bool {
	return e.Max(term)-e.Min(term) > e.Thresholds().PredicateValues
}

func (p *predicate) Propagate(e *lcg.Engine) bool {
	const creditForFailure = 256
	open := -1
	p.reason = p.reason[:0]
	for i, term := range p.terms {
		switch {
		case e.IsFixed(term):
			p.values[i], p.reason = e.Min(term), appendFixed(e, p.reason, term)
		case open >= 0:
			return true
		default:
			open = i
		}
	}
	switch {
	case open < 0 && p.allows(p.values):
		return true
	case open < 0:
		p.credit += creditForFailure
		return e.Fail(e.Because(p.reason...))
	case isTooWideToTry(e, p.terms[open]):
		return p.shave(e, open, 1) && p.shave(e, open, -1)
	}
	return p.tryAll(e, open)
}

func (p *predicate) tryAll(e *lcg.Engine, open int) bool {
	term, why := p.terms[open], e.Because(p.reason...)
	for value := e.Min(term); value <= e.Max(term); value += term.Step() {
		if p.values[open] = value; e.Contains(term, value) && !p.allows(p.values) && !e.Remove(term, value, why) {
			return false
		}
	}
	return true
}

// shave moves the lower bound of the open term times a sign past the values that are rejected.
func (p *predicate) shave(e *lcg.Engine, open int, sign int64) bool {
	term := p.terms[open].Times(sign)
	value := e.Min(term)
	for ; p.credit > 0 && e.Contains(term, value); value += term.Step() {
		if p.values[open] = sign * value; p.allows(p.values) {
			break
		}
		p.credit--
	}
	return value == e.Min(term) || e.SetMin(term, value, e.Because(append(p.reason, e.MinLit(term))...))
}
