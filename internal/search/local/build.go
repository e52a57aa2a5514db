package local

import (
	"context"
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// denseSlack is how many cells an array by value may have for each one in use.
const denseSlack = 32

// A builder turns a model into a graph.
type builder struct {
	*graph
	model       *model.Model
	variables   []id // 0 until it is built
	definitions []definition
	links       []link
	byHash      map[random]id
	testRouters map[id]int32
	tables      map[*model.Tuples]*tupleIndex
	listings    map[*model.Tuples]*listing
	axes        map[model.Var]*axis
	cells       int // of all pairs
	spare       model.Assignment
}

// spareAssignment is shared by all that the model's own evaluator computes.
func (b *builder) spareAssignment() model.Assignment {
	if b.spare == nil {
		b.spare = make(model.Assignment, b.model.NumVars())
	}
	return b.spare
}

type link struct {
	from id
	edge
}

type term struct {
	node   id
	weight int64
}

// A form is a sum that is not yet a node, so that a larger one can absorb it.
type form struct {
	terms    []term
	constant int64
}

func formOf(n id) form { return form{terms: []term{{n, 1}}} }

func (f *form) add(weight int64, other form) {
	f.constant += weight * other.constant
	for _, t := range other.terms {
		f.terms = append(f.terms, term{t.node, weight * t.weight})
	}
}

func (f form) negation() form {
	not := form{constant: 1}
	not.add(-1, f)
	return not
}

// build returns the graph of m, the node of each variable, and the row of the cost, or nil.
func build(ctx context.Context, m *model.Model) (_ *graph, variables []id, cost id) {
	if hasLargeAutomata(m) {
		return nil, nil, 0
	}
	b := &builder{
		graph: &graph{routers: make([]router, 1)}, model: m,
		variables: make([]id, m.NumVars()), definitions: make([]definition, m.NumVars()),
		byHash: map[random]id{}, testRouters: map[id]int32{}, tables: map[*model.Tuples]*tupleIndex{},
		listings: map[*model.Tuples]*listing{}, axes: map[model.Var]*axis{},
	}
	size := m.NumVars() + m.NumConstraints()
	b.nodes, b.shapes = make([]node, 0, size), make([]shape, 0, size)
	b.newSum(form{}) // Node 0 stands for none.
	others := b.findDefinitions()
	for v := range b.variables {
		if ctx.Err() != nil {
			return nil, nil, 0
		}
		b.variable(m.Var(v))
	}
	for _, c := range others {
		if ctx.Err() != nil || isQuadratic(c) {
			return nil, nil, 0
		}
		b.post(c)
	}
	var objective form
	if e, maximize := m.Objective(); e != nil {
		objective.add(1-2*truth(maximize), b.linear(simplify.AsLinear(e)))
	}
	cost = b.newSum(objective)
	b.makeRow(cost, -infinity, infinity)
	b.connect()
	return b.graph, b.variables, cost
}

// newNode adds a node with edges from its operands.
func (b *builder) newNode(k kind, s shape) id {
	at := b.place(k, s, b.levelAbove(s.operands))
	if k == kindElement {
		b.nodes[at].index = s.operands[0]
	}
	for i, operand := range s.operands {
		label := int64(i)
		if k == kindSum {
			label = s.weights[i]
		}
		b.links = append(b.links, link{operand, edge{label: label, to: at}})
	}
	return at
}

func (b *builder) levelAbove(operands []id) (level int32) {
	for _, operand := range operands {
		level = max(level, b.nodes[operand].level+1)
	}
	return level
}

// place adds a node without edges, such as a load, which a router serves.
func (b *builder) place(k kind, s shape, level int32) id {
	at, n := id(len(b.nodes)), node{kind: k, lo: -infinity, hi: infinity, level: level}
	if len(b.shapes) == cap(b.shapes) {
		// Shapes are large, and append would copy them too often.
		b.shapes = slices.Grow(b.shapes, len(b.shapes))
	}
	b.nodes, b.shapes = append(b.nodes, n), append(b.shapes, s)
	return at
}

func (b *builder) bounds(f form) model.Interval {
	total := model.Interval{Min: f.constant, Max: f.constant}
	for _, t := range f.terms {
		r := b.shapes[t.node].bounds
		x, y := times(r.Min, t.weight), times(r.Max, t.weight)
		total = model.Interval{Min: plus(total.Min, min(x, y)), Max: plus(total.Max, max(x, y))}
		if max(abs(x), abs(y), -total.Min, total.Max) == infinity {
			return model.Interval{Min: -infinity, Max: infinity}
		}
	}
	return total
}

func (b *builder) newSum(f form) id { return b.newNode(kindSum, b.sumShape(f)) }

func (b *builder) sumShape(f form) shape {
	f.terms = simplify.Combine(slices.Clone(f.terms), func(t *term) (id, *int64) { return t.node, &t.weight })
	s := shape{constant: f.constant, bounds: b.bounds(f), operands: make([]id, len(f.terms)), weights: make([]int64, len(f.terms))}
	for i, t := range f.terms {
		s.operands[i], s.weights[i] = t.node, t.weight
	}
	return s
}

// nodeOf is newSum, unless a node has that value already.
func (b *builder) nodeOf(f form) id {
	if len(f.terms) == 1 && f.terms[0].weight == 1 && f.constant == 0 {
		return f.terms[0].node
	}
	return b.shared(kindSum, b.sumShape(f))
}

// makeRow weighs a row by its mean coefficient, so that a step counts alike in all.
func (b *builder) makeRow(at id, lo, hi int64) {
	n, s := &b.nodes[at], &b.shapes[at]
	total := 0.0
	for _, weight := range s.weights {
		total += float64(abs(weight))
	}
	s.unit = 1
	if total > 0 {
		s.unit = float64(len(s.weights)) / total
	}
	n.lo, n.hi, n.weight = lo, hi, s.unit
}

func (b *builder) require(f form, lo, hi int64) {
	if r := b.bounds(f); r.Min < lo || r.Max > hi {
		b.makeRow(b.newSum(f), lo, hi)
	}
}

// isQuadratic holds for a large constraint whose parts all meet in pairs.
func isQuadratic(c model.Constraint) bool {
	const mostPairs = 1 << 21
	switch g, _ := c.(model.Global); g.Kind {
	case model.KindNoOverlap, model.KindNoOverlapStrict:
		return len(g.Lists[0])*len(g.Lists[0]) > mostPairs
	case model.KindCardinality:
		return slices.ContainsFunc(g.Lists[1], isOpen) && len(g.Lists[0])*len(g.Lists[1]) > mostPairs
	default:
		return false
	}
}

func isOpen(e model.Expr) bool {
	_, isConst := e.(model.Const)
	return !isConst
}
