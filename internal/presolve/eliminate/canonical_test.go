package eliminate

import (
	"slices"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

// IsCanonical reports whether p is in canonical functional form (Definition
// 5). A variable with one value is a constant, so its constraints don't count.
func IsCanonical(p *pairwise.Problem) bool {
	constraints := slices.DeleteFunc(slices.Clone(p.Constraints), func(c pairwise.Constraint) bool {
		return c.Allowed.Rows() == 1 || c.Allowed.Columns() == 1
	})
	degree := make([]int, len(p.Domains))
	for _, c := range constraints {
		degree[c.X]++
		degree[c.Y]++
	}
	for _, c := range constraints {
		rows, columns := relation.FullSet(c.Allowed.Rows()), relation.FullSet(c.Allowed.Columns())
		onY, onX := c.Allowed.IsFunction(rows, columns), c.Allowed.Transpose().IsFunction(columns, rows)
		isLeaf := onY && degree[c.Y] == 1 || onX && degree[c.X] == 1
		if (onX || onY) && !isLeaf {
			return false
		}
	}
	return true
}

// Whole returns the canonical form as the paper draws it: one problem on the
// original variables, with a functional constraint to each leaf of each star.
func (s *Stars) Whole() *pairwise.Problem {
	if s.Free.Refuted {
		return s.Free
	}
	whole := &pairwise.Problem{Domains: make([]*pairwise.Domain, len(s.original.Domains))}
	for x, d := range s.Free.Domains {
		whole.Domains[s.centres[x]] = d
	}
	for _, c := range s.constants {
		whole.Domains[c.variable] = pairwise.NewDomain(model.Values(c.value))
	}
	for _, c := range s.Free.Constraints {
		c.X, c.Y = s.centres[c.X], s.centres[c.Y]
		whole.Constraints = append(whole.Constraints, c)
	}
	for _, leaf := range s.leaves {
		centre, declared := whole.Domains[leaf.parent], s.original.Domains[leaf.variable]
		allowed, images := relation.New(centre.Len(), declared.Len()), relation.NewSet(declared.Len())
		for a := range centre.Len() {
			b := int(leaf.function[s.original.Domains[leaf.parent].Number(centre.Value(uint64(a)))])
			allowed.Add(a, b)
			images.Add(b)
		}
		whole.Domains[leaf.variable] = declared.Subset(images)
		whole.Constraints = append(whole.Constraints, pairwise.Constraint{
			X: leaf.parent, Y: leaf.variable, Parts: 1, Allowed: allowed.Restrict(relation.FullSet(centre.Len()), images),
		})
	}
	return whole
}
