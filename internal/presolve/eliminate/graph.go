package eliminate

import (
	"context"
	"slices"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/internal/presolve/basis"
)

// A graph is the problem during elimination. Matrices keep the numbering of
// the original domains, and live says which of those values are left.
type graph struct {
	ctx        context.Context
	problem    *pairwise.Problem
	nodes      []node
	edges      []edge
	changed    []int32 // edges to examine again
	shrunk     []int32 // variables whose edges are still to be added to changed
	steps      []step  // the eliminations so far, in order
	indexed    int32   // the variable whose edges the nodes' toIndexed describe
	budget     int64   // bytes left for new matrices
	refuted    bool
	refutation *basis.Set

	// Memory to use again, since most composed matrices are soon replaced.
	scratch    relation.Set
	transposed *relation.Matrix
	spares     []*relation.Matrix
}

type node struct {
	live       relation.Set // nil for a variable that never had a constraint
	oneWord    [1]uint64    // holds a short live, to save a cache miss
	values     int32        // in its original domain
	incident   []int32      // may still list removed edges
	toIndexed  int32        // if still valid, the edge between here and graph.indexed
	vertex     int32        // 1 + its number in the current elimination ordering
	leaves     int32        // how many eliminated variables are functions of it
	basis      *basis.Set   // of live, and of its function once it is eliminated
	shrunk     bool
	eliminated bool
}

// An edge keeps its number when one of its ends is substituted, like the
// identification numbers in the proof of Theorem 2.
type edge struct {
	pairwise.Constraint
	basis    *basis.Set
	onX, onY bool // functional on that end when last examined
	queued   bool
	composed bool // its matrix is its own, and charged to the budget
}

func (e *edge) removed() bool { return e.Allowed == nil }

func (e *edge) functionalOn(j int32) bool { return e.onX && e.X == j || e.onY && e.Y == j }

// A step records that variable = function(parent), on value numbers.
type step struct {
	variable, parent int32
	function         relation.Function
}

const (
	none       = -1
	mostSpares = 256 // More would hold memory that few passes ask for again.
)

func newGraph(ctx context.Context, p *pairwise.Problem) *graph {
	g := &graph{
		ctx: ctx, problem: p, indexed: none, budget: pairwise.MaxBytes,
		spares:  make([]*relation.Matrix, 0, mostSpares),
		nodes:   make([]node, len(p.Domains)),
		edges:   make([]edge, len(p.Constraints)),
		changed: make([]int32, len(p.Constraints)),
	}
	for x, incident := range p.Incidence() {
		if len(incident) == 0 {
			continue
		}
		n := &g.nodes[x]
		n.incident, n.values = incident, int32(p.Domains[x].Len())
		n.live = n.oneWord[:]
		if n.values > 64 {
			n.live = relation.NewSet(int(n.values))
		}
		n.live.Fill(int(n.values))
		g.scratch = slices.Grow(g.scratch, len(n.live))
	}
	for id, c := range p.Constraints {
		g.edges[id] = edge{Constraint: c, queued: true}
		g.changed[id] = int32(id)
	}
	return g
}

func (g *graph) stopped() bool { return g.refuted || g.ctx.Err() != nil }

// edgesOf returns the edges at x that are not removed.
func (g *graph) edgesOf(x int32) []int32 {
	n := &g.nodes[x]
	n.incident = slices.DeleteFunc(n.incident, func(id int32) bool { return g.edges[id].removed() })
	return n.incident
}

// edgeBetween returns c_ik, or none. It takes constant time while i stays the
// same, which Linear-Elimination sees to.
func (g *graph) edgeBetween(i, k int32) int32 {
	if g.indexed != i {
		g.indexed = i
		for _, id := range g.edgesOf(i) {
			g.nodes[g.edges[id].Other(i)].toIndexed = id
		}
	}
	id := g.nodes[k].toIndexed
	if e := &g.edges[id]; !e.removed() && (e.X == i && e.Y == k || e.X == k && e.Y == i) {
		return id
	}
	return none
}

func (g *graph) remove(id int32) {
	e := &g.edges[id]
	if e.composed {
		g.budget += relation.Bytes(e.Allowed.Rows(), e.Allowed.Columns())
		if len(g.spares) < cap(g.spares) {
			g.spares = append(g.spares, e.Allowed)
		}
	}
	e.Allowed, e.composed = nil, false
}

func (g *graph) takeSpare() (spare *relation.Matrix) {
	if last := len(g.spares) - 1; last >= 0 {
		spare, g.spares = g.spares[last], g.spares[:last]
	}
	return spare
}

// from returns the matrix of an edge with the values of x as its rows. It lasts
// until the next call.
func (g *graph) from(x, id int32) *relation.Matrix {
	e := &g.edges[id]
	if e.X == x {
		return e.Allowed
	}
	g.transposed = e.Allowed.TransposeInto(g.transposed)
	return g.transposed
}

// replace gives an edge a new matrix and has it examined again.
func (g *graph) replace(id int32, c pairwise.Constraint) {
	g.remove(id)
	e := &g.edges[id]
	e.Constraint, e.composed, e.onX, e.onY = c, true, false, false
	g.budget -= relation.Bytes(c.Allowed.Rows(), c.Allowed.Columns())
	g.enqueue(id)
}

func (g *graph) enqueue(id int32) {
	if e := &g.edges[id]; !e.queued {
		e.queued = true
		g.changed = append(g.changed, id)
	}
}

// basisOf returns what an edge and the live values at its ends rest on.
func (g *graph) basisOf(id int32) *basis.Set {
	e := &g.edges[id]
	return e.basis.With(g.nodes[e.X].basis).With(g.nodes[e.Y].basis)
}

// noteShrunk records that x lost values to one of its edges.
func (g *graph) noteShrunk(x, id int32) {
	n := &g.nodes[x]
	n.basis = g.basisOf(id)
	if !g.refuted && n.live.First() < 0 {
		g.refuted, g.refutation = true, n.basis
	}
	if !n.shrunk {
		n.shrunk = true
		g.shrunk = append(g.shrunk, x)
	}
}
