package propagator

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/matrix/relation"
)

// A Step of an automaton leads to a state, by the letter at a position of the alphabet.
type Step struct{ Letter, To int }

// Word posts that the letters spell a path through the layers of states, of which there is one
// more than positions (Pesant's regular). Each position has a literal for each letter, and one of
// those is true. It has no literals for states, so it is small, but clauses cannot name them.
func Word(e *lcg.Engine, letters [][]lit, outgoing [][]Step, layers []relation.Set) {
	p := &word{letters: letters, layers: layers, reached: relation.NewSet(len(outgoing)), isChanged: make([]bool, len(letters))}
	p.sides[0].arcs, p.sides[1].arcs = outgoing, make([][]Step, len(outgoing))
	for from, arcs := range outgoing {
		for _, a := range arcs {
			p.sides[1].arcs[a.To] = append(p.sides[1].arcs[a.To], Step{a.Letter, from})
		}
	}
	for _, layer := range layers {
		for i := range p.sides {
			p.sides[i].states = append(p.sides[i].states, slices.Clone(layer))
		}
	}
	h := e.Add(p, lcg.Moderate)
	for i, literals := range letters {
		p.Advise(e, int32(i))
		for _, l := range literals {
			h.WatchLit(l.Not(), int32(i))
		}
	}
}

type word struct {
	letters [][]lit
	layers  []relation.Set
	// sides has the states that can be reached from the start, and from the end.
	sides [2]struct {
		arcs   [][]Step
		states []relation.Set
	}
	changed   []int // positions
	isChanged []bool
	reached   relation.Set
	isOpen    []bool // of each letter
	reason    []lit
}

func (p *word) Advise(_ *lcg.Engine, position int32) bool {
	if !p.isChanged[position] {
		p.isChanged[position], p.changed = true, append(p.changed, int(position))
	}
	return true
}

func (p *word) Propagate(e *lcg.Engine) bool {
	changed := slices.Sorted(slices.Values(p.changed))
	for _, i := range changed {
		p.isChanged[i] = false
	}
	p.changed = p.changed[:0]
	touched := slices.Clone(changed)
	for side := range p.sides {
		for _, i := range changed {
			touched = p.sweep(e, side, i, touched)
		}
		slices.Reverse(changed)
	}
	slices.Sort(touched)
	return !slices.ContainsFunc(slices.Compact(touched), func(i int) bool { return !p.filter(e, i) })
}

// sweep follows a change through the layers, and appends the positions that it reaches. The sweep
// from the end alone finds any conflict, so the other stops soon where every state still leads there.
func (p *word) sweep(e *lcg.Engine, side, position int, touched []int) []int {
	const lookAhead = 4
	for i := position; p.cross(e, side, i); {
		if i += 1 - 2*side; i < 0 || i == len(p.letters) {
			break
		}
		if touched = append(touched, i); i > position+lookAhead && slices.Equal(p.sides[1].states[i], p.layers[i]) {
			break
		}
	}
	return touched
}

// open notes which letters a position has left, and returns their number.
func (p *word) open(e *lcg.Engine, i int) (count int) {
	p.isOpen = p.isOpen[:0]
	for _, l := range p.letters[i] {
		if p.isOpen = append(p.isOpen, !e.IsFalse(l)); !e.IsFalse(l) {
			count++
		}
	}
	return count
}

// cross reports whether the layer beyond a position, seen from one side, has lost a state.
func (p *word) cross(e *lcg.Engine, side, i int) bool {
	s := &p.sides[side]
	from, to := s.states[i+side], s.states[i+1-side]
	p.open(e, i)
	missing, unreached := to.Len(), p.reached
	copy(unreached, to)
	for state := range from.All() {
		e.Spend(1 + int64(len(s.arcs[state]))/8)
		for _, a := range s.arcs[state] {
			if unreached.Has(a.To) && p.isOpen[a.Letter] {
				unreached.Remove(a.To)
				missing--
			}
		}
		if missing == 0 {
			return false
		}
	}
	for k, lost := range unreached {
		if lost != 0 {
			e.StoreBits(&to[k], to[k]&^lost)
		}
	}
	return missing > 0
}

func (p *word) filter(e *lcg.Engine, i int) bool {
	unsupported, ends := p.open(e, i), p.sides[1].states[i+1]
	for state := range p.sides[0].states[i].All() {
		for _, a := range p.sides[0].arcs[state] {
			if p.isOpen[a.Letter] && ends.Has(a.To) {
				p.isOpen[a.Letter] = false
				unsupported--
			}
		}
		if e.Spend(1); unsupported == 0 {
			return true
		}
	}
	why := e.Because(p.around(e, i)...)
	for letter, isUnsupported := range p.isOpen {
		if isUnsupported && !e.Set(p.letters[i][letter].Not(), why) {
			return false
		}
	}
	return true
}

// around gives the letters lost on each side of a position, up to a layer that has all its states.
func (p *word) around(e *lcg.Engine, position int) []lit {
	p.reason = p.reason[:0]
	for side := range p.sides {
		step := 2*side - 1
		for i := position + step; i >= 0 && i < len(p.letters) && !slices.Equal(p.sides[side].states[i+1-side], p.layers[i+1-side]); i += step {
			if chosen := slices.IndexFunc(p.letters[i], e.IsTrue); chosen >= 0 {
				p.reason = append(p.reason, p.letters[i][chosen])
				continue
			}
			for _, l := range p.letters[i] {
				if e.IsFalse(l) {
					p.reason = append(p.reason, l.Not())
				}
			}
		}
	}
	return p.reason
}
