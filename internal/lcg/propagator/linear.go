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
	p.passive = slices.Index(p.Terms, limit.Neg())
}

// Total is [Budget] for a limit that is raised.
func Total(e *lcg.Engine, terms []view, limit view) {
	postLinear(e, lcg.True, append(slices.Clip(terms), limit.Neg()), 0).passive = len(terms) + 1
}

func postLinear(e *lcg.Engine, condition lit, terms []view, limit int64) *linear {
	span := func(v view) int64 { return e.Max(v) - e.Min(v) }
	p := &linear{condition: condition, Sum: Sum{slices.Clone(terms), limit}, passive: NoTerm}
	slices.SortStableFunc(p.Terms, func(a, b view) int { return cmp.Compare(span(b), span(a)) })
	if int64(len(terms)) > e.Thresholds().ShortSum {
		p.slack = limit
		for _, term := range p.Terms {
			p.mins, p.spans = append(p.mins, e.Min(term)), append(p.spans, span(term))
			p.slack -= e.Min(term)
		}
	}
	h := e.Add(p, lcg.Cheap)
	h.WatchLit(condition, lcg.Always)
	for i, term := range p.Terms {
		h.While(condition).WatchMin(term, int32(i))
	}
	return p
}

type linear struct {
	condition lit
	Sum           // with the widest terms first
	passive   int // NoTerm, unless it only keeps count of costs: then the term, if any, that is not pruned

	// A long sum keeps its slack, the limit less the terms' minima, up to date.
	slack       int64
	mins, spans []int64
}

func (p *linear) Advise(e *lcg.Engine, i int32) bool {
	if p.mins == nil {
		return e.IsTrue(p.condition) || p.addUpSlack(e) < 0
	}
	rise := p.spans[i] // A literal rises once, and all the way.
	if _, isLiteral := p.Terms[i].Literal(); !isLiteral {
		rise = e.Min(p.Terms[i]) - p.mins[i]
		e.Store(&p.mins[i], p.mins[i]+rise)
	}
	e.Store(&p.slack, p.slack-rise)
	return p.slack < 0 || p.slack < p.spans[0] && e.IsTrue(p.condition)
}

func (p *linear) addUpSlack(e *lcg.Engine) int64 {
	slack := p.Limit
	for _, term := range p.Terms {
		slack -= e.Min(term)
	}
	return slack
}

func (p *linear) Propagate(e *lcg.Engine) bool {
	slack := p.slack
	if p.mins == nil {
		slack = p.addUpSlack(e)
	}
	if slack < 0 {
		return e.Set(p.condition.Not(), e.Later(NoTerm))
	}
	if !e.IsTrue(p.condition) {
		return true
	}
	for i, term := range p.Terms {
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

func (p *linear) Explain(past lcg.Past, pruned int32, reason []lit) []lit {
	if pruned != NoTerm {
		reason = append(reason, p.condition)
	}
	return p.Sum.Explain(past, pruned, reason)
}

func (p *linear) Outline(_ *lcg.Engine, rows lcg.Rows) {
	if p.passive == NoTerm {
		rows.AtMost(p.condition, p.Terms, p.Limit)
	}
}

// linearize minds that a sum can also raise a bound by making its own condition false.
func (p *linear) linearize(e *lcg.Engine, _ view, into *inequality) bool {
	into.limit, into.size, into.conditions = p.Limit, magnitude(p.Limit), append(into.conditions, p.condition)
	for _, term := range p.Terms {
		into.add(1, term)
	}
	return e.IsTrue(p.condition)
}
