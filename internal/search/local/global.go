package local

import (
	"slices"

	"github.com/starfold/starfold/model"
)

func (b *builder) post(c model.Constraint) {
	switch c := c.(type) {
	case model.Call:
		b.postCondition(c)
	case model.Global:
		b.postGlobal(c)
	case model.Table:
		b.makeRow(b.table(c), 0, 0)
	case model.Predicate:
		b.postFunction(b.exprs(c.Terms), len(c.Terms), func(x []int64) int64 { return truth(!c.Allows(x)) })
	default:
		scope, values := c.Scope(), b.spareAssignment()
		b.postFunction(b.exprs(model.Exprs(scope)), len(scope), func(x []int64) int64 {
			for i, v := range scope {
				values[v.Index()] = x[i]
			}
			return truth(!c.Holds(values))
		})
	}
}

func (b *builder) postFunction(operands []id, effort int, degree func(x []int64) int64) {
	b.makeRow(b.function(operands, effort, degree), 0, 0)
}

func (b *builder) postGlobal(g model.Global) {
	n := len(g.Lists[0])
	switch g.Kind {
	case model.KindAllDifferent:
		exempt, _ := constantsOf(g.Lists[1])
		b.makeRow(b.repeats(b.exprs(g.Lists[0]), exempt), 0, 0)
	case model.KindCardinality, model.KindBinPacking:
		b.postLoads(g)
	case model.KindCumulative:
		b.postCumulative(b.exprs(g.Lists...), n)
	case model.KindNoOverlap, model.KindNoOverlapStrict:
		o := &overlap{boxes: n, zeroIsExempt: g.Kind == model.KindNoOverlap, graph: b.graph}
		b.makeRow(b.newNode(kindTracked, shape{operands: b.exprs(g.Lists...), tracker: o, advise: o.advise, bounds: degrees}), 0, 0)
	case model.KindCircuit, model.KindSubcircuit:
		next := b.exprs(g.Lists[0])
		b.makeRow(b.repeats(next, nil), 0, 0)
		b.postFunction(next, n, circuitDegree(n, g.Kind == model.KindSubcircuit))
	case model.KindRoutes:
		next := b.exprs(g.Lists...)
		b.makeRow(b.repeats(next, []int64{0}), 0, 0)
		b.postFunction(next, n, routesDegree(n))
	case model.KindInverse:
		b.postInverse(b.exprs(g.Lists...), n)
	case model.KindLexLess, model.KindLexLessOrEqual:
		b.postFunction(b.exprs(g.Lists...), n/2, lexDegree(n, g.Kind == model.KindLexLess))
	case model.KindPrecedence:
		b.postFunction(b.exprs(g.Lists...), n*len(g.Lists[1])/8, precedenceDegree(n))
	case model.KindRegular:
		b.makeRow(b.misspelling(b.exprs(g.Lists[0]), g.Automaton), 0, 0)
	}
}

// postLoads bounds, for each value, the total size of the items that take it. A load that defines
// a variable has no bounds.
func (b *builder) postLoads(g model.Global) {
	terms, sizes, values := loadsOf(g)
	items, least, most := b.exprs(terms), g.Lists[2], g.Lists[3]
	if g.Kind == model.KindBinPacking {
		for _, bin := range items {
			b.require(formOf(bin), 0, int64(len(values)-1))
		}
	}
	if !slices.ContainsFunc(least, func(e model.Expr) bool { return e != nil }) {
		return
	}
	weights, areFixed := constantsOf(sizes)
	var loads map[int64]id
	s, level := shape{operands: items, weights: weights}, b.levelAbove(items)
	if areFixed {
		at := b.newRouter(items, weights)
		loads = b.routers[at].loads
		for _, weight := range weights {
			s.bounds = model.Interval{Min: plus(s.bounds.Min, min(weight, 0)), Max: plus(s.bounds.Max, max(weight, 0))}
		}
	}
	for i, value := range values {
		if least[i] == nil {
			continue
		}
		var load id
		if key, isConst := value.(model.Const); isConst && areFixed {
			if s.constant = int64(key); loads[s.constant] == 0 {
				loads[s.constant] = b.place(kindLoad, s, level)
			}
			load = loads[s.constant]
		} else {
			load = b.varyingLoad(items, b.exprs(sizes), b.expr(value))
		}
		for side, limit := range b.exprs(least[i:i+1], most[i:i+1]) {
			sign, rows := int64(1-2*side), len(b.nodes)
			b.require(form{terms: []term{{load, sign}, {limit, -sign}}}, 0, infinity)
			if len(b.nodes) > rows && len(items) > 0 && areFixed {
				// As in a sum, an item of mean size counts as one step.
				unit := float64(len(items)) / float64(max(width(s.bounds), 1))
				b.nodes[rows].weight, b.shapes[rows].unit = unit, unit
			}
		}
	}
}

func (b *builder) varyingLoad(items, sizes []id, value id) id {
	at := b.function(slices.Concat(items, sizes, []id{value}), len(items), func(x []int64) (load int64) {
		for i, item := range x[:len(items)] {
			load += truth(item == x[len(x)-1]) * x[len(items)+i]
		}
		return load
	})
	b.shapes[at].bounds = model.Interval{Min: -infinity, Max: infinity}
	return at
}

// postInverse takes the n terms of x, and then those of y.
func (b *builder) postInverse(operands []id, n int) {
	g := b.graph
	isUnmatched := func(x []int64, i int) bool { return x[i] < 0 || x[i] >= int64(len(x)-n) || x[n+int(x[i])] != int64(i) }
	b.makeRow(b.repeats(operands[:n], nil), 0, 0)
	b.postFunction(operands, n, func(x []int64) (degree int64) {
		for i := range n {
			degree += truth(isUnmatched(x, i))
		}
		return degree
	})
	at := id(len(b.nodes) - 1)
	b.shapes[at].advise = func(r *random) (int, int64, bool) {
		g.scratch = g.operandValues(at, g.scratch[:0])
		x := g.scratch
		i := g.find(r, n, func(i int) bool { return isUnmatched(x, i) })
		if x[i] < 0 || x[i] >= int64(len(x)-n) || r.below(2) == 0 {
			j := slices.Index(x[n:], int64(i))
			return i, int64(j), j >= 0
		}
		return n + int(x[i]), int64(i), true
	}
}
