package xcsp3

import (
	"github.com/starfold/starfold/model"
)

var aggregates = map[string]func(...model.Expr) model.Call{
	"sum": model.Add, "product": model.Mul, "minimum": model.Min, "maximum": model.Max, "nValues": model.NValues,
}

func (r *reader) objectives(e *element) {
	if combination := e.attribute("combination", ""); len(e.children) > 1 && combination != "lexico" {
		refuse(e.line, `more than one objective, without combination="lexico",`)
	}
	if r.Model.Objectives() != nil {
		refuse(e.line, "a second <objectives>")
	}
	var all []model.Objective
	for _, goal := range e.children {
		if goal.used = goal.name == "minimize" || goal.name == "maximize"; !goal.used {
			break
		}
		r.line = goal.line
		for _, term := range r.objective(goal) {
			r.bounds(term)
			all = append(all, model.Objective{Term: term, Maximize: goal.name == "maximize"})
		}
	}
	r.Model.Optimize(all...)
	e.finish()
}

// objective returns several terms for the type lex.
func (r *reader) objective(e *element) []model.Expr {
	kind := e.attribute("type", "expression")
	if kind == "expression" {
		terms := r.integers(e)
		r.sameLength(e, len(terms), 1)
		return terms
	}
	if aggregates[kind] == nil && kind != "lex" {
		refuse(e.line, "<"+e.name+"> of type "+brief(kind))
	}
	terms := r.weighted(r.nonEmpty(e.childOrSelf("list")), e.optional("coeffs"))
	if kind == "lex" {
		return terms
	}
	return []model.Expr{aggregates[kind](terms...)}
}
