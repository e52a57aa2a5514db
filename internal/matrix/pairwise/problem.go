// Package pairwise turns a model into the binary CSP (N, D, C) of the paper:
// listed domains, and at most one bit matrix on each pair of variables.
package pairwise

import "github.com/starfold/starfold/internal/matrix/relation"

// A Problem is a binary CSP. Its variables are the indexes of Domains.
type Problem struct {
	Domains     []*Domain
	Constraints []Constraint
	// Refuted means that there is no solution. The other fields are then void.
	Refuted bool
}

// A Constraint relates two distinct variables.
type Constraint struct {
	X, Y int32
	// Parts counts the model's constraints that were merged into this one.
	Parts int32
	// Allowed has a row for each value of X and a column for each value of Y.
	Allowed *relation.Matrix
}

// From returns the matrix whose rows are the values of x, one of the two ends.
func (c *Constraint) From(x int32) *relation.Matrix {
	if x == c.X {
		return c.Allowed
	}
	return c.Allowed.Transpose()
}

// Other returns the end that is not x.
func (c *Constraint) Other(x int32) int32 { return c.X ^ c.Y ^ x }

// Incidence returns, for each variable, the positions of its constraints.
func (p *Problem) Incidence() [][]int32 {
	degrees := make([]int32, len(p.Domains))
	for _, c := range p.Constraints {
		degrees[c.X]++
		degrees[c.Y]++
	}
	lists := make([][]int32, len(p.Domains))
	arena := make([]int32, 2*len(p.Constraints))
	for x, degree := range degrees {
		lists[x], arena = arena[:0:degree], arena[degree:]
	}
	for i, c := range p.Constraints {
		lists[c.X] = append(lists[c.X], int32(i))
		lists[c.Y] = append(lists[c.Y], int32(i))
	}
	return lists
}
