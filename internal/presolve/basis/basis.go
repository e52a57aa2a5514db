// Package basis records which constraints of a model a deduction rests on.
package basis

import "slices"

// A Set of constraints never changes, and shares its parts with the sets that it was made
// from. The empty set is nil, so that a run which starts from no others pays nothing.
type Set struct {
	left, right *Set
	constraint  int // if it has no parts
}

// Of returns the set of one constraint.
func Of(constraint int) *Set { return &Set{constraint: constraint} }

// With returns the union, in constant time.
func (s *Set) With(other *Set) *Set {
	if other == nil || other == s {
		return s
	}
	if s == nil {
		return other
	}
	return &Set{left: s, right: other}
}

// Constraints lists the set in increasing order.
func (s *Set) Constraints() (list []int) {
	seen := map[*Set]bool{nil: true}
	for open := []*Set{s}; len(open) > 0; {
		s, open = open[len(open)-1], open[:len(open)-1]
		switch {
		case seen[s]:
		case s.left == nil:
			list = append(list, s.constraint)
		default:
			open = append(open, s.left, s.right)
		}
		seen[s] = true
	}
	slices.Sort(list)
	return slices.Compact(list)
}
