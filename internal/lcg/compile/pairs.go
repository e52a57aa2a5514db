package compile

import (
	"cmp"
	"context"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

func pairLimits(t *threshold.Set) pairwise.Limits {
	return pairwise.Limits{Values: uint64(t.ListedValues), Pairs: uint64(t.MatrixPairs), AllPairs: 1 << 28}
}

// A pair is a binary constraint as a bit matrix, with x < y.
type pair struct {
	x, y    int32
	allowed *relation.Matrix
}

// A pairer collects binary constraints as matrices, and posts those on one pair as one.
type pairer struct {
	*scope
	tables    *tabler
	tabulator *pairwise.Tabulator
	pairs     []pair
	domains   map[int32]*pairwise.Domain
	interned  map[string]*pairwise.Domain
}

// tabulate takes on a binary constraint for which a matrix beats its own
// propagators, and reports whether it did.
func (c *pairer) tabulate(ctx context.Context, constraint model.Constraint) bool {
	x, y, isBinary := twoVariables(constraint.Scope())
	if call, isCall := constraint.(model.Call); !isBinary || isCall && c.needsNoMatrix(call, x, y) {
		return false
	}
	if !c.canEncode(c.variables[x]) || !c.canEncode(c.variables[y]) {
		return false
	}
	allowed := c.tables.matrix(func() *relation.Matrix {
		allowed, _ := c.tabulator.Matrix(ctx, constraint, x, y, c.listed(x), c.listed(y)) // It is nil if it is too large.
		return allowed
	})
	if allowed == nil {
		return false
	}
	c.encode(c.variables[x])
	c.encode(c.variables[y])
	c.pairs = append(c.pairs, pair{x, y, allowed})
	return true
}

func twoVariables(scope []model.Var) (x, y int32, ok bool) {
	if len(scope) == 0 {
		return 0, 0, false
	}
	byIndex := func(a, b model.Var) int { return a.Index() - b.Index() }
	first, last := slices.MinFunc(scope, byIndex), slices.MaxFunc(scope, byIndex)
	isThird := func(v model.Var) bool { return v != first && v != last }
	return int32(first.Index()), int32(last.Index()), first != last && !slices.ContainsFunc(scope, isThird)
}

// listed numbers the values of a variable as the model has them. Equal domains
// get the same pointer, so that their constraints can share matrices.
func (c *pairer) listed(x int32) *pairwise.Domain {
	if c.domains[x] == nil {
		set := c.model.Domain(c.model.Var(int(x)))
		name := set.String()
		if c.interned[name] == nil {
			c.interned[name] = pairwise.NewDomain(set)
		}
		c.domains[x] = c.interned[name]
	}
	return c.domains[x]
}

// postPairs intersects the matrices on each pair, and posts them.
func (c *pairer) postPairs() {
	if len(c.pairs) == 0 {
		return
	}
	defer func() { c.pairs = nil }()
	slices.SortStableFunc(c.pairs, func(a, b pair) int { return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.y, b.y)) })
	domains, kept := make([]*lcg.Domain, len(c.variables)), make([]relation.Set, len(c.variables))
	arcs := make([][]propagator.Arc, len(c.variables))
	for i := 0; i < len(c.pairs) && c.e.Err() == nil; i++ {
		p := c.pairs[i]
		for ; i+1 < len(c.pairs) && c.pairs[i+1].x == p.x && c.pairs[i+1].y == p.y; i++ {
			p.allowed = p.allowed.Intersect(c.pairs[i+1].allowed)
		}
		for _, x := range [2]int32{p.x, p.y} {
			if domains[x] == nil {
				// The engine may have dropped values at the ends by now.
				domains[x], kept[x] = new(c.domain(c.variables[x])), relation.NewSet(c.listed(x).Len())
				for _, value := range domains[x].Values {
					kept[x].Add(c.listed(x).Number(value))
				}
			}
		}
		allowed := c.tables.matrix(func() *relation.Matrix { return p.allowed.Restrict(kept[p.x], kept[p.y]) })
		propagator.NoteExclusions(c.e, domains[p.x], domains[p.y], allowed)
		if !c.postAsSupports(domains[p.x], domains[p.y], allowed) {
			arcs[p.x] = append(arcs[p.x], propagator.Arc{To: domains[p.y], Allowed: allowed})
			arcs[p.y] = append(arcs[p.y], propagator.Arc{To: domains[p.x], Allowed: allowed.Transpose()})
		}
	}
	for x, list := range arcs {
		if len(list) > 0 {
			propagator.Neighbours(c.e, domains[x], list)
		}
	}
}

// postAsSupports writes a relation with few pairs as clauses: each value needs
// one of its supports.
func (c *pairer) postAsSupports(x, y *lcg.Domain, allowed *relation.Matrix) bool {
	const pairsPerValue = 3
	if values := len(x.Values) + len(y.Values); allowed.Len() > pairsPerValue*values || int64(values) > c.thresholds.SupportValues {
		return false
	}
	var clause []lit
	for range 2 {
		for a, l := range x.Literals {
			clause = append(clause[:0], l.Not())
			for b := range allowed.Row(a).All() {
				clause = append(clause, y.Literals[b])
			}
			c.e.AddClause(clause...)
		}
		x, y, allowed = y, x, allowed.Transpose()
	}
	return true
}
