package propagator

import (
	"math/bits"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// AllDifferentLazily is [AllDifferentValues] for so many terms that a literal for each removal
// would take quadratic memory. It only finds clashes, and moves the bounds of a term past the
// taken values just before search decides on it.
func AllDifferentLazily(e *lcg.Engine, terms []view, exempt []int64) {
	size := bits.Len(uint(2 * len(terms)))
	p := &differentLazily{terms: terms, exempt: exempt, takers: make([]taker, len(terms)), buckets: make([]int64, 1<<size), shift: 64 - size}
	h := e.Add(p, lcg.Cheap)
	for i, term := range terms {
		h.WatchFixed(term, int32(i))
		h.WatchChoice(term, int32(i))
		p.Advise(e, int32(i))
	}
}

type differentLazily struct {
	terms   []view
	exempt  []int64
	waiting []int32 // terms that were fixed or chosen since the last run

	// The taken values are a hash table. Backtracking restores its buckets, and so drops entries.
	buckets []int64 // 1 + the latest taker
	takers  []taker
	shift   int
}

type taker struct{ value, earlier int64 }

func (p *differentLazily) bucket(value int64) *int64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	return &p.buckets[uint64(value)*goldenRatio>>p.shift]
}

// takerOf returns the term that has a value, or -1.
func (p *differentLazily) takerOf(value int64) int64 {
	i := *p.bucket(value) - 1
	for i >= 0 && p.takers[i].value != value {
		i = p.takers[i].earlier - 1
	}
	return i
}

func (p *differentLazily) Advise(e *lcg.Engine, i int32) bool {
	term := p.terms[i]
	matters := e.IsFixed(term) || p.takerOf(e.Min(term)) >= 0 || p.takerOf(e.Max(term)) >= 0
	if matters {
		p.waiting = append(p.waiting, i)
	}
	return matters
}

func (p *differentLazily) Propagate(e *lcg.Engine) bool {
	waiting := p.waiting
	p.waiting = p.waiting[:0]
	for _, i := range waiting {
		if !p.passTaken(e, 2*i) || !p.passTaken(e, 2*i+1) || e.IsFixed(p.terms[i]) && !p.take(e, int64(i)) {
			return false
		}
	}
	return true
}

func (p *differentLazily) take(e *lcg.Engine, i int64) bool {
	value := e.Min(p.terms[i])
	switch other := p.takerOf(value); {
	case other == i || slices.Contains(p.exempt, value):
	case other >= 0:
		return e.Fail(e.Because(appendFixed(e, appendFixed(e, nil, p.terms[i]), p.terms[other])...))
	default:
		p.takers[i] = taker{value, *p.bucket(value)}
		e.Store(p.bucket(value), i+1)
	}
	return true
}

// end returns a term for an even number, and its negative for the odd one after it.
func (p *differentLazily) end(number int32) (_ view, sign int64) {
	sign = 1 - 2*int64(number&1)
	return p.terms[number/2].Times(sign), sign
}

func (p *differentLazily) passTaken(e *lcg.Engine, number int32) bool {
	v, sign := p.end(number)
	if e.IsFixed(v) {
		return true
	}
	free := e.Min(v)
	for p.takerOf(sign*free) >= 0 {
		free += v.Step()
	}
	e.Spend((free - e.Min(v)) / v.Step() / 4)
	return e.SetMin(v, free, e.Later(number))
}

func (p *differentLazily) Explain(past lcg.Past, number int32, reason []lit) []lit {
	v, sign := p.end(number)
	reason = append(reason, past.AtLeast(v, past.Min(v)))
	for value := sign * past.Min(v); ; value += sign * v.Step() {
		i := p.takerOf(value)
		if i < 0 || past.Min(p.terms[i]) != past.Max(p.terms[i]) {
			return reason
		}
		reason = append(reason, past.AtLeast(p.terms[i], value), past.AtMost(p.terms[i], value))
	}
}
