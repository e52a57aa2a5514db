package propagator

import "github.com/starfold/starfold/internal/lcg"

// NotEqual posts that the condition implies that the terms do not add up to the
// value.
func NotEqual(e *lcg.Engine, condition lit, terms []view, value int64) {
	h := e.Add(&notEqual{condition: condition, terms: terms, value: value}, lcg.Cheap)
	h.WatchLit(condition, lcg.Always)
	h.While(condition).WatchLastOpen(terms)
}

type notEqual struct {
	condition lit
	terms     []view
	value     int64
	reason    []lit
}

func (p *notEqual) Propagate(e *lcg.Engine) bool {
	if e.IsFalse(p.condition) {
		return true
	}
	open, forbidden := -1, p.value
	for i, term := range p.terms {
		switch {
		case e.IsFixed(term):
			forbidden -= e.Min(term)
		case open >= 0 || !e.IsTrue(p.condition):
			return true
		default:
			open = i
		}
	}
	if open < 0 && forbidden != 0 || open >= 0 && !e.Contains(p.terms[open], forbidden) {
		return true
	}
	p.reason = p.reason[:0]
	for i, term := range p.terms {
		if i != open {
			p.reason = appendFixed(e, p.reason, term)
		}
	}
	if open < 0 {
		return e.Set(p.condition.Not(), e.Because(p.reason...))
	}
	p.reason = append(p.reason, p.condition)
	return e.Remove(p.terms[open], forbidden, e.Because(p.reason...))
}
