package compile

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"

	"github.com/starfold/starfold/model"
)

// mergeLetters leaves an automaton one letter for all those that it cannot tell apart, and returns the
// terms that then spell its word. One that looks for a single value among many so reads one literal of each
// term: it has far fewer arcs, sleeps while other values go, and has shorter reasons.
func (c *compiler) mergeLetters(terms []view, a *model.Automaton) ([]view, *model.Automaton) {
	letters, least := alikeLetters(a)
	if 2*model.Values(least...).Size() > uint64(len(letters)) {
		return terms, a
	}
	shadows := make([]view, len(terms))
	for i, term := range terms {
		shadows[i] = c.shadow(term, letters, least)
	}
	kept := slices.DeleteFunc(slices.Clone(a.Transitions), func(t model.Transition) bool {
		letter, _ := slices.BinarySearch(letters, t.Value)
		return least[letter] != t.Value
	})
	return shadows, &model.Automaton{Start: a.Start, Final: a.Final, Transitions: kept}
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
