package propagator

import (
	"cmp"
	"math"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// Maximum posts that the result is the greatest of one or more terms.
func Maximum(e *lcg.Engine, terms []view, result view) {
	h := e.Add(&maximum{terms: terms, result: result}, lcg.Moderate)
	h.WatchBounds(lcg.Always, result)
	for i, term := range terms {
		h.WatchBounds(int32(i), term)
	}
}

// Minimum posts that the result is the least of one or more terms.
func Minimum(e *lcg.Engine, terms []view, result view) { Maximum(e, negated(terms), result.Neg()) }

type maximum struct {
	terms  []view
	result view
	// Two terms are watched: the one that can be highest, and another that can reach the result.
	highest, rival int64
	reason         []lit
}

func (p *maximum) Advise(e *lcg.Engine, i int32) bool {
	term, least := p.terms[i], e.Min(p.result)
	return e.Min(term) > least || int64(i) == p.highest && e.Max(term) < e.Max(p.result) || int64(i) == p.rival && e.Max(term) < least
}

func (p *maximum) Propagate(e *lcg.Engine) bool {
	e.Spend(int64(len(p.terms)) / 8)
	least, most := e.Min(p.result), e.Max(p.result)
	raiser, only, rival := NoTerm, 0, 0
	highest, second := int64(math.MinInt64), int64(math.MinInt64)
	for i, term := range p.terms {
		if low := e.Min(term); low > least {
			raiser, least = i, low
		}
		high := e.Max(term)
		if high > most && !e.SetMax(term, most, lcg.Both(e.MaxLit(p.result), lcg.True)) {
			return false
		}
		if high = e.Max(term); high > highest {
			only, highest, rival, second = i, high, only, highest
		} else if high > second {
			rival, second = i, high
		}
	}
	remember(e, &p.highest, only)
	remember(e, &p.rival, rival)
	if raiser != NoTerm && !e.SetMin(p.result, least, lcg.Both(e.MinLit(p.terms[raiser]), lcg.True)) {
		return false
	}
	if highest < e.Max(p.result) && !e.SetMax(p.result, highest, p.othersAtMost(e, NoTerm, highest, lcg.True)) {
		return false
	}
	// If only one term can reach the result, it has to.
	if least = e.Min(p.result); second >= least || e.Min(p.terms[only]) >= least {
		return true
	}
	return e.SetMin(p.terms[only], least, p.othersAtMost(e, only, least-1, e.MinLit(p.result)))
}

func (p *maximum) othersAtMost(e *lcg.Engine, except int, value int64, also lit) lcg.Reason {
	p.reason = append(p.reason[:0], also)
	for i, term := range p.terms {
		if i != except {
			p.reason = append(p.reason, e.AtMost(term, value))
		}
	}
	return e.Because(p.reason...)
}

func (p *maximum) linearize(e *lcg.Engine, v view, into *inequality) bool {
	term := slices.MaxFunc(p.terms, func(a, b view) int { return cmp.Compare(e.Min(a), e.Min(b)) })
	lowered := slices.IndexFunc(p.terms, func(term view) bool { return isOn(term.Neg(), v) })
	if lowered >= 0 {
		term = p.terms[lowered]
	}
	if lowered >= 0 || isOn(p.result, v) {
		into.order(term, p.result)
		return true
	}
	// The result is at most a term if no other can reach it.
	least, reaching := e.Min(p.result), 0
	for _, other := range p.terms {
		if e.Max(other) >= least {
			term, reaching = other, reaching+1
		} else {
			into.conditions = append(into.conditions, e.AtMost(other, least-1))
		}
	}
	into.order(p.result, term, e.MinLit(p.result))
	return reaching == 1
}

func (p *maximum) Outline(e *lcg.Engine, rows lcg.Rows) {
	// The result is no further above the highest minimum than all terms are above their own.
	above, highest := []view{p.result}, int64(math.MinInt64)
	for _, term := range p.terms {
		rows.AtMost(lcg.True, []view{term, p.result.Neg()}, 0)
		above, highest = append(above, term.Plus(-e.Min(term)).Neg()), max(highest, e.Min(term))
	}
	rows.AtMost(lcg.True, above, highest)
}
