package xcsp3

import (
	"maps"
	"slices"
	"strings"
	"sync"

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
		name = c.filledIn(name, c.spellArgument)
	}
	if _, known := s[name]; !known {
		s[name] = len(s)
	}
	return s[name]
}

// transitions also reports whether they depend on the word, as a range of labels is cut down to its values.
func (r *reader) transitions(e *element, names states, word []model.Expr) (transitions []model.Transition, areFitted bool) {
	possible := sync.OnceValue(func() model.Domain { return r.domainOf(word) })
	for c := r.textOf(e); c.more(); c.expect(")") {
		c.expect("(")
		from := names.read(c)
		c.expect(",")
		labels := c.labelSet()
		if labels.Size() > 1 {
			// One label stays in any case, since an mdd is known by its edges.
			labels, areFitted = orLeastOf(labels.Intersect(possible()), labels), true
		}
		c.expect(",")
		to := names.read(c)
		for _, value := range r.listed(labels) {
			transitions = append(transitions, model.Transition{From: from, Value: value, To: to})
		}
	}
	return transitions, areFitted
}

func orLeastOf(set, other model.Domain) model.Domain {
	if set.IsEmpty() {
		return model.Values(other.Min())
	}
	return set
}

func (c *cursor) labelSet() model.Domain {
	if c.peek() == '%' {
		return model.Values(c.constant())
	}
	x := c.restriction()
	if x.relation != "" {
		fail(c.line, "the label of a transition cannot name a column")
	}
	return x.set
}

// addAutomaton builds the automaton of a template only once, if it can.
func (r *reader) addAutomaton(e *element, build func(a *model.Automaton, names states)) {
	word, a := r.terms(e.child("list")), e.automaton
	if a == nil {
		names := states{}
		transitions, areFitted := r.transitions(e.child("transitions"), names, word)
		a = &model.Automaton{Transitions: transitions}
		build(a, names)
		hasParameters := func(part *element) bool { return part.name != "list" && strings.Contains(part.text, "%") }
		if !areFitted && !slices.ContainsFunc(e.children, hasParameters) && r.arguments.words == nil {
			e.automaton = a
		}
	}
	// The builder would copy the automaton for each use of the template.
	r.add(model.Global{Kind: model.KindRegular, Lists: [][]model.Expr{word}, Automaton: a})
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

// stretch is an automaton with a state for each value and each length of its run so far.
func (r *reader) stretch(e *element) {
	word, list, widths := r.terms(e.child("list")), e.child("values"), e.child("widths")
	values := r.constants(list, r.values(list))
	least, most := r.textOf(widths).ranges()
	r.sameLength(widths, len(least), len(values))
	shortest, longest, mayFollow := r.constants(widths, least), r.constants(widths, most), r.patterns(e.optional("patterns"))
	// A run of no length stands for the start.
	state := func(value int, length int64) int { return int(length)*len(values) + value }
	a := &model.Automaton{Final: []int{0}}
	step := func(from, value int, length int64) {
		r.charge(e.line, termBytes)
		a.Transitions = append(a.Transitions, model.Transition{From: from, Value: values[value], To: state(value, length)})
	}
	for v := range values {
		step(0, v, 1)
		last := min(longest[v], int64(len(word)))
		if last == int64(len(word)) { // Only the least width matters then.
			last = min(last, max(shortest[v], 1))
			step(state(v, last), v, last)
		}
		for length := int64(1); length <= last; length++ {
			if length < last {
				step(state(v, length), v, length+1)
			}
			if length < shortest[v] {
				continue
			}
			a.Final = append(a.Final, state(v, length))
			for next := range values {
				if values[next] != values[v] && mayFollow(values[v], values[next]) {
					step(state(v, length), next, 1)
				}
			}
		}
	}
	r.add(model.Global{Kind: model.KindRegular, Lists: [][]model.Expr{word}, Automaton: a})
}

// patterns reads which value may follow which. Without the element, any may.
func (r *reader) patterns(e *element) func(a, b int64) bool {
	if e == nil {
		return func(_, _ int64) bool { return true }
	}
	isListed := map[[2]int64]bool{}
	for _, pair := range r.matrix(e) {
		r.sameLength(e, len(pair), 2)
		isListed[[2]int64(r.constants(e, pair))] = true
	}
	return func(a, b int64) bool { return isListed[[2]int64{a, b}] }
}
