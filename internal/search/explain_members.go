package search

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// members are the constraints of a model as its user counts them.
type members struct {
	source      *model.Model
	written     []model.Constraint
	constraints [][]int // the positions of each member's
	owners      []int   // the member at each position
	// values has the last solution of a part, and any value of its domain for each other variable.
	values model.Assignment
}

// A part is a model with only some members, and only their variables.
type part struct {
	*model.Model
	owners    []int // the member of each constraint
	variables []int // their numbers in the source
}

func newMembers(m *model.Model) *members {
	s := &members{source: m, values: make(model.Assignment, m.NumVars())}
	for x := range s.values {
		s.values[x] = m.Domain(m.Var(x)).Min()
	}
	n := m.NumConstraints()
	s.written, s.owners, s.constraints = make([]model.Constraint, 0, n), make([]int, 0, n), make([][]int, 0, n)
	byOrigin := make(map[model.Origin]int, n)
	for i, c := range m.Constraints() {
		origin := m.Origin(i)
		member, isKnown := byOrigin[origin]
		if !isKnown {
			member, s.constraints = len(s.constraints), append(s.constraints, nil)
		}
		if origin != (model.Origin{}) {
			byOrigin[origin] = member
		}
		s.written, s.owners, s.constraints[member] = append(s.written, c), append(s.owners, member), append(s.constraints[member], i)
	}
	return s
}

func (s *members) all() []int { return upTo(len(s.constraints)) }

func upTo(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

func (s *members) partOf(set []int) *part {
	if len(set) == len(s.constraints) {
		whole := s.source.Clone()
		whole.Truncate(whole.NumVars(), whole.NumConstraints()) // This drops the objective and the hints.
		return &part{whole, s.owners, upTo(whole.NumVars())}
	}
	p, renamed := &part{Model: model.New()}, map[model.Var]model.Expr{}
	rename := func(v model.Var) model.Expr {
		if renamed[v] == nil {
			renamed[v], p.variables = p.NewVar(s.source.Name(v), s.source.Domain(v)), append(p.variables, v.Index())
		}
		return renamed[v]
	}
	for _, member := range set {
		for _, i := range s.constraints[member] {
			p.AddFrom(s.source.Origin(i), simplify.Substitute(s.written[i], rename))
			p.owners = append(p.owners, member)
		}
	}
	return p
}

func (s *members) adopt(p *part, solution model.Assignment) {
	for x, number := range p.variables {
		s.values[number] = solution[x]
	}
}

// broken returns the members of a set that the values do not satisfy.
func (s *members) broken(set []int) []int {
	return slices.DeleteFunc(slices.Clone(set), func(member int) bool {
		return !slices.ContainsFunc(s.constraints[member], func(i int) bool { return !s.written[i].Holds(s.values) })
	})
}
