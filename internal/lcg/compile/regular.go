package compile

import (
	"iter"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

// regular unrolls the automaton into a layer for each term, between the states before and after it.
// Clauses can then be learnt about states. A layer is clauses itself, or else a table.
func (c *compiler) regular(terms []view, a *model.Automaton) {
	u := newUnrolling(c, a)
	terms = c.spell(terms, u.automaton)
	letters, states := u.unroll(terms)
	if states[0].Len() == 0 {
		c.e.AddClause()
		return
	}
	if c.hasManyStates || countStates(states) > c.thresholds.EncodedPairs {
		propagator.Word(c.e, u.literals(terms), u.outgoing, states)
		return
	}
	layers := u.reduce(letters, states)
	if c.suitsClauses(terms, layers) {
		c.postFlow(terms, layers)
		return
	}
	state := lcg.Constant(0)
	for i, term := range terms {
		following := lcg.Constant(0)
		if count := layers[i+1].count; count > 1 {
			following = c.newBetween(0, int64(count-1))
		}
		c.tables.supports([]view{state, term, following}, layers[i].tuples)
		state = following
	}
}

func countStates(layers []relation.Set) (count int64) {
	for _, layer := range layers {
		count += int64(layer.Len())
	}
	return count
}

// weighAutomata notes whether their states are too many for literals, taken together. Those on one
// word would otherwise each be small enough, and every step of the search would set thousands.
func (c *compiler) weighAutomata(batch []model.Constraint) {
	var automata []model.Global
	most := int64(0)
	for _, constraint := range batch {
		if g, _ := constraint.(model.Global); g.Kind == model.KindRegular {
			automata, most = append(automata, g), most+int64(len(g.Lists[0]))*int64(len(g.Automaton.Transitions))
		}
	}
	if len(automata) < 2 || most <= c.thresholds.EncodedPairs {
		return
	}
	total := int64(0)
	for _, g := range automata {
		u := newUnrolling(c, g.Automaton)
		_, states := u.unroll(c.spell(c.viewsOf(g.Lists[0]), u.automaton))
		total += countStates(states)
	}
	c.hasManyStates = total > c.thresholds.EncodedPairs
}

// An unrolling works each kind of layer out once, as those of a long word soon repeat.
type unrolling struct {
	*compiler
	*automaton
	reached, useful map[string]relation.Set
}

func newUnrolling(c *compiler, a *model.Automaton) *unrolling {
	return &unrolling{compiler: c, automaton: c.automatonFor(a), reached: map[string]relation.Set{}, useful: map[string]relation.Set{}}
}

// unroll returns the letters of each term, and the states around each that lie on an accepted path.
func (u *unrolling) unroll(terms []view) (letters, states []relation.Set) {
	states = []relation.Set{u.start}
	for i, term := range terms {
		letters = append(letters, relation.NewSet(len(u.alphabet)))
		for letter, value := range u.alphabet {
			if u.spend(1); u.e.Contains(term, value) {
				letters[i].Add(letter)
			}
		}
		states = append(states, u.collect(u.reached, func(_ int, a arc) int { return a.To }, states[i], letters[i], nil))
	}
	states[len(terms)] = slices.Clone(states[len(terms)])
	states[len(terms)].Keep(u.final)
	for i := range slices.Backward(terms) {
		states[i] = u.collect(u.useful, func(from int, _ arc) int { return from }, states[i], letters[i], states[i+1])
	}
	return letters, states
}

// literals also keeps the terms to the alphabet.
func (u *unrolling) literals(terms []view) [][]lit {
	literals := make([][]lit, len(terms))
	for i, term := range terms {
		if u.canEncode(term) {
			u.encode(term)
		}
		for _, value := range u.alphabet {
			literals[i] = append(literals[i], u.equal(term, value))
		}
		u.e.AddClause(slices.Clone(literals[i])...)
	}
	return literals
}

// arcs takes nil to allow any target.
func (u *unrolling) arcs(from, letters, to relation.Set) iter.Seq2[int, arc] {
	return func(yield func(int, arc) bool) {
		for state := range from.All() {
			for _, a := range u.outgoing[state] {
				if u.spend(1); letters.Has(a.Letter) && (to == nil || to.Has(a.To)) && !yield(state, a) {
					return
				}
			}
		}
	}
}

func (u *unrolling) collect(known map[string]relation.Set, end func(from int, a arc) int, from, letters, to relation.Set) relation.Set {
	key := keyOf(from, letters, to)
	if known[key] == nil {
		ends := relation.NewSet(len(u.outgoing))
		for state, a := range u.arcs(from, letters, to) {
			ends.Add(end(state, a))
		}
		known[key] = ends
	}
	return known[key]
}

func keyOf(sets ...relation.Set) string { return slices.Concat(sets...).Key() }
