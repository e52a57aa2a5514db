package symmetry

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A later position only matters while all before it are tied, so a prefix does most of the pruning.
const (
	longestPrecedence = 256
	longestLex        = 50
	longestRenamedLex = 8       // where terms are lookups, which cost a clause for each value
	mostPositions     = 1 << 18 // in all breakers
	largestCompared   = 1 << 40 // so that no difference overflows
)

// A position is a variable of the dictionary order, and the one whose value it has in the image.
type position struct {
	target, source leaf
	keys, values   []int64 // the domain of the source and its image, unless those are equal
}

// Breakers returns constraints in normal form, on the variables of the model, that together keep
// a solution for each value that the objective can take.
func (g *Group) Breakers() (breakers []model.Constraint) {
	if g == nil {
		return nil
	}
	s, positions := &simplify.Simplifier{Model: g.model}, 0
	for i := 0; i < len(g.generators) && positions < mostPositions; i++ {
		prefix := g.prefix(g.generators[i])
		if len(prefix) == 0 {
			continue
		}
		c, length := precedence(prefix)
		if length == 0 || length < min(len(prefix), longestRenamedLex) {
			c, length = lexLeader(prefix)
		}
		positions += length
		breakers = append(breakers, s.Constraint(c)...)
	}
	return breakers
}

// prefix returns the first positions at which a solution and its image can come to differ.
func (g *Group) prefix(p generator) (prefix []position) {
	inverse, isSwap := make(generator, len(p)), true
	for v, w := range p {
		inverse[w], isSwap = v, isSwap && p[w] == v
	}
	for _, v := range g.support(p, longestPrecedence) {
		source := inverse.image(v)
		at := position{target: g.leaves[v], source: g.leaves[source]}
		if g.isVast(at.target) || g.isVast(at.source) {
			break
		}
		if isSwap && source < v {
			continue // It is tied if its partner was.
		}
		at.keys, at.values = g.renaming(p, at.source)
		if source != v || at.keys != nil {
			prefix = append(prefix, at)
		}
	}
	return prefix
}

func (g *Group) isVast(l leaf) bool {
	d := g.model.Domain(l.variable)
	return d.Min() < -largestCompared || d.Max() > largestCompared
}

func (g *Group) renaming(p generator, l leaf) (keys, values []int64) {
	if l.class == nil {
		return nil, nil
	}
	for key := range g.model.Domain(l.variable).All() {
		keys, values = append(keys, key), append(values, g.rename(p, l.class, key))
	}
	if slices.Equal(keys, values) {
		return nil, nil
	}
	return keys, values
}

// swapped returns the two values that trade places, with the earlier one first, if that is all
// that happens at this position.
func (at position) swapped() (pair []int64) {
	for i, key := range at.keys {
		if at.values[i] != key {
			pair = append(pair, key)
		}
	}
	if len(pair) != 2 || at.source.variable != at.target.variable {
		return nil
	}
	if at.target.isReversed {
		slices.Reverse(pair)
	}
	return pair
}

// precedence covers the positions at the start that swap the same two values.
func precedence(prefix []position) (_ model.Constraint, length int) {
	pair := prefix[0].swapped()
	var terms []model.Var
	for _, at := range prefix {
		if pair == nil || !slices.Equal(at.swapped(), pair) {
			break
		}
		terms = append(terms, at.target.variable)
	}
	return model.Precedence(terms, pair...), len(terms)
}

func lexLeader(prefix []position) (_ model.Constraint, length int) {
	var early, late []model.Expr
	for i, lookups := 0, 0; i < min(len(prefix), longestLex) && lookups < longestRenamedLex; i++ {
		at := prefix[i]
		var own, image model.Expr = at.target.variable, at.source.variable
		if at.keys != nil {
			image = model.Lookup{Of: image, Keys: at.keys, Values: at.values}
			lookups++
		}
		if at.target.isReversed {
			own, image = image, own
		}
		early, late = append(early, own), append(late, image)
	}
	if len(early) == 1 {
		return model.Le(early[0], late[0]), 1
	}
	return model.LexLessOrEqual(early, late), len(early)
}
