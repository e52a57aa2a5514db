package symmetry

import (
	"context"
	"maps"
	"slices"

	"github.com/starfold/starfold/model"
)

// A Group is some symmetries of a model. A nil one has none.
type Group struct {
	model      *model.Model
	leaves     []leaf
	generators []generator
}

// Find returns symmetries of m, which is in normal form, or nil if it finds none. It stops after
// about so many ticks of 10 ns, or at the end of ctx, and keeps what it has by then.
func Find(ctx context.Context, m *model.Model, ticks int64) (g *Group, spent int64) {
	b := &budget{ctx: ctx, limit: ticks}
	graph, leaves := encode(m, b)
	if graph == nil {
		return nil, b.spent
	}
	generators := generatorsOf(graph, b)
	if len(generators) == 0 {
		return nil, b.spent
	}
	slices.Reverse(generators) // Those on the earliest variables prune most.
	return &Group{m, leaves, generators}, b.spent
}

// Canonical returns an image of a solution that satisfies all [Group.Breakers]. It is a solution
// too, with the same objective.
func (g *Group) Canonical(a model.Assignment) model.Assignment {
	a = slices.Clone(a)
	if g == nil {
		return a
	}
	prefixes := make([][]position, len(g.generators))
	for i, p := range g.generators {
		prefixes[i] = g.prefix(p)
	}
	// Each step goes back in the dictionary order, so this ends.
	for hasMoved := true; hasMoved; {
		hasMoved = false
		for i, p := range g.generators {
			if g.imageIsEarlier(p, prefixes[i], a) {
				g.apply(p, a)
				hasMoved = true
			}
		}
	}
	return a
}

func (g *Group) imageIsEarlier(p generator, prefix []position, a model.Assignment) bool {
	for _, at := range prefix {
		own, image := a.Value(at.target.variable), g.rename(p, at.source.class, a.Value(at.source.variable))
		if own != image {
			return (image < own) != at.target.isReversed
		}
	}
	return false
}

// apply gives the image of each variable the image of its value.
func (g *Group) apply(p generator, a model.Assignment) {
	variables := g.support(p, len(g.leaves))
	values := make([]int64, len(variables))
	for i, v := range variables {
		values[i] = g.rename(p, g.leaves[v].class, a.Value(g.leaves[v].variable))
	}
	for i, v := range variables {
		a[g.leaves[p.image(v)].variable.Index()] = values[i]
	}
}

func (g *Group) rename(p generator, c *class, value int64) int64 {
	if v, ok := c.vertexOf(value); ok {
		return g.leaves[p.image(v)].value
	}
	return value
}

// support returns, in order, up to so many of the first variables that p may change.
func (g *Group) support(p generator, most int) (variables []vertex) {
	var last *class
	for _, v := range slices.Sorted(maps.Keys(p)) {
		if l := g.leaves[v]; !l.isValue {
			variables = append(variables, v)
		} else if l.class != last {
			last = l.class
			variables = append(variables, last.members[:min(len(last.members), most)]...)
		}
	}
	slices.Sort(variables)
	variables = slices.Compact(variables)
	return variables[:min(len(variables), most)]
}
