package compile

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"

	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

// An automaton has its states and letters numbered. All constraints with the same one share it.
//
// It may have one letter for all those that it cannot tell apart. One that looks for a single value among many
// so reads one literal of each term: it has far fewer arcs, sleeps while other values go, and has shorter reasons.
type automaton struct {
	alphabet     []int64
	outgoing     [][]arc
	start, final relation.Set
	// Where letters are merged, given[i] is read as readAs[i].
	given, readAs []int64
}

type arc = propagator.Step

func (c *compiler) automatonFor(a *model.Automaton) *automaton {
	if c.automata[a] == nil {
		c.automata[a] = newAutomaton(a)
		c.spend(len(a.Transitions))
	}
	return c.automata[a]
}

func newAutomaton(source *model.Automaton) *automaton {
	letters, least := alikeLetters(source)
	a := &automaton{alphabet: letters}
	if merged := slices.Compact(slices.Sorted(slices.Values(least))); 2*len(merged) <= len(letters) {
		a.alphabet, a.given, a.readAs = merged, letters, least
	}
	states := append([]int{source.Start}, source.Final...)
	for _, t := range source.Transitions {
		states = append(states, t.From, t.To)
	}
	slices.Sort(states)
	states = slices.Compact(states)
	number := func(state int) int {
		i, _ := slices.BinarySearch(states, state)
		return i
	}
	a.outgoing, a.start, a.final = make([][]arc, len(states)), relation.NewSet(len(states)), relation.NewSet(len(states))
	for _, t := range source.Transitions {
		if letter, isKept := slices.BinarySearch(a.alphabet, t.Value); isKept {
			a.outgoing[number(t.From)] = append(a.outgoing[number(t.From)], arc{Letter: letter, To: number(t.To)})
		}
	}
	a.start.Add(number(source.Start))
	for _, state := range source.Final {
		a.final.Add(number(state))
	}
	return a
}

// spell returns the word in the automaton's own letters.
func (c *compiler) spell(terms []view, a *automaton) []view {
	if a.given == nil {
		return terms
	}
	shadows := make([]view, len(terms))
	for i, term := range terms {
		shadows[i] = c.shadow(term, a.given, a.readAs)
	}
	return shadows
}

// alikeLetters returns the letters in increasing order, and for each the least one with the same arcs.
func alikeLetters(a *model.Automaton) (letters, least []int64) {
	byStates := func(s, t model.Transition) int { return cmp.Or(cmp.Compare(s.From, t.From), cmp.Compare(s.To, t.To)) }
	arcs := map[int64][]byte{}
	for _, t := range slices.SortedFunc(slices.Values(a.Transitions), byStates) {
		arcs[t.Value] = binary.AppendVarint(binary.AppendVarint(arcs[t.Value], int64(t.From)), int64(t.To))
	}
	letters = slices.Sorted(maps.Keys(arcs))
	firstWith := map[string]int64{}
	for _, letter := range letters {
		if _, isKnown := firstWith[string(arcs[letter])]; !isKnown {
			firstWith[string(arcs[letter])] = letter
		}
		least = append(least, firstWith[string(arcs[letter])])
	}
	return letters, least
}
