package local

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// A speller counts the fewest letters to change for an accepted word. Most automata soon forget
// a letter, so a change is only followed until it makes no more difference between the states.
type speller struct {
	graph       *graph
	transitions []model.Transition // on states that are numbered from 0, which is the start
	final       []int
	word        []int64
	// extra[i] has, for each state, the changes that reach it with i letters, beyond the fewest for any.
	extra [][]int64
	rises []int64 // what each letter adds to those fewest
	next  []int64
}

// hasLargeAutomata holds where their states, kept for each letter, would take too much memory.
func hasLargeAutomata(m *model.Model) bool {
	room := 1 << 24
	for _, c := range m.Constraints() {
		if g, _ := c.(model.Global); g.Kind == model.KindRegular {
			room -= len(g.Lists[0]) * len(g.Automaton.Transitions)
		}
	}
	return room < 0
}

func (b *builder) misspelling(word []id, a *model.Automaton) id {
	numbers := map[int]int{a.Start: 0}
	number := func(state int) int {
		if _, isKnown := numbers[state]; !isKnown {
			numbers[state] = len(numbers)
		}
		return numbers[state]
	}
	s := &speller{graph: b.graph, transitions: slices.Clone(a.Transitions), rises: make([]int64, len(word))}
	for i, t := range s.transitions {
		s.transitions[i].From, s.transitions[i].To = number(t.From), number(t.To)
	}
	for _, state := range a.Final {
		s.final = append(s.final, number(state))
	}
	s.extra = slices.Collect(slices.Chunk(slices.Repeat([]int64{maxDegree}, len(numbers)*(len(word)+1)), len(numbers)))
	s.extra[0][0], s.next = 0, make([]int64, len(numbers))
	return b.newNode(kindTracked, shape{operands: word, tracker: s, advise: s.advise, bounds: degrees})
}

func (s *speller) reset(word []int64) (degree int64) {
	s.word = word
	for i := range word {
		s.read(i)
		degree += s.rises[i]
	}
	return degree + s.ending()
}

func (s *speller) change(position int, letter int64) int64 {
	s.word[position] = letter
	added := -s.ending()
	for i, differs := position, true; differs && i < len(s.word); i++ {
		added -= s.rises[i]
		differs = s.read(i)
		added += s.rises[i]
	}
	return added + s.ending()
}

func (s *speller) revert(position int, letter int64) { s.change(position, letter) }

// read computes what follows the i-th letter, and reports whether that matters to the next.
func (s *speller) read(i int) (differs bool) {
	for state := range s.next {
		s.next[state] = maxDegree
	}
	before, letter := s.extra[i], s.word[i]
	for _, t := range s.transitions {
		s.next[t.To] = min(s.next[t.To], before[t.From]+truth(t.Value != letter))
	}
	s.rises[i] = min(slices.Min(s.next), int64(len(s.word)))
	for state, changes := range s.next {
		if changes < maxDegree {
			s.next[state] -= s.rises[i]
		}
	}
	s.graph.ticks += int64(2 + (len(s.transitions)+len(s.next))/4)
	differs = !slices.Equal(s.next, s.extra[i+1])
	s.next, s.extra[i+1] = s.extra[i+1], s.next
	return differs
}

// ending is what it takes besides, to end in a final state.
func (s *speller) ending() int64 {
	fewest := int64(len(s.word) + 1)
	for _, state := range s.final {
		fewest = min(fewest, s.extra[len(s.word)][state])
	}
	s.graph.ticks += int64(len(s.final) / 4)
	return fewest
}

// advise names a letter at or before one that cannot be read as it is.
func (s *speller) advise(r *random) (position int, _ int64, hasValue bool) {
	stuck := s.graph.find(r, len(s.word), func(i int) bool { return s.rises[i] > 0 })
	return max(stuck+1-int(r.stride(int64(stuck+1))), 0), 0, false
}
