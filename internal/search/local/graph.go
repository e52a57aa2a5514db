package local

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// An id numbers a node. Operands come before their users.
type id = int32

type kind uint8

// The kinds up to kindTracked are told by how much they change. The others are evaluated again.
const (
	kindSum     kind = iota // constant + Σ weights·operands
	kindLoad                // Σ weights of the operands that equal constant
	kindTracked             // the degree of tracker
	kindFree                // the variable numbered constant, which moves within set
	kindTest                // whether the operand is in set
	kindGap                 // the distance of the operand from set
	kindSnap                // the member of set nearest to the operand
	kindLookup              // the weight at the operand's place in keys
	kindAbs
	kindMax
	kindMin
	kindMul
	kindDiv
	kindMod
	kindElement
	kindPair     // the cell of pair
	kindFunction // function of the operands
)

func (k kind) isUnary() bool { return k >= kindTest && k <= kindAbs }

// A node has what scoring a move reads, within one cache line.
type node struct {
	value, pending int64
	lo, hi         int64   // the range that a row asks for
	weight         float64 // 0 unless it is a row
	firstEdge      int32
	lastEdge       int32
	level          int32 // above that of each operand
	index          id    // of an element
	kind           kind
	excludes       bool // the row asks for any value but lo
	queued         bool
	plain          bool // all its users are sums that nothing uses
}

func (n *node) violation(value int64) int64 {
	if n.excludes {
		return truth(value == n.lo)
	}
	return distance(value, n.lo, n.hi)
}

// worsening returns the weighted violation that a new value would add.
func (n *node) worsening(value int64) float64 {
	// The conversion forbids a fused multiply-add, with which processors would differ.
	return float64(n.weight * float64(n.violation(value)-n.violation(n.value)))
}

func (n *node) isUnused() bool { return n.firstEdge == n.lastEdge }

// A shape says how a node is computed.
type shape struct {
	operands []id
	weights  []int64
	constant int64
	bounds   model.Interval
	set      set
	keys     []int64
	tracker  tracker
	pair     *pair
	function func(x []int64) int64
	advise   adviser // may be nil
	effort   int64   // the ticks for a call of function
	unit     float64 // the first weight of a row
}

// A tracker keeps the violation of a global constraint up to date.
type tracker interface {
	// reset takes the values of all operands, which it may keep, and returns the degree.
	reset(x []int64) int64
	// change sets one operand, and returns what that adds to the degree.
	change(position int, value int64) int64
	// revert takes back the latest change.
	revert(position int, value int64)
}

// An adviser names an operand to move, and perhaps a value for it.
type adviser func(r *random) (position int, value int64, hasValue bool)

// An edge leads to a user. The label is its weight in a sum or a load, and else the operand's position.
type edge struct {
	label  int64
	to     id
	router int32 // if not 0, the user is the load that this router has for the value
}

// A router finds the load for a value, so that a change touches two of them and not all.
type router struct {
	loads map[int64]id
	dense []id // the same from base on, if the values are close
	base  int64
}

// find returns 0, which is no load, if there is none.
func (r *router) find(value int64) id {
	if r.dense == nil {
		return r.loads[value]
	}
	if i := uint64(value - r.base); i < uint64(len(r.dense)) {
		return r.dense[i]
	}
	return 0
}

type graph struct {
	nodes   []node
	shapes  []shape
	edges   []edge
	routers []router
	scratch []int64
	ticks   int64

	queues  [][]id // by level
	waiting int
	trail   []assignment // of the earlier values
	tracked []trackedChange
	worse   float64 // what the changes on the trail add to the weighted violation
}

func (g *graph) operandValues(n id, into []int64) []int64 {
	for _, operand := range g.shapes[n].operands {
		into = append(into, g.nodes[operand].value)
	}
	return into
}

// evaluate computes a node of a kind above kindFree. An undefined result is 0.
func (g *graph) evaluate(n id) int64 {
	s, k := &g.shapes[n], g.nodes[n].kind
	if k == kindFunction {
		g.ticks += s.effort
		g.scratch = g.operandValues(n, g.scratch[:0])
		return s.function(g.scratch)
	}
	g.ticks += 2
	x := g.nodes[s.operands[0]].value
	switch k {
	case kindTest:
		return truth(s.set.has(x))
	case kindGap:
		member := s.set.nearest(x)
		return min(distance(x, member, member), maxDegree)
	case kindSnap:
		return s.set.nearest(x)
	case kindAbs:
		return abs(x)
	case kindMax, kindMin:
		g.ticks += int64(len(s.operands) / 4)
		least, greatest := x, x
		for _, operand := range s.operands[1:] {
			least, greatest = min(least, g.nodes[operand].value), max(greatest, g.nodes[operand].value)
		}
		if k == kindMax {
			return greatest
		}
		return least
	case kindElement:
		if x >= 0 && x < int64(len(s.operands)-1) {
			return g.nodes[s.operands[x+1]].value
		}
		return 0
	case kindLookup:
		return s.lookUp(x)
	case kindPair:
		return g.cell(s, x, g.nodes[s.operands[1]].value)
	}
	switch y := g.nodes[s.operands[1]].value; {
	case k == kindMul || y == 0:
		return x * y
	case k == kindDiv:
		return x / y
	default:
		return x % y
	}
}

func (s *shape) lookUp(key int64) int64 {
	if i := uint64(key - s.keys[0]); i < uint64(len(s.keys)) && s.keys[i] == key {
		return s.weights[i]
	}
	i, _ := slices.BinarySearch(s.keys, key)
	return s.weights[min(i, len(s.keys)-1)]
}
