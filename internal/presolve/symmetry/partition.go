package symmetry

import (
	"cmp"
	"slices"
)

// A partition sorts the vertices into cells that nothing has told apart yet. A cell is a range
// of the order, and is named by its start. Where cells start depends on the shape of the graph
// alone, so those of two partitions correspond.
type partition struct {
	*graph
	*budget
	order       []vertex
	place, cell []int32 // of each vertex
	size        []int32 // of each cell
	trail       []int32 // the cells that were split off

	queue    []int32 // the cells that may split others
	isQueued []bool
	weight   []uint64 // a hash of the edges from the splitting cell to each vertex
	touched  []mark
	trace    uint64 // a hash of the splits
}

type mark struct {
	vertex vertex
	cell   int32
	weight uint64
}

// newPartition returns the coarsest one that respects colours and edges.
func newPartition(g *graph, b *budget) *partition {
	n := len(g.colours)
	p := &partition{
		graph: g, budget: b, order: make([]vertex, n), place: make([]int32, n), cell: make([]int32, n),
		size: make([]int32, n), isQueued: make([]bool, n), weight: make([]uint64, n), touched: make([]mark, n),
	}
	for v := range vertex(n) {
		p.order[v], p.place[v], p.touched[v].vertex = v, v, v
		p.weight[v] = mix(uint64(g.colours[v].kind), uint64(g.colours[v].detail))
	}
	p.size[0] = int32(n)
	p.enqueue(0)
	p.splitTouched()
	p.refine()
	return p
}

// clone shares the scratch space, which is clean between refinements.
func (p *partition) clone() *partition {
	q := *p
	q.order, q.place, q.cell = slices.Clone(p.order), slices.Clone(p.place), slices.Clone(p.cell)
	q.size, q.trail = slices.Clone(p.size), slices.Clone(p.trail)
	return &q
}

func (p *partition) members(cell int32) []vertex { return p.order[cell : cell+p.size[cell]] }

func (p *partition) isAlone(v vertex) bool { return p.size[p.cell[v]] == 1 }

// individualise gives v a cell of its own, and returns a hash of all that follows.
func (p *partition) individualise(v vertex) uint64 {
	p.trace = 0
	p.split([]mark{{v, p.cell[v], 1}})
	p.refine()
	return p.trace
}

func (p *partition) refine() {
	for next := 0; next < len(p.queue) && !p.isSpent(); next++ {
		p.isQueued[p.queue[next]] = false
		for _, v := range p.members(p.queue[next]) {
			p.touchNeighbours(v)
		}
		p.splitTouched()
	}
	p.queue = p.queue[:0]
}

func (p *partition) touchNeighbours(v vertex) {
	edges := p.edgesOf(v)
	p.spend(2 + len(edges))
	for _, e := range edges {
		if p.isAlone(e.to) {
			continue
		}
		if p.weight[e.to] == 0 {
			p.touched = append(p.touched, mark{vertex: e.to})
		}
		hash := mix(0, uint64(e.label))
		if e.isUp {
			hash <<= 32
		}
		p.weight[e.to] += hash>>32 + 1 // So small that a total cannot wrap to zero.
	}
}

func (p *partition) splitTouched() {
	p.spendOnSorting(len(p.touched))
	for i, t := range p.touched {
		p.touched[i], p.weight[t.vertex] = mark{t.vertex, p.cell[t.vertex], p.weight[t.vertex]}, 0
	}
	slices.SortFunc(p.touched, func(a, b mark) int {
		if a.cell != b.cell {
			return int(a.cell - b.cell)
		}
		return cmp.Compare(a.weight, b.weight)
	})
	first := 0
	for i, t := range p.touched {
		if i+1 == len(p.touched) || p.touched[i+1].cell != t.cell {
			p.split(p.touched[first : i+1])
			first = i + 1
		}
	}
	p.touched = p.touched[:0]
}

// split takes the marks of one cell off its end, a new cell for each weight. It never visits
// the other members, which keeps the cost of a sparse symmetry to that of its support.
func (p *partition) split(marks []mark) {
	cell, before := marks[0].cell, len(p.trail)
	end := cell + p.size[cell]
	for i, m := range slices.Backward(marks) {
		end--
		other := p.order[end]
		p.order[p.place[m.vertex]], p.place[other] = other, p.place[m.vertex]
		p.order[end], p.place[m.vertex] = m.vertex, end
		if end > cell && (i == 0 || marks[i-1].weight != m.weight) {
			p.size[end], p.size[cell] = cell+p.size[cell]-end, end-cell
			p.relabel(end, end)
			p.trail, p.trace = append(p.trail, end), mix(p.trace+uint64(end), m.weight)
		}
	}
	// The largest piece tells nothing that the others and the whole have not told.
	pieces, largest := p.trail[before:], cell
	for _, piece := range pieces {
		if !p.isQueued[cell] && p.size[piece] > p.size[largest] {
			largest = piece
		}
	}
	for _, piece := range pieces {
		if piece == largest {
			piece = cell
		}
		p.enqueue(piece)
	}
}

func (p *partition) enqueue(cell int32) { p.queue, p.isQueued[cell] = append(p.queue, cell), true }

func (p *partition) relabel(piece, cell int32) {
	p.spend(int(p.size[piece]))
	for _, v := range p.members(piece) {
		p.cell[v] = cell
	}
}

// undo goes back to an earlier length of the trail.
func (p *partition) undo(length int) {
	for _, piece := range slices.Backward(p.trail[length:]) {
		cell := p.cell[p.order[piece-1]]
		p.relabel(piece, cell)
		p.size[cell] += p.size[piece]
	}
	p.trail = p.trail[:length]
}
