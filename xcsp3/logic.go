package xcsp3

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// connectives are the elements whose children are constraints.
var connectives = map[string]struct {
	op           model.Op
	fewest, most int
}{
	"and": {model.OpAnd, 1, many}, "or": {model.OpOr, 1, many}, "xor": {model.OpXor, 1, many}, "not": {model.OpNot, 1, 1},
	"iff": {model.OpIff, 2, many}, "ifThen": {model.OpImplies, 2, 2}, "ifThenElse": {model.OpIf, 3, 3},
}

// reifiers are the attributes that tie a constraint to a variable.
var reifiers = [...]string{"reifiedBy", "hreifiedFrom", "hreifiedTo"}

// gather returns what a function would add, as one constraint.
func (r *reader) gather(read func()) model.Constraint {
	outer := r.gathered
	r.gathered = []model.Constraint{}
	read()
	c := simplify.Connect(model.OpAnd, r.gathered...)
	r.gathered = outer
	return c
}

func (r *reader) connective(e *element) {
	form := connectives[e.name]
	if len(e.children) < form.fewest || len(e.children) > form.most {
		fail(e.line, "<%s> cannot take %d constraints", e.name, len(e.children))
	}
	spent, x := r.spent, make([]model.Constraint, len(e.children))
	for i, child := range e.children {
		child.used, x[i] = true, r.gather(func() { r.reified(child) })
	}
	switch {
	case form.op == model.OpIf:
		r.charge(e.line, int(r.spent-spent)) // The condition stands twice.
		r.add(simplify.Connect(model.OpImplies, x[0], x[1]))
		r.add(simplify.Connect(model.OpOr, x[0], x[2]))
	case form.op == model.OpIff && len(x) > 2:
		r.charge(e.line, int(r.spent-spent))
		for i := range x[1:] {
			r.add(simplify.Connect(form.op, x[i], x[i+1]))
		}
	default:
		r.add(simplify.Connect(form.op, x...))
	}
}

// reified adds the constraint e, tied to the variables that its attributes name.
func (r *reader) reified(e *element) {
	if !e.isReified() {
		r.bare(e)
		return
	}
	c := r.gather(func() { r.bare(e) })
	for _, name := range reifiers {
		if !e.has(name) {
			continue
		}
		switch b := model.And(r.integerTerm(e.attributeAsElement(name))); name {
		case "reifiedBy":
			r.add(simplify.Connect(model.OpIff, b, c))
		case "hreifiedFrom":
			r.add(simplify.Connect(model.OpImplies, b, c))
		default:
			r.add(simplify.Connect(model.OpImplies, c, b))
		}
	}
}

func (e *element) isReified() bool { return slices.ContainsFunc(reifiers[:], e.has) }
