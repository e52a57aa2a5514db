package simplify

import (
	"slices"
	"sync"

	"github.com/starfold/starfold/model"
)

// asPredicate wraps a constraint of a type that the model package lacks.
func asPredicate(c model.Constraint) model.Predicate {
	scope := c.Scope()
	var a model.Assignment
	var inUse sync.Mutex
	return model.Satisfies(scope, func(values []int64) bool {
		inUse.Lock()
		defer inUse.Unlock()
		for i, v := range scope {
			a = append(a, make([]int64, max(v.Index()+1-len(a), 0))...)
			a[v.Index()] = values[i]
		}
		return c.Holds(a)
	})
}

// shielded keeps from a user's function the values that its terms cannot have in m. Once
// x + y stands for z, they can have others, until the domain of z has had its say.
func shielded(m *model.Model, c model.Constraint) model.Constraint {
	var p model.Predicate
	switch c := c.(type) {
	case model.Table, model.Global:
		return c
	case model.Predicate:
		p = c
	default:
		p = asPredicate(c)
	}
	possible := make([]model.Domain, len(p.Terms))
	for i, term := range p.Terms {
		if v, isVar := term.(model.Var); isVar {
			possible[i] = m.Domain(v)
		} else {
			bounds, _ := m.Bounds(term)
			possible[i] = model.Union(bounds)
		}
	}
	return model.Satisfies(p.Terms, func(values []int64) bool {
		return slices.EqualFunc(possible, values, model.Domain.Contains) && p.Allows(values)
	})
}
