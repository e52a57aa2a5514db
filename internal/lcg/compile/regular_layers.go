package compile

import (
	"encoding/binary"
	"slices"

	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

// A layer has the states before one term of a word, in classes that accept the same endings.
type layer struct {
	count   int
	classes map[int]int64 // by state
	name    string        // the same for layers with the same classes
	// tuples has a class, a letter, and the class of the next layer that they lead to.
	tuples          *model.Tuples
	isDeterministic bool // No class has two arcs with one letter.
}

// The columns of the tuples of a layer.
const fromColumn, letterColumn, toColumn = 0, 1, 2

// reduce merges the states of each layer from the last one back, as in a decision diagram (Bryant).
// An automaton that counts several things often has states that only one of the counts tells apart.
func (u *unrolling) reduce(letters, states []relation.Set) []*layer {
	layers, known := make([]*layer, len(states)), map[[2]string]*layer{}
	last := &layer{count: 1, classes: map[int]int64{}}
	layers[len(letters)] = last
	for i := range slices.Backward(letters) {
		key := [2]string{keyOf(states[i], letters[i], states[i+1]), layers[i+1].name}
		if known[key] == nil {
			known[key] = u.layerBefore(layers[i+1], states[i], letters[i], states[i+1])
		}
		layers[i] = known[key]
	}
	return layers
}

func (u *unrolling) layerBefore(next *layer, from, letters, to relation.Set) *layer {
	l, byExits := &layer{classes: map[int]int64{}, tuples: model.NewTuples(3), isDeterministic: true}, map[string]int64{}
	var exits [][2]int64 // letters and classes
	var signature, name []byte
	for state := range from.All() {
		exits = exits[:0]
		for _, a := range u.outgoing[state] {
			if u.spend(1); letters.Has(a.Letter) && to.Has(a.To) {
				exits = append(exits, [2]int64{u.alphabet[a.Letter], next.classes[a.To]})
			}
		}
		slices.SortFunc(exits, func(a, b [2]int64) int { return slices.Compare(a[:], b[:]) })
		exits, signature = slices.Compact(exits), signature[:0]
		for _, exit := range exits {
			signature = binary.AppendVarint(binary.AppendVarint(signature, exit[0]), exit[1])
		}
		class, isKnown := byExits[string(signature)]
		if !isKnown {
			class, l.count = int64(l.count), l.count+1
			byExits[string(signature)] = class
			for i, exit := range exits {
				l.tuples.Append(class, exit[0], exit[1])
				l.isDeterministic = l.isDeterministic && (i == 0 || exits[i-1][0] != exit[0])
			}
		}
		l.classes[state], name = class, binary.AppendVarint(name, class)
	}
	l.name = string(name)
	return l
}
