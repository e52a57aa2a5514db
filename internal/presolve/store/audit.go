package store

import (
	"fmt"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

// follows reports whether the witness of an audit must survive c.
func (s *Store) follows(c model.Constraint) bool {
	w := audit.Of(s.ctx)
	return w.IsActive() && c.Holds(w.Values) && s.admits(w.Values)
}

// admits reports whether an assignment is in the domains, functions and constraints.
func (s *Store) admits(a model.Assignment) bool {
	number := func(x int32) int { return s.nodes[x].declared.Number(a[x]) }
	for x, n := range s.nodes {
		isDefined := n.parent == int32(x) || n.fromParent.table == nil || n.fromParent.table[number(n.parent)] != relation.None
		if !n.live.Contains(a[x]) || !isDefined || s.valueAt(int32(x), a[n.parent]) != a[x] {
			return false
		}
	}
	for _, e := range s.edges {
		if e.allowed != nil && !e.allowed.Has(number(e.x), number(e.y)) || e.constraint != nil && !e.constraint.Holds(a) {
			return false
		}
	}
	return true
}

func (s *Store) auditStep(e edge) {
	w := audit.Of(s.ctx)
	switch {
	case s.ctx.Err() != nil || !s.failed && s.admits(w.Values):
	case e.constraint != nil:
		w.Fail("a propagation in the store", fmt.Sprintf("%.200s", fmt.Sprint(e.constraint)))
	default:
		w.Fail("a revision or substitution in the store", fmt.Sprintf("the matrix on the variables %d and %d", e.x, e.y))
	}
}
