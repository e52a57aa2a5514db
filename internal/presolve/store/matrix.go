package store

import (
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

// postPairs takes a table on two small variables, and reports whether it was one.
func (s *Store) postPairs(t model.Table) bool {
	if len(t.Terms) != 2 {
		return false
	}
	var ends [2]int32
	for i, term := range t.Terms {
		v, isVar := term.(model.Var)
		ends[i] = int32(v.Index())
		if !isVar || !s.isSmall(ends[i]) {
			return false
		}
	}
	rows, columns := s.nodes[ends[0]].declared, s.nodes[ends[1]].declared
	allowed := relation.New(rows.Len(), columns.Len())
	for row := range t.Tuples.Len() {
		first, second := t.Tuples.At(row, 0), t.Tuples.At(row, 1)
		if first == model.Any || second == model.Any {
			return false
		}
		if a, b := rows.Number(first), columns.Number(second); a >= 0 && b >= 0 {
			allowed.Add(a, b)
		}
	}
	if t.Forbidden {
		allowed.Invert()
	}
	s.relate(ends[0], ends[1], allowed)
	return true
}

// relate posts a matrix on two small variables, whose roots are then small too.
func (s *Store) relate(x, y int32, allowed *relation.Matrix) {
	i, k := s.root(x), s.root(y)
	if i != x {
		allowed = s.fromRoot(x).table.Then(allowed)
	}
	if k != y {
		allowed, i, k = s.fromRoot(y).table.Then(allowed.Transpose()), k, i
	}
	if i == k { // A cycle keeps only its fixed points.
		live := s.liveSet(i)
		for a := range s.liveSet(i).All() {
			if !allowed.Has(a, a) {
				live.Remove(a)
			}
		}
		s.narrowTo(i, live)
		return
	}
	if id, exists := s.edgeBetween(i, k); exists {
		e := s.edges[id]
		if e.x != i {
			allowed = allowed.Transpose()
		}
		e.allowed = e.allowed.Intersect(allowed)
		s.replace(id, e)
		return
	}
	id := s.newEdge(edge{allowed: allowed, x: i, y: k})
	s.watch(i, id)
	s.watch(k, id)
}

func (s *Store) edgeBetween(i, k int32) (id int32, exists bool) {
	if len(s.nodes[k].watchers) < len(s.nodes[i].watchers) {
		i, k = k, i
	}
	for _, id := range s.nodes[i].watchers {
		if e := &s.edges[id]; e.allowed != nil && e.x^e.y^i == k {
			return id, true
		}
	}
	return 0, false
}

func (s *Store) liveSet(root int32) relation.Set {
	n := &s.nodes[root]
	live := relation.NewSet(n.declared.Len())
	for span := range n.live.Intervals() {
		first := n.declared.Number(span.Min)
		for a := range int(span.Max-span.Min) + 1 {
			live.Add(first + a)
		}
	}
	return live
}

func (s *Store) narrowTo(root int32, live relation.Set) {
	s.narrow(root, s.nodes[root].declared.Subset(live).Set)
}

// revise makes a matrix arc consistent, and eliminates one end if it is a function.
func (s *Store) revise(id int32) {
	e := s.edges[id]
	rows, columns := s.liveSet(e.x), s.liveSet(e.y)
	scratch := make(relation.Set, len(columns))
	if e.allowed.Revise(rows, columns) {
		s.narrowTo(e.x, rows)
	}
	if e.allowed.ReviseColumns(rows, columns, scratch) {
		s.narrowTo(e.y, columns)
	}
	if s.failed || e.allowed.IsUniversal(rows, columns) {
		s.retire(id)
		return
	}
	onY, onX := e.allowed.IsFunction(rows, columns), e.allowed.IsInjective(rows, columns, scratch)
	switch {
	case onX && (!onY || s.isLighter(e.x, e.y)):
		s.retire(id)
		s.eliminate(e.y, e.x, function{e.allowed.Transpose().Function(columns, rows), s.nodes[e.x].declared, 1, 0})
	case onY:
		s.retire(id)
		s.eliminate(e.x, e.y, function{e.allowed.Function(rows, columns), s.nodes[e.y].declared, 1, 0})
	}
}

// retire drops an edge. If it is the newest on a root, as a function often is, it leaves
// no trace there.
func (s *Store) retire(id int32) {
	if e := s.edges[id]; e.allowed != nil {
		for _, root := range [2]int32{e.x, e.y} {
			if last := len(s.nodes[root].watchers) - 1; int(id) >= s.firstNew && s.nodes[root].watchers[last] == id {
				n := s.change(root)
				n.watchers, n.weight = n.watchers[:last], n.weight-1
			}
		}
	}
	s.replace(id, edge{})
}
