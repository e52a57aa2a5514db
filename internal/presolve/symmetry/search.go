package symmetry

import (
	"cmp"
	"slices"
)

// A graph can look symmetric to refinement and not be so. These limit the cost of finding out.
const (
	mostFailedImages = 12 // for one leaf
	mostDeadEnds     = 8  // for one image
)

// A generator is the leaves that an automorphism moves, each with its image.
type generator map[vertex]vertex

func (g generator) image(v vertex) vertex {
	if w, moves := g[v]; moves {
		return w
	}
	return v
}

// A searcher maps the vertices of each cell on the left to those of that cell on the right.
type searcher struct {
	*graph
	*budget
	left, right *partition
	orbits      sets     // of the leaves
	image       []vertex // the identity, except during a check
	mapped      []edge
	deadEnds    int
	found       []generator
}

// generatorsOf fixes the leaves in order, and then frees them from the last to the first. Each is
// mapped to the nearest leaves first, so interchangeable things give a chain of adjacent swaps.
func generatorsOf(g *graph, b *budget) []generator {
	left := newPartition(g, b)
	var base []vertex
	var marks []int
	for v := range vertex(g.leaves) {
		if !left.isAlone(v) && !b.isSpent() {
			base, marks = append(base, v), append(marks, len(left.trail))
			left.individualise(v)
		}
	}
	if len(base) == 0 || b.isSpent() {
		return nil
	}
	s := &searcher{graph: g, budget: b, left: left, right: left.clone(), orbits: newSets(g.leaves), image: make([]vertex, len(g.colours))}
	for v := range s.image {
		s.image[v] = vertex(v)
	}
	for level := len(base) - 1; level >= 0 && !b.isSpent(); level-- {
		s.undo(marks[level], marks[level])
		s.completeOrbit(base[level])
	}
	return s.found
}

func (s *searcher) undo(left, right int) {
	s.left.undo(left)
	s.right.undo(right)
}

// completeOrbit looks for an automorphism that takes v to each other member of its cell.
func (s *searcher) completeOrbit(v vertex) {
	var failed []vertex
	try := func(w vertex) {
		isSettled := func(u vertex) bool { return s.orbits.root(u) == s.orbits.root(w) }
		if s.deadEnds = 0; !isSettled(v) && !slices.ContainsFunc(failed, isSettled) && !s.match(v, w, nil) {
			failed = append(failed, w)
		}
	}
	// The nearest leaf mostly completes the orbit, and then a large cell need not be read.
	const farthestNeighbour = 64
	cell := s.left.cell[v]
	if distance := slices.Index(s.left.cell[v+1:min(int(v)+farthestNeighbour, s.leaves)], cell); distance >= 0 {
		try(v + 1 + vertex(distance))
	}
	if s.orbits.size(v) == s.left.size[cell] {
		return
	}
	s.spendOnSorting(int(s.left.size[cell]))
	for _, w := range slices.Sorted(slices.Values(s.left.members(cell))) {
		if len(failed) < mostFailedImages && int(w) < s.leaves {
			try(w)
		}
	}
}

// match looks for an automorphism that also takes v to w. The moved vertices are those whose
// cells on the two sides differ so far.
func (s *searcher) match(v, w vertex, moved []vertex) bool {
	if s.isSpent() {
		return false
	}
	leftMark, rightMark := len(s.left.trail), len(s.right.trail)
	defer s.undo(leftMark, rightMark)
	if s.left.individualise(v) != s.right.individualise(w) || s.isSpent() {
		return false
	}
	moved = s.appendMoved(s.appendMoved(slices.Clone(moved), s.left, leftMark), s.right, rightMark)
	sources := slices.Compact(s.sortByCell(moved, s.left))
	targets := s.sortByCell(slices.Clone(sources), s.right)
	// Models are mostly written in a regular order, so pairing each cell off in order often works.
	if s.isAutomorphism(sources, targets) {
		s.record(sources, targets)
		return true
	}
	return s.branch(sources, targets)
}

func (s *searcher) appendMoved(moved []vertex, p *partition, since int) []vertex {
	for _, cell := range p.trail[since:] {
		for _, v := range p.members(cell) {
			if s.left.cell[v] != s.right.cell[v] {
				moved = append(moved, v)
			}
		}
	}
	return moved
}

func (s *searcher) sortByCell(vertices []vertex, p *partition) []vertex {
	s.spendOnSorting(len(vertices))
	slices.SortFunc(vertices, func(a, b vertex) int { return int(cmp.Or(p.cell[a]-p.cell[b], a-b)) })
	return vertices
}

// branch tries images for the first moved vertex that has a choice: other moved ones first.
func (s *searcher) branch(sources, targets []vertex) bool {
	open := slices.DeleteFunc(slices.Clone(sources), s.left.isAlone)
	if len(open) == 0 {
		return false
	}
	v := slices.Min(open)
	cell := s.left.cell[v]
	images := slices.DeleteFunc(targets, func(w vertex) bool { return s.right.cell[w] != cell })
	for _, w := range s.right.members(cell)[:min(s.right.size[cell], mostDeadEnds)] {
		if s.left.cell[w] == cell && s.right.cell[w] == cell {
			images = append(images, w)
		}
	}
	for _, w := range images {
		if s.match(v, w, sources) {
			return true
		}
		if s.deadEnds++; s.deadEnds >= mostDeadEnds {
			break
		}
	}
	return false
}

// isAutomorphism is the exact check on which all else rests. The two lists have the same vertices.
func (s *searcher) isAutomorphism(sources, targets []vertex) bool {
	for i, v := range sources {
		s.image[v] = targets[i]
	}
	isExact := !slices.ContainsFunc(sources, s.differsFromImage)
	for _, v := range sources {
		s.image[v] = v
	}
	return isExact
}

func (s *searcher) differsFromImage(v vertex) bool {
	s.mapped = append(s.mapped[:0], s.edgesOf(v)...)
	for i, e := range s.mapped {
		s.mapped[i].to = s.image[e.to]
	}
	s.spendOnSorting(len(s.mapped))
	slices.SortFunc(s.mapped, compareEdges)
	return s.colours[v] != s.colours[s.image[v]] || !slices.Equal(s.mapped, s.edgesOf(s.image[v]))
}

func (s *searcher) record(sources, targets []vertex) {
	g := generator{}
	for i, v := range sources {
		if int(v) < s.leaves && v != targets[i] {
			s.spend(stepsPerVertex)
			g[v] = targets[i]
			s.orbits.join(v, targets[i])
		}
	}
	s.found = append(s.found, g)
}
