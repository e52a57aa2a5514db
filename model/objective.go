package model

import (
	"slices"
)

// An Objective is a term to make as small, or as great, as can be.
type Objective struct {
	Term     Expr
	Maximize bool
}

// Minimize asks for a solution in which the objective is defined and least. It
// replaces any earlier objectives.
func (m *Model) Minimize(objective Expr) { m.Optimize(Objective{Term: objective}) }

// Maximize is Minimize for the greatest value.
func (m *Model) Maximize(objective Expr) { m.Optimize(Objective{objective, true}) }

// Optimize sets objectives in lexicographic order: each only decides between the solutions that
// are best by those before it. All must be defined in a solution. It replaces any earlier ones.
func (m *Model) Optimize(objectives ...Objective) {
	for _, o := range objectives {
		if _, err := m.Bounds(o.Term); err != nil {
			m.fail(err)
			return
		}
	}
	m.objectives = slices.Clone(objectives)
}

// Objective returns the first objective, which is nil if there is none.
func (m *Model) Objective() (objective Expr, maximize bool) {
	if len(m.objectives) == 0 {
		return nil, false
	}
	return m.objectives[0].Term, m.objectives[0].Maximize
}

// Objectives returns a copy of all of them, in order.
func (m *Model) Objectives() []Objective { return slices.Clone(m.objectives) }

// Project says that solutions only matter by the values of the terms, usually variables.
// Those that agree on them are listed and counted as one. Where a term is undefined,
// its value is arbitrary. It replaces any earlier projection.
func (m *Model) Project(terms ...Expr) {
	if err := m.validateTerms(terms); err != nil {
		m.fail(err)
		return
	}
	m.projection = append([]Expr{}, terms...)
}

// Projection returns the terms given to [Model.Project], if it was called.
func (m *Model) Projection() (terms []Expr, ok bool) {
	return slices.Clone(m.projection), m.projection != nil
}
