package symmetry

import (
	"encoding/binary"
	"slices"

	"github.com/starfold/starfold/model"
)

// An encoder reads a model twice by the same code, so that the two readings cannot disagree:
// first for the usage of its variables, and then, with a draft, for the graph.
type encoder struct {
	usage
	*budget
	model       *model.Model
	draft       *draft
	leaves      []leaf
	vertexOf    []vertex         // by the number of the variable
	names       map[string]int64 // of domains and other data
	tuples      map[*model.Tuples]int64
	automata    map[*model.Automaton]int64
	opensTables bool
}

// encode returns no graph if the budget runs out.
func encode(m *model.Model, b *budget) (*graph, []leaf) {
	n := m.NumVars()
	e := &encoder{
		usage: usage{newSets(n), make([]bool, n), make([]bool, n)}, budget: b, model: m, vertexOf: make([]vertex, n),
		names: map[string]int64{}, tuples: map[*model.Tuples]int64{}, automata: map[*model.Automaton]int64{}, opensTables: hasFewCells(m),
	}
	e.readModel()
	b.spend(stepsPerVertex * n)
	if b.isSpent() {
		return nil, nil
	}
	e.leaves, e.draft = e.leavesOf(m), newDraft(b)
	e.addLeaves()
	e.readModel()
	if b.isSpent() {
		return nil, nil
	}
	return e.draft.finish(), e.leaves
}

func (e *encoder) readModel() {
	var all []vertex
	for i, c := range e.model.Constraints() {
		if e.isSpent() {
			return
		}
		all = append(all, e.constraint(i, c))
	}
	if objective, _ := e.model.Objective(); objective != nil {
		e.unordered(colour{kind: kindObjective}, e.number(objective))
	}
	slices.Sort(all)
	e.unordered(colour{kind: kindModel}, slices.Compact(all)...)
}

func (e *encoder) addLeaves() {
	e.draft.leaves = len(e.leaves)
	e.spend(stepsPerVertex * len(e.leaves))
	for _, l := range e.leaves {
		switch {
		case l.isValue:
			e.draft.add(colour{kind: kindValue}, nil)
		case l.class != nil:
			e.vertexOf[l.variable.Index()] = e.draft.add(colour{kind: kindSymbol}, nil)
		default:
			var ends []int64
			for span := range e.model.Domain(l.variable).Intervals() {
				ends = append(ends, span.Min, span.Max)
			}
			e.vertexOf[l.variable.Index()] = e.draft.add(colour{kindNumber, e.name(ends)}, nil)
		}
	}
	for v, l := range e.leaves {
		switch {
		case l.class == nil || e.isSpent():
		case !l.isValue:
			domain := e.set(e.values(l.class, slices.Collect(e.model.Domain(l.variable).All()))...)
			e.ordered(colour{kind: kindDomain}, vertex(v), domain)
		case vertex(v) == l.class.first:
			e.unordered(colour{kind: kindClass}, e.values(l.class, l.class.values)...)
		}
	}
}

// name returns a number that only equal data share.
func (e *encoder) name(data []int64) int64 {
	e.spend(len(data))
	var key []byte
	for _, number := range data {
		key = binary.AppendVarint(key, number)
	}
	name, isKnown := e.names[string(key)]
	if !isKnown {
		name = int64(len(e.names))
		e.names[string(key)] = name
	}
	return name
}

func (e *encoder) labelled(c colour, operands []edge) vertex {
	if e.draft == nil || e.spent >= e.limit {
		e.spend(stepsPerEdge + len(operands))
		return 0
	}
	return e.draft.intern(c, operands)
}

func (e *encoder) ordered(c colour, operands ...vertex) vertex {
	return e.labelled(c, edgesTo(operands, 1))
}

func (e *encoder) unordered(c colour, operands ...vertex) vertex {
	return e.labelled(c, edgesTo(operands, 0))
}

func (e *encoder) tuple(operands ...vertex) vertex {
	return e.ordered(colour{kind: kindTuple}, operands...)
}

func (e *encoder) set(operands ...vertex) vertex {
	return e.unordered(colour{kind: kindSet}, operands...)
}

func edgesTo(operands []vertex, labelStep int64) []edge {
	edges := make([]edge, len(operands))
	for i, v := range operands {
		edges[i] = edge{to: v, label: labelStep * int64(i)}
	}
	return edges
}
