package team

import "sync/atomic"

// Effort counts the dead ends, decisions and restarts of a search.
type Effort struct{ Failures, Nodes, Restarts int64 }

// Plus returns the sum of two.
func (e Effort) Plus(other Effort) Effort {
	return Effort{e.Failures + other.Failures, e.Nodes + other.Nodes, e.Restarts + other.Restarts}
}

// A sharedEffort is written by one thread, and read by another.
type sharedEffort struct{ failures, nodes, restarts atomic.Int64 }

// store passes over most calls, as each would take the cache line from the reader.
func (s *sharedEffort) store(e Effort, isFinal bool) {
	const nodesBetweenStores = 256
	if isFinal || e.Failures != s.failures.Load() || e.Nodes-s.nodes.Load() >= nodesBetweenStores {
		s.failures.Store(e.Failures)
		s.nodes.Store(e.Nodes)
		s.restarts.Store(e.Restarts)
	}
}

func (s *sharedEffort) load() Effort {
	return Effort{s.failures.Load(), s.nodes.Load(), s.restarts.Load()}
}

// Effort adds up that of all workers.
func (t *Team[W]) Effort() (total Effort) {
	for _, m := range t.members {
		if t.events == nil && m.isReady {
			m.effort.store(m.worker.Effort(), true)
		}
		total = total.Plus(m.effort.load())
	}
	return total
}
