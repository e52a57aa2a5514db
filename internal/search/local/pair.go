package local

import (
	"math"
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

const (
	// A pair has up to mostPairCells, and all of them together mostCells.
	mostPairCells, mostCells = 1 << 12, 1 << 20
	// leastPairSize is the size of an expression from which a look at a cell is cheaper.
	leastPairSize = 10
	unknownCell   = math.MinInt64
)

// A pair is a function of two small variables, whose cells are computed when they are first read.
type pair struct {
	axes     [2]*axis
	cells    []int64
	function func(x, y int64) int64
}

// An axis numbers the values of a variable.
type axis struct {
	values []int64
	places []int16 // by the distance from the least value
}

// placeOf takes any other value for one of the axis. The check of each solution makes that harmless.
func (a *axis) placeOf(value int64) int {
	return int(a.places[min(uint64(value-a.values[0]), uint64(len(a.places)-1))])
}

func (g *graph) cell(s *shape, x, y int64) int64 {
	p := s.pair
	xs, ys := p.axes[0], p.axes[1]
	row, column := xs.placeOf(x), ys.placeOf(y)
	cell := &p.cells[row*len(ys.values)+column]
	if *cell == unknownCell {
		*cell, g.ticks = p.function(xs.values[row], ys.values[column]), g.ticks+s.effort
	}
	return *cell
}

// joinPairs adds to f one node for all terms on the same two small variables, and returns the other terms.
func (b *builder) joinPairs(f *form, terms []simplify.Term) (others []simplify.Term) {
	var scopes [][2]model.Var
	byScope := map[[2]model.Var][]simplify.Term{}
	for _, t := range terms {
		scope, isPair := b.smallPair(t.Atom)
		if !isPair {
			others = append(others, t)
			continue
		}
		if byScope[scope] == nil {
			scopes = append(scopes, scope)
		}
		byScope[scope] = append(byScope[scope], t)
	}
	for _, scope := range scopes {
		sum, cells := simplify.Linear{Terms: byScope[scope]}.Expr(), b.cellsOf(scope)
		if simplify.Size(sum) < leastPairSize || b.cells+cells > mostCells {
			others = append(others, byScope[scope]...)
			continue
		}
		b.cells += cells
		f.terms = append(f.terms, term{b.newPair(scope, sum), 1})
	}
	return others
}

func (b *builder) cellsOf(scope [2]model.Var) int {
	return int(b.model.Domain(scope[0]).Size() * b.model.Domain(scope[1]).Size())
}

func (b *builder) smallPair(e model.Expr) (_ [2]model.Var, ok bool) {
	if simplify.IsVar(e) {
		return [2]model.Var{}, false
	}
	scope := simplify.Distinct(model.Neg(e).Scope())
	isWide := func(v model.Var) bool {
		return uint64(b.model.Domain(v).Max()-b.model.Domain(v).Min()) >= mostPairCells
	}
	if len(scope) != 2 || slices.ContainsFunc(scope, isWide) {
		return [2]model.Var{}, false
	}
	return [2]model.Var(scope), b.cellsOf([2]model.Var(scope)) <= mostPairCells
}

func (b *builder) newPair(scope [2]model.Var, e model.Expr) id {
	values := b.spareAssignment()
	p := &pair{axes: [2]*axis{b.axisOf(scope[0]), b.axisOf(scope[1])}, cells: slices.Repeat([]int64{unknownCell}, b.cellsOf(scope))}
	p.function = func(x, y int64) int64 {
		values[scope[0].Index()], values[scope[1].Index()] = x, y
		result, _ := e.Eval(values)
		return result
	}
	return b.newNode(kindPair, shape{operands: []id{b.variable(scope[0]), b.variable(scope[1])}, pair: p, effort: int64(simplify.Size(e)), bounds: b.boundsOf(e)})
}

func (b *builder) axisOf(v model.Var) *axis {
	if b.axes[v] == nil {
		d := b.model.Domain(v)
		a := &axis{values: slices.Collect(d.All()), places: make([]int16, d.Max()-d.Min()+1)}
		for place, value := range a.values {
			a.places[value-d.Min()] = int16(place)
		}
		b.axes[v] = a
	}
	return b.axes[v]
}

// proposeCells moves either operand to values whose cells are nearer the target.
func (s *state) proposeCells(at id, target int64, count int) {
	sh, now, side := &s.shapes[at], s.nodes[at].value, s.random.below(2)
	values, operands := sh.pair.axes[side].values, [2]int64{s.nodes[sh.operands[0]].value, s.nodes[sh.operands[1]].value}
	s.share(len(values), count, func(i int) bool {
		operands[side] = values[i]
		value := s.cell(sh, operands[0], operands[1])
		return value != now && (value > now) == (target > now)
	}, func(i, _ int) { s.propose(sh.operands[side], values[i], 1) })
	if s.random.below(adviceShare) == 0 {
		s.proposeOthers(sh.operands[side], 1)
	}
}
