package xcsp3

import (
	"maps"
	"slices"
	"strings"

	"github.com/starfold/starfold/model"
)

// states numbers the names of the states of an automaton.
type states map[string]int

func (s states) read(c *cursor) int {
	c.peek()
	end := strings.IndexAny(c.rest, spaces+",()")
	if end < 0 {
		end = len(c.rest)
	}
	if end == 0 {
		c.expected("the name of a state")
	}
	name := c.rest[:end]
	if c.rest = c.rest[end:]; name[0] == '%' {
		refuse(c.line, "a parameter in place of a state")
	}
	if _, known := s[name]; !known {
		s[name] = len(s)
	}
	return s[name]
}

func (r *reader) transitions(e *element, names states) (transitions []model.Transition) {
	for c := r.textOf(e); c.more(); c.expect(")") {
		c.expect("(")
		t := model.Transition{From: names.read(c)}
		if c.expect(","); c.peek() == '{' {
			refuse(c.line, "a set of values in a transition")
		}
		if t.Value = c.constant(); c.accept("..") {
			refuse(c.line, "a range of values in a transition")
		}
		c.expect(",")
		t.To = names.read(c)
		r.charge(c.line, termBytes)
		transitions = append(transitions, t)
	}
	return transitions
}

// addAutomaton builds the automaton of a template only once, if it can.
func (r *reader) addAutomaton(e *element, build func(a *model.Automaton, names states)) {
	transitions := e.child("transitions")
	if e.automaton == nil || strings.Contains(transitions.text, "%") {
		names := states{}
		e.automaton = &model.Automaton{Transitions: r.transitions(transitions, names)}
		build(e.automaton, names)
	}
	// The builder would copy the automaton for each use of the template.
	r.add(model.Global{Kind: model.KindRegular, Lists: [][]model.Expr{r.terms(e.child("list"))}, Automaton: e.automaton})
}

func (r *reader) regular(e *element) {
	r.addAutomaton(e, func(a *model.Automaton, names states) {
		start := r.textOf(e.child("start"))
		a.Start = names.read(start)
		start.expectEnd()
		for c := r.textOf(e.child("final")); c.more(); {
			a.Final = append(a.Final, names.read(c))
		}
	})
}

// mdd finds the root, which nothing enters, and the terminal, which nothing leaves.
func (r *reader) mdd(e *element) {
	r.addAutomaton(e, func(a *model.Automaton, _ states) {
		roots, terminals := map[int]bool{}, map[int]bool{}
		for _, t := range a.Transitions {
			roots[t.From], terminals[t.To] = true, true
		}
		for _, t := range a.Transitions {
			delete(roots, t.To)
			delete(terminals, t.From)
		}
		if len(roots) != 1 || len(terminals) == 0 {
			fail(e.line, "<mdd> needs one root and a terminal, but has %d and %d", len(roots), len(terminals))
		}
		a.Start, a.Final = slices.Collect(maps.Keys(roots))[0], slices.Sorted(maps.Keys(terminals))
	})
}
