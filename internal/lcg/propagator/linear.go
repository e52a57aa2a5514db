package propagator

import (
	"cmp"
	"iter"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// Linear posts that the condition implies that the terms add up to at most the
// limit. The magnitudes of terms and limit must add up to less than 2⁶².
func Linear(e *lcg.Engine, condition lit, terms []view, limit int64) {
	postLinear(e, condition, terms, limit)
}

// Budget posts that the terms add up to at most the limit, but never raises the
// limit. That would take a new literal at almost every decision. Its result takes it back, at the root.
func Budget(e *lcg.Engine, terms []view, limit view) (withdraw func()) {
	p, h := postLinear(e, lcg.True, append(slices.Clip(terms), limit.Neg()), 0)
	p.passive = slices.Index(p.Terms, limit.Neg())
	return func() { h.UnwatchMin(p.Terms) }
}

// Total is [Budget] for a limit that is raised.
func Total(e *lcg.Engine, terms []view, limit view) {
	p, _ := postLinear(e, lcg.True, append(slices.Clip(terms), limit.Neg()), 0)
	p.passive = len(terms) + 1
}

// mostBriefTerms is the longest sum that learnt clauses are minimised through. Longer ones gain nothing more.
const mostBriefTerms = 12

func postLinear(e *lcg.Engine, condition lit, terms []view, limit int64) (*linear, lcg.Handle) {
	p := &linear{condition: condition, Sum: Sum{slices.Clone(terms), limit}, passive: NoTerm}
	slices.SortStableFunc(p.Terms, func(a, b view) int { return cmp.Compare(e.Span(b), e.Span(a)) })
	h := e.Add(p, lcg.Cheap)
	if len(terms) <= mostBriefTerms {
		h.MarkBrief()
	}
	h.WatchLit(condition, lcg.Always)
	if len(terms) == 2 && h.While(condition).WatchPair(terms[0], terms[1], limit) {
		return p, h
	}
	h.While(condition).Drain(limit, p.Terms)
	p.spans = make([]int64, len(terms))
	for i, term := range p.Terms {
		p.spans[i] = e.Span(term)
	}
	return p, h
}

// Sums ranges over those that [Linear] has posted without a condition.
func Sums(e *lcg.Engine) iter.Seq[Sum] {
	return func(yield func(Sum) bool) {
		for o := range e.Outliners() {
			if p, isSum := o.(*linear); isSum && p.condition == lcg.True && p.passive == NoTerm && !yield(p.Sum) {
				return
			}
		}
	}
}

type linear struct {
	condition lit
	Sum           // with the widest terms first
	passive   int // NoTerm, unless it only keeps count of costs: then the term, if any, that is not pruned

	spans     []int64 // of the terms at first, or nil for a pair
	firstOpen int64   // The terms before it are fixed or passive.
}

func (p *linear) Propagate(e *lcg.Engine) bool {
	slack := e.Slack()
	if p.spans == nil {
		slack = p.Limit - e.Min(p.Terms[0]) - e.Min(p.Terms[1])
	}
	switch {
	case slack < 0:
		return e.Set(p.condition.Not(), e.Later(NoTerm))
	case !e.IsTrue(p.condition):
		return true
	case p.spans == nil:
		return p.prune(e, 0, slack) && p.prune(e, 1, slack)
	}
	return p.pruneWidest(e, slack)
}

// span is how far a term can be pruned.
func (p *linear) span(e *lcg.Engine, i int) int64 {
	if i == p.passive {
		return 0
	}
	return e.Span(p.Terms[i])
}

func (p *linear) prune(e *lcg.Engine, i int, slack int64) bool {
	return p.span(e, i) <= slack || e.SetMax(p.Terms[i], e.Min(p.Terms[i])+slack, e.Later(int32(i)))
}

// pruneWidest has the sum sleep until its slack is less than the widest term that is left.
func (p *linear) pruneWidest(e *lcg.Engine, slack int64) bool {
	const worthSkipping = 4
	i, firstOpen, widest := int(p.firstOpen), p.firstOpen, int64(0)
	for ; i < len(p.spans) && p.spans[i] > slack; i++ {
		span := p.span(e, i)
		if span > slack {
			if !p.prune(e, i, slack) {
				return false
			}
			span = p.span(e, i)
		}
		widest = max(widest, span)
		if widest == 0 {
			firstOpen++
		}
	}
	e.Spend((int64(i) - p.firstOpen) / 8)
	if firstOpen >= p.firstOpen+worthSkipping {
		e.Store(&p.firstOpen, firstOpen)
	}
	if i < len(p.spans) {
		widest = max(widest, p.spans[i])
	}
	e.WakeBelow(widest)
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
