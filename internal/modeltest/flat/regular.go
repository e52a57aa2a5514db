package flat

import (
	"fmt"
	"slices"

	"github.com/starfold/starfold/model"
)

// mostStates caps the subset construction, which can be exponential. Beyond it, the automaton
// is decomposed as it stands.
const mostStates = 500

func (w *writer) regular(word []term, a *model.Automaton) {
	if w.dialect.regular == "" || len(word) == 0 {
		w.followStates(word, a)
		return
	}
	d := determinize(a)
	if d.states > mostStates || len(d.symbols) == 0 || len(d.final) == 0 {
		w.followStates(word, a)
		return
	}
	ranks := mapped(word, func(x term) term {
		w.require(w.isIn(x, d.symbols))
		return w.rank(x, d.symbols)
	})
	w.post(w.dialect.regular, w.list(ranks), d.states, len(d.symbols), w.numbers(d.next), 1, w.set(d.final))
}

// followStates has a Boolean for each state that each prefix of the word can reach.
func (w *writer) followStates(word []term, a *model.Automaton) {
	ways := map[int][]literal{a.Start: {always}}
	for _, x := range word {
		next := map[int][]literal{}
		for _, t := range a.Transitions {
			if from := w.or(ways[t.From]...); from != never {
				next[t.To] = append(next[t.To], w.and(from, w.equal(x, constant(t.Value))))
			}
		}
		ways = next
	}
	w.require(mapped(a.Final, func(state int) literal { return w.or(ways[state]...) })...)
}

// A deterministic automaton starts in state 1, and fails in state 0.
type deterministic struct {
	states      int
	symbols     []int64
	next, final []int64
}

// determinize stops once it has more than mostStates.
func determinize(a *model.Automaton) (d deterministic) {
	d.symbols = mapped(a.Transitions, func(t model.Transition) int64 { return t.Value })
	slices.Sort(d.symbols)
	d.symbols = slices.Compact(d.symbols)
	subsets := [][]int{nil, {a.Start}}
	numbers := map[string]int64{fmt.Sprint(subsets[0]): 0, fmt.Sprint(subsets[1]): 1}
	for d.states+1 < len(subsets) && d.states <= mostStates {
		d.states++
		subset := subsets[d.states]
		if slices.ContainsFunc(subset, func(state int) bool { return slices.Contains(a.Final, state) }) {
			d.final = append(d.final, int64(d.states))
		}
		for _, symbol := range d.symbols {
			reached := successors(a, subset, symbol)
			key := fmt.Sprint(reached)
			if _, seen := numbers[key]; !seen {
				numbers[key] = int64(len(subsets))
				subsets = append(subsets, reached)
			}
			d.next = append(d.next, numbers[key])
		}
	}
	return d
}

func successors(a *model.Automaton, states []int, symbol int64) (reached []int) {
	for _, t := range a.Transitions {
		if t.Value == symbol && slices.Contains(states, t.From) {
			reached = append(reached, t.To)
		}
	}
	slices.Sort(reached)
	return slices.Compact(reached)
}
