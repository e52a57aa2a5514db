package xcsp3

import (
	"cmp"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A table is the contents of <supports> or <conflicts>.
type table struct {
	tuples    *model.Tuples   // nil if there are none
	hybrid    [][]restriction // the rows that are more than values and stars
	firstLine int
	values    []model.Interval // of a unary table, which has no parentheses
}

func (r *reader) extension(e *element) {
	vars := r.terms(e.child("list"))
	rows, forbidden := e.optional("supports"), false
	if conflicts := e.optional("conflicts"); conflicts != nil && rows == nil {
		rows, forbidden = conflicts, true
	} else if conflicts != nil || rows == nil {
		fail(e.line, "<extension> takes either <supports> or <conflicts>")
	}
	t := rows.table
	switch {
	case len(vars) == 0:
		fail(e.line, "<extension> has no variables")
	case len(t.values) > 0 && (len(vars) > 1 || t.tuples != nil || t.hybrid != nil):
		fail(rows.line, "<%s> has values outside parentheses, which only a table on one variable may", rows.name)
	case len(t.values) > 0:
		r.unaryTable(vars[0], model.Union(t.values...), forbidden)
	case t.tuples != nil && t.tuples.Arity() != len(vars):
		fail(max(r.line, t.firstLine), "a tuple has %d values, but <list> has %d variables", t.tuples.Arity(), len(vars))
	case t.hybrid == nil:
		r.add(model.Table{Terms: vars, Tuples: cmp.Or(t.tuples, model.NewTuples(len(vars))), Forbidden: forbidden})
	default:
		var listed model.Constraint = r.matches(rows, vars, t.hybrid)
		if t.tuples != nil {
			listed = model.AnyOf(listed, model.Table{Terms: vars, Tuples: t.tuples})
		}
		if forbidden {
			listed = simplify.Connect(model.OpNot, listed)
		}
		r.add(listed)
	}
}

func (r *reader) unaryTable(x model.Expr, values model.Domain, forbidden bool) {
	if forbidden {
		r.add(model.Not(r.within(x, values)))
	} else {
		r.add(r.within(x, values))
	}
}

// within says that x is in the set, at a cost that follows its intervals.
func (r *reader) within(x model.Expr, set model.Domain) model.Call {
	var singles, cases []model.Expr
	// The far ends of a complement would overflow the sums that the solver makes of them.
	for span := range set.Intersect(model.Union(r.bounds(x))).Intervals() {
		if span.Min == span.Max {
			r.charge(r.line, termBytes)
			singles = append(singles, model.Const(span.Min))
		} else {
			r.charge(r.line, 3*callBytes+2*expandedBytes(x))
			cases = append(cases, model.And(model.Le(model.Const(span.Min), x), model.Le(x, model.Const(span.Max))))
		}
	}
	if len(cases) == 0 {
		return model.In(x, singles...)
	}
	if len(singles) > 0 {
		cases = append(cases, model.In(x, singles...))
	}
	return model.Or(cases...)
}
