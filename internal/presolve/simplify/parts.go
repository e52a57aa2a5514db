package simplify

import (
	"iter"
	"slices"

	"github.com/starfold/starfold/model"
)

// Components returns the sets of variables that are linked by constraints, by the terms of the
// projection, or by some further terms. Each has their numbers in order.
func Components(m *model.Model, further ...model.Expr) [][]int {
	leader := make([]int, m.NumVars())
	find := func(x int) int {
		for ; leader[x] != x; x = leader[x] {
			leader[x] = leader[leader[x]]
		}
		return x
	}
	for x := range leader {
		leader[x] = x
	}
	join := func(scope []model.Var) {
		for _, v := range scope {
			leader[find(v.Index())] = find(scope[0].Index())
		}
	}
	for _, c := range m.Constraints() {
		join(c.Scope())
	}
	projection, _ := m.Projection()
	for _, term := range slices.Concat(projection, further) {
		join(model.Add(term).Scope())
	}
	members := make([][]int, len(leader))
	for x := range leader {
		members[find(x)] = append(members[find(x)], x)
	}
	return slices.DeleteFunc(members, func(set []int) bool { return set == nil })
}

// A Partition splits a model in normal form into parts that share no variable.
type Partition struct {
	whole   *model.Model
	members [][]int
	partOf  []int        // by variable
	renamed []model.Expr // the same, once its part is made
}

// NewPartition takes the variables of each part, in order. None may split a component.
func NewPartition(m *model.Model, members [][]int) *Partition {
	p := &Partition{whole: m, members: members, partOf: make([]int, m.NumVars()), renamed: make([]model.Expr, m.NumVars())}
	for part, variables := range members {
		for _, x := range variables {
			p.partOf[x] = part
		}
	}
	return p
}

// Deal gives each part the positions of the terms on its variables. Constants, and terms
// that span several parts, go to none.
func (p *Partition) Deal(terms []model.Expr) map[int][]int {
	positions := map[int][]int{}
	for i, term := range terms {
		scope := model.Add(term).Scope()
		if len(scope) == 0 {
			continue
		}
		part := p.partOf[scope[0].Index()]
		if !slices.ContainsFunc(scope, func(v model.Var) bool { return p.partOf[v.Index()] != part }) {
			positions[part] = append(positions[part], i)
		}
	}
	return positions
}

// Parts makes each part in turn, with its constraints and projection but no objective or hints.
// The simplifier has its model, and restates terms of the whole in it.
func (p *Partition) Parts() iter.Seq2[int, *Simplifier] {
	m, constraints := p.whole, make([][]int, len(p.members))
	for i, c := range m.Constraints() {
		part := p.partOf[c.Scope()[0].Index()]
		constraints[part] = append(constraints[part], i)
	}
	projection, projects := m.Projection()
	shown := p.Deal(projection)
	return func(yield func(int, *Simplifier) bool) {
		for part, variables := range p.members {
			s := &Simplifier{Model: model.New(), Replacements: p.renamed}
			for _, x := range variables {
				p.renamed[x] = s.Model.NewVar(m.Name(m.Var(x)), m.Domain(m.Var(x)))
			}
			for _, i := range constraints[part] {
				s.Model.AddFrom(m.Origin(i), s.Constraint(m.Constraint(i))...)
			}
			if projects {
				s.Model.Project(s.Exprs(Pick(projection, shown[part]))...)
			}
			if !yield(part, s) {
				return
			}
		}
	}
}

// Pick returns the items at some positions.
func Pick[T any](items []T, positions []int) []T {
	picked := make([]T, len(positions))
	for i, position := range positions {
		picked[i] = items[position]
	}
	return picked
}

// Compact returns a model in normal form without its constants, and for each variable
// that is left its number in m.
func Compact(m *model.Model) (_ *model.Model, numbers []int) {
	s := &Simplifier{Model: model.New(), Replacements: make([]model.Expr, m.NumVars())}
	for x := range s.Replacements {
		if d := m.Domain(m.Var(x)); d.Size() == 1 {
			s.Replacements[x] = model.Const(d.Min())
		} else {
			s.Replacements[x], numbers = s.Model.NewVar(m.Name(m.Var(x)), d), append(numbers, x)
		}
	}
	for i, c := range m.Constraints() {
		s.Model.AddFrom(m.Origin(i), s.Constraint(c)...)
	}
	objectives := m.Objectives()
	for i := range objectives {
		objectives[i].Term = s.Expr(objectives[i].Term)
	}
	s.Model.Optimize(objectives...)
	if terms, projects := m.Projection(); projects {
		s.Model.Project(s.Exprs(terms)...)
	}
	for _, h := range m.Hints() {
		h.Terms = s.Exprs(h.Terms)
		s.Model.AddHint(h)
	}
	s.Model.SetRestarts(m.Restarts())
	return s.Model, numbers
}
