package propagator

import (
	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/matrix/relation"
)

// AllDifferentDomain removes each value that no matching of terms to values uses
// (Régin). It counts on another propagator to remove the values of fixed terms.
func AllDifferentDomain(e *lcg.Engine, domains []lcg.Domain, priority lcg.Priority) {
	p := &differentDomain{}
	numbers := map[int64]int32{}
	for i := range domains {
		t := &matchedTerm{Domain: &domains[i], match: -1}
		for _, value := range t.Values {
			if _, known := numbers[value]; !known {
				numbers[value] = int32(len(numbers))
			}
			t.numbers = append(t.numbers, numbers[value])
		}
		t.seen = relation.NewSet(len(t.Values))
		p.terms = append(p.terms, t)
	}
	p.owner = make([]*matchedTerm, len(numbers))
	for _, set := range []*relation.Set{&p.taken, &p.closed, &p.settled, &p.outside} {
		*set = relation.NewSet(len(numbers))
	}
	h := e.Add(p, priority)
	for _, t := range p.terms {
		t.options = relation.NewSet(len(numbers))
		h.WatchDomain(t.View, lcg.Always)
	}
}

type differentDomain struct {
	terms, open []*matchedTerm
	owner       []*matchedTerm // by value number
	taken       relation.Set
	closed      relation.Set // values whose owners have no options outside them
	settled     relation.Set // values that need no more work in this run
	outside     relation.Set
	stack       []int
	reason      []lit
}

type matchedTerm struct {
	*lcg.Domain
	numbers []int32      // the common number of each of its values
	seen    relation.Set // its domain at the last run, by position
	options relation.Set // the same, by common number
	match   int
}

func (t *matchedTerm) refresh(e *lcg.Engine) {
	for i, word := range e.Present(t.Domain) {
		t.seen[i] ^= word
		for position := range t.seen[i : i+1].All() {
			number := t.numbers[64*i+position]
			t.options[number>>6] ^= 1 << (number & 63)
		}
		t.seen[i] = word
	}
}

func (p *differentDomain) Propagate(e *lcg.Engine) bool {
	p.open = p.open[:0]
	clear(p.taken)
	for _, t := range p.terms {
		if e.IsFixed(t.View) {
			continue
		}
		t.refresh(e)
		if p.open = append(p.open, t); t.match >= 0 && t.options.Has(t.match) && !p.taken.Has(t.match) {
			p.take(t, t.match)
		} else {
			t.match = -1
		}
	}
	for _, t := range p.open {
		if clear(p.closed); t.match < 0 && !p.augment(t) {
			return e.Fail(p.confinement(e, t))
		}
	}
	for i, word := range p.taken {
		p.settled[i] = ^word
	}
	p.settleReaching(p.settled, p.taken)
	for _, t := range p.open {
		if !p.settled.Has(t.match) && !p.reserveHallSet(e, t.match) {
			return false
		}
	}
	return true
}

func (p *differentDomain) take(t *matchedTerm, value int) {
	t.match, p.owner[value] = value, t
	p.taken.Add(value)
}

// augment marks the values that it tries in closed.
func (p *differentDomain) augment(t *matchedTerm) bool {
	for value := range t.options.All() {
		if !p.taken.Has(value) {
			p.take(t, value)
			return true
		}
	}
	for value := range t.options.All() {
		if !p.closed.Has(value) {
			if p.closed.Add(value); p.augment(p.owner[value]) {
				p.take(t, value)
				return true
			}
		}
	}
	return false
}

// settleReaching adds to targets each candidate whose owner can move towards one.
func (p *differentDomain) settleReaching(targets, candidates relation.Set) {
	for grew := true; grew; {
		grew = false
		for value := range candidates.All() {
			if !targets.Has(value) && p.owner[value].options.FirstCommon(targets) >= 0 {
				targets.Add(value)
				grew = true
			}
		}
	}
}

// reserveHallSet finds the values that the owner of pivot needs, directly or
// through others, and takes them from all other terms.
func (p *differentDomain) reserveHallSet(e *lcg.Engine, pivot int) bool {
	clear(p.closed)
	p.closed.Add(pivot)
	for p.stack = append(p.stack[:0], pivot); len(p.stack) > 0; {
		options := p.owner[p.stack[len(p.stack)-1]].options
		p.stack = p.stack[:len(p.stack)-1]
		for i, word := range options {
			for bit := range (relation.Set{word &^ p.closed[i]}).All() {
				p.stack = append(p.stack, 64*i+bit)
			}
			p.closed[i] |= word
		}
	}
	// The values that can reach the pivot in turn have the same Hall set.
	clear(p.outside)
	p.outside.Add(pivot)
	p.settleReaching(p.outside, p.closed)
	p.settled.AddAll(p.outside)

	why, explained := lcg.Given, false
	for _, t := range p.open {
		if p.closed.Has(t.match) || t.options.FirstCommon(p.closed) < 0 {
			continue
		}
		if !explained {
			why, explained = p.confinement(e, nil), true
		}
		for position := range t.seen.All() {
			if p.closed.Has(int(t.numbers[position])) && !e.Set(t.Literals[position].Not(), why) {
				return false
			}
		}
	}
	return true
}

// confinement explains why the owners of the closed values, and one more term if
// it is given, have no other values.
func (p *differentDomain) confinement(e *lcg.Engine, extra *matchedTerm) lcg.Reason {
	p.reason = p.reason[:0]
	for _, t := range p.open {
		if t != extra && (t.match < 0 || !p.closed.Has(t.match)) {
			continue
		}
		absent := p.outside[:len(t.seen)]
		clear(absent)
		for position, number := range t.numbers {
			if !p.closed.Has(int(number)) {
				absent.Add(position)
			}
		}
		p.reason = appendAbsent(e.Now(), p.reason, t.Domain, absent)
	}
	return e.Because(p.reason...)
}
