package symmetry

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// A vertex is a number. The leaves come first, in the order in which the search fixes them.
type vertex = int32

// A colour says what a vertex computes from its operands.
type colour struct {
	kind   kind
	detail int64
}

type kind uint8

const (
	kindNumber     kind = iota // a variable whose values stay; the detail names its domain
	kindSymbol                 // a variable whose values are vertices
	kindValue                  // one of those values
	kindClass                  // all the values that some symbols share
	kindDomain                 // a symbol, and the set of its values
	kindConstant               // the detail is its value
	kindSum                    // the detail is the constant, and the labels are the coefficients
	kindAtMostZero             // the same, compared with zero
	kindCall                   // the detail is the operator
	kindSigns                  // an operator that is blind to the sign of a sum
	kindCases                  // an element by a variable, with a pair for each index
	kindFunction               // a lookup by a symbol; the labels are the results
	kindGlobal                 // the detail is the kind
	kindData                   // a table, lookup or automaton; the detail names its contents
	kindOpaque                 // a predicate, which is like no other
	kindTuple                  // operands in order
	kindSet                    // operands in any order
	kindObjective              // above the objective
	kindModel                  // above the constraints
)

// An edge leads to an operand, or back up. Operands with equal labels are interchangeable.
type edge struct {
	to    vertex
	isUp  bool
	label int64
}

func compareEdges(a, b edge) int {
	if a.to != b.to {
		return int(a.to - b.to)
	}
	if a.isUp == b.isUp {
		return cmp.Compare(a.label, b.label)
	}
	if a.isUp {
		return 1
	}
	return -1
}

type graph struct {
	colours []colour
	starts  []int  // of the edges of each vertex, and then their end
	edges   []edge // sorted for each vertex
	leaves  int
}

func (g *graph) edgesOf(v vertex) []edge { return g.edges[g.starts[v]:g.starts[v+1]] }

// A draft is a graph that has only the edges to operands so far.
type draft struct {
	graph
	*budget
	known map[string]vertex
	key   []byte
}

func newDraft(b *budget) *draft {
	return &draft{graph: graph{starts: []int{0}}, budget: b, known: map[string]vertex{}}
}

func (d *draft) add(c colour, operands []edge) vertex {
	d.colours, d.edges = append(d.colours, c), append(d.edges, operands...)
	d.starts = append(d.starts, len(d.edges))
	return vertex(len(d.colours) - 1)
}

// intern returns the one vertex with this colour and these operands, which it sorts.
func (d *draft) intern(c colour, operands []edge) vertex {
	d.spend(stepsPerVertex + stepsPerEdge*len(operands))
	slices.SortFunc(operands, compareEdges)
	d.key = binary.AppendVarint(append(d.key[:0], byte(c.kind)), c.detail)
	for _, e := range operands {
		d.key = binary.AppendVarint(binary.AppendUvarint(d.key, uint64(e.to)), e.label)
	}
	v, isKnown := d.known[string(d.key)]
	if !isKnown {
		v = d.add(c, operands)
		d.known[string(d.key)] = v
	}
	return v
}

// finish adds the edges back up. They come out sorted, since operands precede their users.
func (d *draft) finish() *graph {
	count := vertex(len(d.colours))
	g := &graph{colours: d.colours, starts: make([]int, count+1), edges: make([]edge, 2*len(d.edges)), leaves: d.leaves}
	for _, e := range d.edges {
		g.starts[e.to+1]++
	}
	next := make([]int, count)
	for v := range count {
		g.starts[v+1] += g.starts[v] + len(d.edgesOf(v))
		next[v] = g.starts[v] + copy(g.edges[g.starts[v]:], d.edgesOf(v))
		for _, e := range d.edgesOf(v) {
			g.edges[next[e.to]] = edge{v, true, e.label}
			next[e.to]++
		}
	}
	return g
}

// mix scatters the bits of two numbers.
func mix(a, b uint64) uint64 {
	const odd = 0x9e3779b97f4a7c15
	h := (a*odd ^ b + odd) * odd
	h = (h ^ h>>29) * odd
	return h ^ h>>32
}
