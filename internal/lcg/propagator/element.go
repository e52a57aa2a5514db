package propagator

import (
	"math"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// Element posts that the result equals the choice whose literal is true. There is a literal for each
// value that the index has left.
func Element(e *lcg.Engine, index view, literals []lit, choices []view, result view, priority lcg.Priority) {
	h := e.Add(&element{index: index, literals: literals, choices: [2][]view{choices, negated(choices)}, result: result}, priority)
	h.WatchBounds(lcg.Always, result)
	h.WatchDomain(index, int32(len(literals)))
	for i, l := range literals {
		h.While(l).WatchBounds(int32(i), choices[i])
	}
}

type element struct {
	index    view
	literals []lit
	choices  [2][]view
	result   view
	lowest   [2]int64 // on each side, a choice that keeps the bound of the result where it is
}

func (p *element) Advise(e *lcg.Engine, i int32) bool {
	if isIndex := int(i) == len(p.literals); isIndex {
		return e.IsFalse(p.literals[p.lowest[0]]) || e.IsFalse(p.literals[p.lowest[1]]) || e.IsFixed(p.index)
	}
	choice, holdsMin, holdsMax := p.choices[0][i], p.lowest[0] == int64(i), p.lowest[1] == int64(i)
	least, most := e.Min(p.result), e.Max(p.result)
	return e.Max(choice) < least || e.Min(choice) > most || holdsMin && e.Min(choice) > least || holdsMax && e.Max(choice) < most
}

func (p *element) Propagate(e *lcg.Engine) bool {
	return p.raise(e, 0, p.result) && p.raise(e, 1, p.result.Neg())
}

func (p *element) raise(e *lcg.Engine, side int, result view) bool {
	choices, least := p.choices[side], e.Min(result)
	first, lowest, lowestChoice := 0, 0, int64(math.MaxInt64)
	if e.IsTrue(p.literals[p.lowest[side]]) {
		first = int(p.lowest[side])
	} else {
		e.Spend(int64(len(choices)) / 16)
	}
	for i := first; i < len(choices); i++ {
		switch l, choice := p.literals[i], choices[i]; {
		case e.IsFalse(l):
		case e.Max(choice) < least:
			if !e.Set(l.Not(), lcg.Both(e.AtMost(choice, least-1), e.MinLit(result))) {
				return false
			}
		case e.IsTrue(l):
			remember(e, &p.lowest[side], i)
			return e.SetMin(choice, least, lcg.Both(l, e.MinLit(result))) &&
				e.SetMin(result, e.Min(choice), lcg.Both(l, e.MinLit(choice)))
		case e.Min(choice) < lowestChoice:
			lowest, lowestChoice = i, e.Min(choice)
		}
	}
	remember(e, &p.lowest[side], lowest)
	if lowestChoice <= least || lowestChoice == math.MaxInt64 {
		return true
	}
	return e.SetMin(result, lowestChoice, e.Later(int32(side)))
}

// Explain is for a bound of the result that all choices left have.
func (p *element) Explain(past lcg.Past, side int32, reason []lit) []lit {
	choices, least, lowest := p.choices[side], past.Scratch(len(p.literals)), int64(math.MaxInt64)
	for i, l := range p.literals {
		if least[i] = math.MinInt64; past.IsFact(l.Not()) {
			continue
		}
		if least[i] = past.Min(choices[i]); !past.IsTrue(l.Not()) {
			lowest = min(lowest, least[i])
		}
	}
	for i, l := range p.literals {
		if least[i] >= lowest {
			reason = append(reason, past.AtLeast(choices[i], lowest))
		} else {
			reason = append(reason, l.Not())
		}
	}
	return reason
}

func (p *element) linearize(e *lcg.Engine, v view, into *inequality) bool {
	i := slices.IndexFunc(p.literals, e.IsTrue)
	switch {
	case i < 0:
		return false
	case isOn(p.result, v) || isOn(p.choices[1][i], v):
		into.order(p.choices[0][i], p.result, p.literals[i])
	default:
		into.order(p.result, p.choices[0][i], p.literals[i])
	}
	return true
}

func (p *element) Outline(e *lcg.Engine, rows lcg.Rows) {
	rows.AtMostOne(p.literals)
	var none []view
	for _, l := range p.literals {
		none = append(none, lcg.Indicator(l).Neg())
	}
	rows.AtMost(lcg.True, none, -1)
	for side, result := range [2]view{p.result, p.result.Neg()} {
		least := make([]int64, len(p.literals))
		for i, choice := range p.choices[side] {
			if least[i] = e.Min(choice); !e.IsFixed(choice) {
				rows.AtMost(p.literals[i], []view{choice, result.Neg()}, 0)
			}
		}
		atLeastChosen(e, rows, result, p.literals, least)
	}
}

// atLeastChosen says that v is at least the value whose literal is true. At most one of them is.
func atLeastChosen(e *lcg.Engine, rows lcg.Rows, v view, literals []lit, values []int64) {
	terms := []view{v.Neg()}
	for i, l := range literals {
		if rise := min(values[i], e.Max(v)) - e.Min(v); rise > 0 {
			terms = append(terms, lcg.Indicator(l).Times(rise))
		}
	}
	rows.AtMost(lcg.True, terms, -e.Min(v))
}
