package simplify

import (
	"iter"
	"slices"

	"github.com/starfold/starfold/model"
)

// Parts splits a model in normal form into models that share no variable, and that
// together have all its variables, constraints and projection. They have no objective
// or hints. With each come the numbers in m of its variables.
func Parts(m *model.Model) iter.Seq2[*model.Model, []int] {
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
	projection, projects := m.Projection()
	projection = slices.DeleteFunc(projection, func(e model.Expr) bool { return !hasVariables(e) })
	for _, term := range projection {
		join(model.Add(term).Scope())
	}
	shown := make([][]model.Expr, len(leader))
	for _, term := range projection {
		part := find(model.Add(term).Scope()[0].Index())
		shown[part] = append(shown[part], term)
	}
	type sourced struct {
		model.Constraint
		origin model.Origin
	}
	members, constraints := make([][]int, len(leader)), make([][]sourced, len(leader))
	for x := range leader {
		members[find(x)] = append(members[find(x)], x)
	}
	for i, c := range m.Constraints() {
		part := find(c.Scope()[0].Index())
		constraints[part] = append(constraints[part], sourced{c, m.Origin(i)})
	}
	return func(yield func(*model.Model, []int) bool) {
		renamed := make([]model.Expr, len(leader))
		for part, variables := range members {
			s := &Simplifier{Model: model.New(), Replacements: renamed}
			for _, x := range variables {
				renamed[x] = s.Model.NewVar(m.Name(m.Var(x)), m.Domain(m.Var(x)))
			}
			for _, c := range constraints[part] {
				s.Model.AddFrom(c.origin, s.Constraint(c.Constraint)...)
			}
			if projects {
				s.Model.Project(s.Exprs(shown[part])...)
			}
			if len(variables) > 0 && !yield(s.Model, variables) {
				return
			}
		}
	}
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
