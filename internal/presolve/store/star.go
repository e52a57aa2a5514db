package store

import (
	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A function gives a variable from its parent: by a table, if there is one, and then
// times a scale and plus an offset. A small variable has only a table, and a small parent.
//
// Composition wraps scale and offset modulo 2⁶⁴. Every live value of a root has an image
// within ±safe, so evaluation is still exact, and so is the scale if two images differ.
// But the offset alone means nothing: invert a function only by [function.preimage].
type function struct {
	table         relation.Function // on the numbers of declared values
	images        *pairwise.Domain  // which the table's results are numbers in
	scale, offset int64
}

// span returns the image of a set under an affine function, with the gaps that a scale
// would make filled in.
func (f function) span(set model.Domain) model.Domain {
	var spans []model.Interval
	for span := range set.Intervals() {
		a, b := f.scale*span.Min+f.offset, f.scale*span.Max+f.offset
		spans = append(spans, model.Interval{Min: min(a, b), Max: max(a, b)})
	}
	return model.Union(spans...)
}

// preimage returns the live values of a root that an affine function takes into a set.
func (f function) preimage(live, set model.Domain) model.Domain {
	first := live.Min()
	image := f.scale*first + f.offset
	if first == live.Max() {
		if set.Contains(image) {
			return live
		}
		return model.Domain{}
	}
	steps := simplify.Preimage(set, f.scale, image).Intersect(model.Range(0, live.Max()-first))
	return live.Intersect(function{scale: 1, offset: first}.span(steps))
}

func (s *Store) isSmall(x int32) bool { return s.nodes[x].declared.Size() <= simplify.SmallDomain }

// root returns the centre of the star of x, and ties x straight to it.
func (s *Store) root(x int32) int32 {
	var few [8]int32
	path, root := few[:0], x
	for ; s.nodes[root].parent != root; root = s.nodes[root].parent {
		path = append(path, root)
	}
	for i := len(path) - 2; i >= 0; i-- {
		n := s.change(path[i])
		n.parent, n.fromParent = root, s.nodes[path[i+1]].fromParent.then(n.fromParent)
	}
	return root
}

// fromRoot is for a variable whose root has just been asked for.
func (s *Store) fromRoot(x int32) function {
	if s.nodes[x].parent == x {
		return function{scale: 1}
	}
	return s.nodes[x].fromParent
}

// valueAt returns the value of x for one of its parent, or for a root that value itself.
func (s *Store) valueAt(x int32, value int64) int64 {
	f := s.fromRoot(x)
	if f.table != nil {
		value = f.images.Value(uint64(f.table[s.nodes[s.nodes[x].parent].declared.Number(value)]))
	}
	return f.scale*value + f.offset
}

// then composes two functions.
func (f function) then(g function) function {
	if g.table != nil {
		g.table = f.table.Chain(g.table)
		return g
	}
	f.scale, f.offset = g.scale*f.scale, g.scale*f.offset+g.offset
	return f
}

// eliminate makes the root j a function of the root i, and substitutes i for it
// (Definition 4). Each live value of i must have an image.
func (s *Store) eliminate(i, j int32, f function) {
	n := s.change(j)
	watchers, weight := n.watchers, n.weight
	n.parent, n.fromParent, n.watchers = i, f, nil
	s.change(i).weight += 1 + weight - int32(len(watchers))
	for _, id := range watchers {
		switch e := s.edges[id]; {
		case e.allowed != nil:
			s.replace(id, edge{})
			s.relate(e.x, e.y, e.allowed)
		case e.constraint != nil:
			s.watch(i, id)
			s.enqueue(id)
		}
	}
}

// isLighter reports whether eliminating a takes fewer substitutions than eliminating b.
func (s *Store) isLighter(a, b int32) bool { return s.nodes[a].weight < s.nodes[b].weight }

// Star returns the root of x, and the number of constraints on it and its functions.
func (s *Store) Star(x int32) (root int32, constraints int) {
	root = s.root(x)
	return root, int(s.nodes[root].weight)
}
