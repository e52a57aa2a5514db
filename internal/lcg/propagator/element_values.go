package propagator

import (
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/matrix/relation"
)

// ElementValues posts that each choice whose literal is true has the values of the result. It
// stands for two clauses on each value of each choice, which a long list could not afford.
// The literals are for values of the index.
func ElementValues(e *lcg.Engine, index view, literals []lit, choices []lcg.Domain, result lcg.Domain) {
	h := e.Add(&elementValues{literals: literals, choices: choices, result: result}, lcg.Cheap)
	h.WatchDomain(result.View, lcg.Always)
	h.WatchFixed(index, lcg.Always)
	for i, l := range literals {
		h.While(l).WatchDomain(choices[i].View, int32(i))
	}
}

type elementValues struct {
	literals []lit
	choices  []lcg.Domain
	result   lcg.Domain
	chosen   int // the last one whose literal was true
}

func (p *elementValues) Advise(e *lcg.Engine, i int32) bool {
	if e.IsTrue(p.literals[i]) {
		return true
	}
	_, _, clashes := clash(e, &p.choices[i], &p.result)
	return clashes
}

func (p *elementValues) Propagate(e *lcg.Engine) bool {
	if e.IsTrue(p.literals[p.chosen]) {
		return p.copyChosen(e)
	}
	e.Spend(int64(len(p.literals)) / 4)
	for i, l := range p.literals {
		switch choice := &p.choices[i]; {
		case e.IsFalse(l):
		case e.IsTrue(l):
			p.chosen = i
			return p.copyChosen(e)
		default:
			if taken, lost, clashes := clash(e, choice, &p.result); clashes && !e.Set(l.Not(), lcg.Both(taken, lost)) {
				return false
			}
		}
	}
	return true
}

func (p *elementValues) copyChosen(e *lcg.Engine) bool {
	l, choice := p.literals[p.chosen], &p.choices[p.chosen]
	return copyValues(e, l, choice, &p.result) && copyValues(e, l, &p.result, choice)
}

// clash looks for a value that one has taken and the other has lost, and returns those literals.
func clash(e *lcg.Engine, x, y *lcg.Domain) (taken, lost lit, exists bool) {
	if !e.IsFixed(x.View) {
		x, y = y, x
	}
	if value := e.Min(x.View); e.IsFixed(x.View) && e.IsFalse(y.Literal(value)) {
		return x.Literal(value), y.Literal(value).Not(), true
	}
	return lcg.True, lcg.True, false
}

// copyValues gives y the value of x, or else takes from it those that x has lost.
func copyValues(e *lcg.Engine, condition lit, x, y *lcg.Domain) bool {
	if value := e.Min(x.View); e.IsFixed(x.View) {
		return e.Set(y.Literal(value), lcg.Both(condition, x.Literal(value)))
	}
	for position := range relation.Set(e.Present(y)).All() {
		if l := x.Literal(y.Values[position]); e.IsFalse(l) && !e.Set(y.Literals[position].Not(), lcg.Both(condition, l.Not())) {
			return false
		}
	}
	return true
}
