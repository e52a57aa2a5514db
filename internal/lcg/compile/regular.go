package compile

import (
	"maps"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/model"
)

// regular unrolls the automaton into one table for each term, over the states
// before and after it. Clauses can then be learnt about states.
func (c *compiler) regular(terms []view, a *model.Automaton) {
	layers := c.unroll(terms, a)
	if len(terms) == 0 && !slices.Contains(a.Final, a.Start) || len(terms) > 0 && len(layers[0]) == 0 {
		c.e.AddClause()
		return
	}
	state := lcg.Constant(0)
	numbers := map[int]int64{a.Start: 0}
	for i, layer := range layers {
		next, tuples := map[int]int64{}, model.NewTuples(3)
		for _, t := range layer {
			// What follows the last term does not matter, so its states are one.
			if _, known := next[t.To]; !known && i < len(layers)-1 {
				next[t.To] = int64(len(next))
			}
			tuples.Append(numbers[t.From], t.Value, next[t.To])
		}
		following := c.newBetween(0, int64(len(next)-1))
		c.tables.supports([]view{state, terms[i], following}, tuples)
		state, numbers = following, next
	}
}

// unroll returns, for each term, the transitions that lie on an accepted path.
func (c *compiler) unroll(terms []view, a *model.Automaton) [][]model.Transition {
	outgoing := map[int][]model.Transition{}
	for _, t := range a.Transitions {
		outgoing[t.From] = append(outgoing[t.From], t)
	}
	layers, states := make([][]model.Transition, len(terms)), map[int]bool{a.Start: true}
	for i, term := range terms {
		from := slices.Sorted(maps.Keys(states))
		clear(states)
		for _, state := range from {
			for _, t := range outgoing[state] {
				if c.spend(1); c.e.Contains(term, t.Value) {
					layers[i], states[t.To] = append(layers[i], t), true
				}
			}
		}
	}
	clear(states)
	for _, state := range a.Final {
		states[state] = true
	}
	for i := range slices.Backward(layers) {
		layers[i] = slices.DeleteFunc(layers[i], func(t model.Transition) bool { return !states[t.To] })
		clear(states)
		for _, t := range layers[i] {
			states[t.From] = true
		}
	}
	return layers
}
