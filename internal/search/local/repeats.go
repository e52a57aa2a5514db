package local

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// A tally counts the terms that repeat the value of another.
type tally struct {
	graph  *graph
	x      []int64
	exempt []int64
	span   model.Interval
	dense  []int32         // the count of each value of span, if that is narrow
	sparse map[int64]int32 // the counts of the other values
}

func (b *builder) repeats(terms []id, exempt []int64) id {
	t := &tally{graph: b.graph, exempt: exempt, sparse: map[int64]int32{}, span: model.Interval{Min: infinity, Max: -infinity}}
	for _, at := range terms {
		r := b.shapes[at].bounds
		t.span = model.Interval{Min: min(t.span.Min, r.Min), Max: max(t.span.Max, r.Max)}
	}
	if len(terms) > 0 && width(t.span) < int64(denseSlack*len(terms)) {
		t.dense = make([]int32, width(t.span)+1)
	}
	return b.newNode(kindTracked, shape{operands: terms, tracker: t, advise: t.advise, bounds: model.Interval{Max: int64(len(terms))}})
}

// add changes the count of a value, and returns the new one.
func (t *tally) add(value int64, amount int32) int32 {
	if slices.Contains(t.exempt, value) {
		return 0
	}
	if i := uint64(value - t.span.Min); i < uint64(len(t.dense)) {
		t.dense[i] += amount
		return t.dense[i]
	}
	t.graph.ticks += 4
	count := t.sparse[value] + amount
	if count == 0 {
		delete(t.sparse, value)
	} else {
		t.sparse[value] = count
	}
	return count
}

func (t *tally) reset(x []int64) (degree int64) {
	t.x = x
	clear(t.dense)
	clear(t.sparse)
	for _, value := range x {
		degree += truth(t.add(value, 1) > 1)
	}
	return degree
}

func (t *tally) change(position int, value int64) int64 {
	resolved := truth(t.add(t.x[position], -1) > 0)
	t.x[position] = value
	return truth(t.add(value, 1) > 1) - resolved
}

func (t *tally) revert(position int, value int64) { t.change(position, value) }

// advise sends a term that repeats to a value that none has, or leaves the value open.
func (t *tally) advise(r *random) (position int, value int64, hasValue bool) {
	position = t.graph.find(r, len(t.x), func(i int) bool { return t.add(t.x[i], 0) > 1 })
	if t.dense == nil || r.below(2) == 0 {
		return position, 0, false
	}
	return position, t.span.Min + int64(t.graph.find(r, len(t.dense), func(i int) bool { return t.dense[i] == 0 })), true
}
