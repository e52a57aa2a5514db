package propagator

import (
	"cmp"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// Linear posts that the condition implies that the terms add up to at most the
// limit. The magnitudes of terms and limit must add up to less than 2⁶².
func Linear(e *lcg.Engine, condition lit, terms []view, limit int64) {
	postLinear(e, condition, terms, limit)
}

// Budget posts that the terms add up to at most the limit, but never raises the
// limit. That would take a new literal at almost every decision.
func Budget(e *lcg.Engine, terms []view, limit view) {
	p := postLinear(e, lcg.True, append(slices.Clip(terms), limit.Neg()), 0)
	p.passive = slices.Index(p.terms, limit.Neg())
}

func postLinear(e *lcg.Engine, condition lit, terms []view, limit int64) *linear {
	span := func(v view) int64 { return e.Max(v) - e.Min(v) }
	p := &linear{condition: condition, terms: slices.Clone(terms), limit: limit, passive: noTerm}
	slices.SortStableFunc(p.terms, func(a, b view) int { return cmp.Compare(span(b), span(a)) })
	if int64(len(terms)) > e.Thresholds().ShortSum {
		p.slack = limit
		for _, term := range p.terms {
			p.mins, p.spans = append(p.mins, e.Min(term)), append(p.spans, span(term))
			p.slack -= e.Min(term)
		}
	}
	h := e.Add(p, lcg.Cheap)
	h.WatchLit(condition, lcg.Always)
	for i, term := range p.terms {
		h.WatchMin(term, int32(i))
	}
	return p
}

type linear struct {
	condition lit
	terms     []view // the widest first
	limit     int64
	passive   int // a term that is not pruned, or noTerm

	// A long sum keeps its slack, the limit less the terms' minima, up to date.
	slack       int64
	mins, spans []int64
}

// noTerm is the data for the inference that the limit is exceeded.
const noTerm = -1

func (p *linear) Advise(e *lcg.Engine, i int32) bool {
	if p.mins == nil {
		return !e.IsFalse(p.condition)
	}
	least := e.Min(p.terms[i])
	e.Store(&p.slack, p.slack-(least-p.mins[i]))
	e.Store(&p.mins[i], least)
	return p.slack < 0 || p.slack < p.spans[0] && e.IsTrue(p.condition)
}

func (p *linear) Propagate(e *lcg.Engine) bool {
	slack := p.slack
	if p.mins == nil {
		slack = p.limit
		for _, term := range p.terms {
			slack -= e.Min(term)
		}
	}
	if slack < 0 {
		return e.Set(p.condition.Not(), e.Later(noTerm))
	}
	if !e.IsTrue(p.condition) {
		return true
	}
	for i, term := range p.terms {
		if p.spans != nil && p.spans[i] <= slack {
			break
		}
		if least := e.Min(term); e.Max(term)-least > slack && i != p.passive {
			if !e.SetMax(term, least+slack, e.Later(int32(i))) {
				return false
			}
		}
	}
	return true
}

// Explain leaves out, or weakens, the bounds that the inference can do without.
func (p *linear) Explain(past lcg.Past, pruned int32, reason []lit) []lit {
	mins, room := past.Scratch(len(p.terms)), p.limit
	for i, term := range p.terms {
		if mins[i] = past.Min(term); i != int(pruned) {
			room -= mins[i]
		}
	}
	spare := -room - 1
	if pruned != noTerm {
		term := p.terms[pruned]
		spare = term.RoundDown(room) + term.Step() - 1 - room
		reason = append(reason, p.condition)
	}
	last := noTerm
	for i, term := range slices.Backward(p.terms) {
		if rise := mins[i] - past.RootMin(term); i != int(pruned) && rise > spare {
			reason, last = append(reason, past.AtLeast(term, mins[i])), i
		} else if i != int(pruned) {
			spare -= rise
		}
	}
	if last != noTerm && spare > 0 {
		reason[len(reason)-1] = past.AtLeast(p.terms[last], mins[last]-spare)
	}
	return reason
}

// linearize minds that a sum can also raise a bound by making its own condition false.
func (p *linear) linearize(e *lcg.Engine, _ view, into *inequality) bool {
	into.limit, into.size, into.conditions = p.limit, magnitude(p.limit), append(into.conditions, p.condition)
	for _, term := range p.terms {
		into.add(1, term)
	}
	return e.IsTrue(p.condition)
}
