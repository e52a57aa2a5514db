package store

import "slices"

// The trail has what each node and edge was before each change.
type trail struct {
	oldNodes []saved[node]
	oldEdges []saved[edge]
}

type saved[T node | edge] struct {
	index int32
	was   T
}

// A State is one to which the store can go back.
type State struct{ nodes, edges, oldNodes, oldEdges int }

// Save returns the current state.
func (s *Store) Save() State {
	return State{len(s.nodes), len(s.edges), len(s.oldNodes), len(s.oldEdges)}
}

// Restore undoes all since a state, in time that follows the number of changes.
func (s *Store) Restore(to State) {
	s.nodes, s.oldNodes = undo(s.nodes, s.oldNodes, to.nodes, to.oldNodes)
	s.edges, s.oldEdges = undo(s.edges, s.oldEdges, to.edges, to.oldEdges)
	s.values = s.values[:to.nodes]
}

func undo[T node | edge](items []T, old []saved[T], keptItems, keptOld int) ([]T, []saved[T]) {
	for _, change := range slices.Backward(old[keptOld:]) {
		items[change.index] = change.was
	}
	return slices.Delete(items, keptItems, len(items)), slices.Delete(old, keptOld, len(old))
}

// Commit frees the trail. No earlier state may be restored afterwards.
func (s *Store) Commit() {
	s.oldNodes, s.oldEdges = slices.Delete(s.oldNodes, 0, len(s.oldNodes)), slices.Delete(s.oldEdges, 0, len(s.oldEdges))
}

func (s *Store) change(x int32) *node {
	s.oldNodes = append(s.oldNodes, saved[node]{x, s.nodes[x]})
	return &s.nodes[x]
}

// replace keeps the edge's place in the queue, which is empty in every saved state.
func (s *Store) replace(id int32, e edge) {
	was := s.edges[id]
	e.queued, was.queued = was.queued, false
	s.oldEdges, s.edges[id] = append(s.oldEdges, saved[edge]{id, was}), e
	s.enqueue(id)
}
