package search

import (
	"fmt"
	"slices"
)

const (
	// Up to fewMembers are dropped one at a time. Most of so few are needed, and a chunk would fail.
	fewMembers = 16
	// A session is built afresh once the conflict is this many times smaller than it.
	staleFactor = 2
)

// A minimiser drops each member that the conflict can do without: deletion with core refinement.
type minimiser struct {
	*explainer
	part    *part
	guarded *guarded // has the part, with the members that stay committed
	stays   map[int]bool
}

// minimise drops chunks, which grow while that works and shrink where it does not. The result is
// not known to be minimal if some question was beyond the engines.
func (e *explainer) minimise() (isMinimal bool, err error) {
	m := &minimiser{explainer: e, stays: map[int]bool{}}
	isMinimal = true
	for chunk, open := len(e.conflict), e.conflict; len(open) > 0; open = m.open(e.conflict) {
		chunk = min(chunk, len(open)/2)
		if chunk == 0 || len(open) <= fewMembers {
			chunk = 1
		}
		dropped := open[len(open)-chunk:]
		solved, err := m.tryWithout(dropped)
		switch {
		case isBeyondEngines(err):
			if chunk == 1 {
				m.keep(dropped[0])
				isMinimal = false
			}
			chunk /= 2
		case err != nil:
			return false, err
		case solved:
			broken := e.members.broken(e.conflict)
			if len(broken) == 0 || len(without(broken, dropped)) > 0 {
				return false, fmt.Errorf("%w: a solution of a part of the conflict breaks %d members", ErrUnsound, len(broken))
			}
			// A solution that breaks only one member shows it to be needed, whatever else was dropped.
			if len(broken) == 1 {
				m.keep(broken[0])
			}
			chunk /= 2
		default:
			chunk *= 2
		}
	}
	return isMinimal, nil
}

// open returns the members of a set that may still be dropped.
func (m *minimiser) open(set []int) []int {
	return slices.DeleteFunc(slices.Clone(set), func(member int) bool { return m.stays[member] })
}

func (m *minimiser) keep(member int) {
	m.stays[member] = true
	m.guarded.session.Commit(m.guarded.guards[member])
}

func (m *minimiser) rebuild() {
	m.part = m.members.partOf(m.conflict)
	m.guarded = newGuarded(m.part.Model, func(constraint int) int { return m.part.owners[constraint] })
	for _, member := range m.conflict {
		if m.stays[member] {
			m.keep(member)
		}
	}
}

// tryWithout finds a solution of the conflict without some members, or else makes it smaller.
func (m *minimiser) tryWithout(dropped []int) (solved bool, err error) {
	if m.guarded == nil || staleFactor*len(m.conflict) < len(m.guarded.labels) {
		m.rebuild()
	}
	rest := without(m.conflict, dropped)
	a, core, err := m.guarded.ask(m.explainer, m.open(rest))
	switch {
	case unlessBeyondEngines(err) != nil:
		return false, err
	case a.Solution != nil:
		m.members.adopt(m.part, a.Solution)
		return true, nil
	case a.IsFinal:
		needless := without(m.open(m.conflict), core)
		for _, member := range needless {
			m.guarded.session.Retract(m.guarded.guards[member])
		}
		m.conflict = without(m.conflict, needless)
		return false, nil
	}
	smaller := m.members.partOf(rest)
	solved, err = m.solve(smaller)
	if solved || err != nil {
		return solved, err
	}
	// Narrowing may drop a member that only stayed for want of an answer, and is committed.
	m.conflict, m.guarded = rest, nil
	return false, m.narrow(smaller)
}

// without returns the difference of two sorted sets.
func without(set, others []int) []int {
	return slices.DeleteFunc(slices.Clone(set), func(member int) bool {
		_, found := slices.BinarySearch(others, member)
		return found
	})
}
