package propagator

import (
	"math"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// An inequality says that where its conditions hold, its terms add up to at most the limit.
type inequality struct {
	terms      []multiple // of distinct bases
	limit      int64
	conditions []lit
	// size bounds all that was added to it, so that an overflow shows.
	size float64
}

type multiple struct {
	base   view
	factor int64
}

func (m multiple) view() view { return m.base.Times(m.factor) }

func magnitude(n int64) float64 { return math.Abs(float64(n)) }

func (q *inequality) reset() {
	*q = inequality{terms: q.terms[:0], conditions: q.conditions[:0]}
}

// add puts k·v on the left side.
func (q *inequality) add(k int64, v view) {
	base, factor, constant := v.Split()
	q.size += magnitude(k) * (magnitude(factor) + magnitude(constant))
	q.limit -= k * constant
	if i := slices.IndexFunc(q.terms, func(m multiple) bool { return m.base == base }); i >= 0 {
		q.terms[i].factor += k * factor
	} else {
		q.terms = append(q.terms, multiple{base, k * factor})
	}
}

// order makes q say a ≤ b.
func (q *inequality) order(a, b view, conditions ...lit) {
	q.add(1, a)
	q.add(-1, b)
	q.conditions = append(q.conditions, conditions...)
}

// weight returns the factor of v, a base or its negative.
func (q *inequality) weight(v view) int64 {
	base, sign, _ := v.Split()
	if i := slices.IndexFunc(q.terms, func(m multiple) bool { return m.base == base }); i >= 0 {
		return sign * q.terms[i].factor
	}
	return 0
}

// fits reports whether q is exact, and can be evaluated without overflow.
func (q *inequality) fits(e *lcg.Engine) bool {
	size := q.size + magnitude(q.limit)
	for _, m := range q.terms {
		size += magnitude(m.factor) * max(magnitude(e.Min(m.base)), magnitude(e.Max(m.base)))
	}
	return size <= lcg.Limit
}

// cancel adds a multiple of an inequality that raises v, so that q has no v. An empty q takes
// it as it is. It reports whether the result fits.
func (q *inequality) cancel(e *lcg.Engine, v view, cause *inequality) bool {
	own, theirs := max(q.weight(v), 1), -cause.weight(v)
	if theirs <= 0 || !cause.fits(e) {
		return false
	}
	common := lcg.GCD(own, theirs)
	own, theirs = own/common, theirs/common
	q.size = magnitude(theirs)*magnitude(q.limit) + magnitude(own)*magnitude(cause.limit)
	q.limit = theirs*q.limit + own*cause.limit
	for i := range q.terms {
		q.size += magnitude(theirs) * magnitude(q.terms[i].factor)
		q.terms[i].factor *= theirs
	}
	for _, m := range cause.terms {
		q.size += magnitude(own) * magnitude(m.factor)
		q.add(own*m.factor, m.base)
	}
	q.terms = slices.DeleteFunc(q.terms, func(m multiple) bool { return m.factor == 0 })
	q.conditions = append(q.conditions, cause.conditions...)
	return q.fits(e)
}

// round divides by the common factor of the terms that move, and so gains what the integers
// gain at each step. Other terms that stand in its way are taken at their bounds.
func (q *inequality) round(e *lcg.Engine, now lcg.Rise) {
	divisor := int64(0)
	for _, m := range q.terms {
		_, rises := now.Previous(m.base)
		if _, falls := now.Previous(m.base.Neg()); rises || falls {
			divisor = lcg.GCD(divisor, m.factor)
		}
	}
	if divisor < 2 || !q.fits(e) {
		return
	}
	kept := q.terms[:0]
	for _, m := range q.terms {
		if m.factor%divisor == 0 {
			kept = append(kept, multiple{m.base, m.factor / divisor})
		} else {
			q.limit, q.conditions = q.limit-e.Min(m.view()), append(q.conditions, e.MinLit(m.view()))
		}
	}
	q.terms, q.limit = kept, lcg.FloorDiv(q.limit, divisor)
}

// latestBefore returns the last rise of a term before another.
func (q *inequality) latestBefore(now lcg.Rise) (latest lcg.Rise, found bool) {
	for _, m := range q.terms {
		if rise, exists := now.Previous(m.view()); exists && (!found || rise.Age() > latest.Age()) {
			latest, found = rise, true
		}
	}
	return latest, found
}

// leap propagates q, if that fails or takes a good share of some domain.
func (q *inequality) leap(e *lcg.Engine) (moved, ok bool) {
	const leastShare = 16
	slack := q.limit
	for _, m := range q.terms {
		slack -= e.Min(m.view())
	}
	if slack < 0 {
		return true, e.Fail(q.reason(e, NoTerm))
	}
	for i, m := range q.terms {
		v := m.view()
		if span := e.Max(v) - e.Min(v); span-span/leastShare > slack {
			return true, e.SetMax(v, e.Min(v)+slack, q.reason(e, i))
		}
	}
	return false, true
}

func (q *inequality) reason(e *lcg.Engine, pruned int) lcg.Reason {
	reason := slices.Clone(q.conditions)
	for i, m := range q.terms {
		if i != pruned {
			reason = append(reason, e.MinLit(m.view()))
		}
	}
	return e.Because(reason...)
}

// isOn reports whether a term rises when v, a base or its negative, does.
func isOn(term, v view) bool {
	base, factor, _ := term.Split()
	if factor < 0 {
		base = base.Neg()
	}
	return base == v
}
