package xcsp3

import (
	"slices"
	"strings"

	"github.com/starfold/starfold/model"
)

// lists reads all <list> children, which must have one length, or the short form.
func (r *reader) lists(e *element) (lists [][]model.Expr) {
	children := e.all("list")
	if len(children) == 0 && len(e.children) > 0 {
		refuse(e.children[0].line, "<"+e.children[0].name+"> inside <"+e.name+">")
	} else if len(children) == 0 {
		children = []*element{e}
	}
	for _, child := range children {
		lists = append(lists, r.terms(child))
		r.sameLength(child, len(lists[len(lists)-1]), len(lists[0]))
	}
	return lists
}

// exceptions reads the values of the <except> of e, if it has one.
func (r *reader) exceptions(e *element) []int64 {
	except := e.optional("except")
	if except == nil {
		return nil
	}
	return slices.Compact(slices.Sorted(slices.Values(r.constants(except, r.values(except)))))
}

func (r *reader) allDifferent(e *element) {
	if matrix := e.optional("matrix"); matrix != nil {
		rows := r.matrix(matrix)
		for _, line := range append(transposed(rows), rows...) {
			r.add(model.AllDifferent(line, r.exceptions(e)...))
		}
		return
	}
	lists := r.lists(e)
	if len(lists) == 1 {
		r.add(model.AllDifferent(lists[0], r.exceptions(e)...))
		return
	}
	exempt := r.exemptLists(e, len(lists[0]))
	for i, x := range lists {
		for _, y := range lists[:i] {
			r.add(model.Or(model.Not(r.sameLists(x, y)), r.isAmong(x, exempt)))
		}
	}
}

// exemptLists reads the tuples of the <except> of e, if it has one.
func (r *reader) exemptLists(e *element, length int) (exempt [][]model.Expr) {
	if except := e.optional("except"); except != nil {
		exempt = r.matrix(except)
		r.sameLength(except, len(exempt[0]), length)
	}
	return exempt
}

func (r *reader) isAmong(x []model.Expr, lists [][]model.Expr) model.Call {
	cases := make([]model.Expr, len(lists))
	for i, y := range lists {
		cases[i] = r.sameLists(x, y)
	}
	return model.Or(cases...)
}

// distinctLists counts the lists that are neither exempt nor like an earlier one.
func (r *reader) distinctLists(lists, exempt [][]model.Expr) model.Call {
	areNew := make([]model.Expr, len(lists))
	for i, x := range lists {
		areNew[i] = model.Not(r.isAmong(x, slices.Concat(lists[:i], exempt)))
	}
	return model.Add(areNew...)
}

func (r *reader) sameLists(x, y []model.Expr) model.Call {
	equations := make([]model.Expr, len(x))
	for i := range x {
		r.charge(r.line, callBytes)
		equations[i] = model.Eq(r.again(x[i]), r.again(y[i]))
	}
	return model.And(equations...)
}

func (r *reader) allEqual(e *element) {
	lists := r.lists(e)
	if len(lists) > 1 && e.optional("except") != nil {
		r.add(model.Le(r.distinctLists(lists, r.exemptLists(e, len(lists[0]))), model.Const(1)))
	} else if len(lists) > 1 {
		for i, list := range lists[1:] {
			r.add(r.sameLists(lists[i], list))
		}
	} else if exempt := r.exceptions(e); len(exempt) > 0 {
		r.add(model.Le(distinctExcept(lists[0], exempt), model.Const(1)))
	} else {
		r.add(model.Ordered(lists[0], model.Eq))
	}
}

// distinctExcept counts the distinct values of the terms that are not exempt.
func distinctExcept(terms []model.Expr, exempt []int64) model.Expr {
	return minus(model.NValues(slices.Concat(terms, model.Consts(exempt...))...), len(exempt))
}

var orderCases = map[string]string{
	"increasing": "le", "strictlyIncreasing": "lt", "decreasing": "ge", "strictlyDecreasing": "gt",
}

// order reads the <operator> of e, or its attribute case.
func (r *reader) order(e *element) string {
	if name := e.attribute("case", ""); name != "" {
		if orderCases[name] == "" {
			refuse(e.line, "the case "+brief(name))
		}
		return orderCases[name]
	}
	child := e.child("operator")
	c := r.textOf(child)
	operator := strings.ToLower(c.name())
	if c.expectEnd(); relations[operator] == nil || operator == "eq" || operator == "ne" {
		fail(child.line, "<operator> should be lt, le, ge or gt, not %s", brief(operator))
	}
	return operator
}

func (r *reader) ordered(e *element) {
	if len(e.all("list")) > 1 || e.optional("matrix") != nil {
		r.lex(e)
		return
	}
	terms, relation := r.integers(e.childOrSelf("list")), relations[r.order(e)]
	gaps := e.optional("lengths")
	if gaps == nil {
		r.add(model.Ordered(terms, relation))
		return
	}
	for i, gap := range r.alongside(gaps, terms[min(1, len(terms)):]) {
		r.add(relation(model.Add(terms[i], gap), terms[i+1]))
	}
}

func (r *reader) lex(e *element) {
	operator, before := r.order(e), model.LexLessOrEqual[model.Expr]
	if strings.HasSuffix(operator, "t") {
		before = model.LexLess
	}
	chain := func(lists [][]model.Expr) {
		r.requireIntegers(e, lists...)
		for i, y := range lists[1:] {
			if x := lists[i]; operator[0] == 'l' {
				r.add(before(x, y))
			} else {
				r.add(before(y, x))
			}
		}
	}
	if matrix := e.optional("matrix"); matrix != nil {
		rows := r.matrix(matrix)
		chain(rows)
		chain(transposed(rows))
	} else {
		chain(r.lists(e))
	}
}

func (r *reader) precedence(e *element) {
	terms, list := r.terms(e.childOrSelf("list")), e.optional("values")
	if list == nil {
		r.requireIntegers(e, terms) // Symbols have no order of their own.
		r.add(model.Precedence(terms, r.listed(r.domainOf(terms))...))
		return
	}
	values := r.constants(list, r.values(list))
	if r.add(model.Precedence(terms, values...)); list.flag("covered", false) && len(values) > 0 {
		r.add(model.In(model.Const(values[len(values)-1]), terms...))
	}
}

// domainOf returns the values that the terms may take.
func (r *reader) domainOf(terms []model.Expr) model.Domain {
	var spans []model.Interval
	for _, term := range terms {
		if v, isVar := term.(model.Var); isVar {
			spans = slices.AppendSeq(spans, r.Model.Domain(v).Intervals())
		} else {
			spans = append(spans, r.bounds(term))
		}
		r.charge(r.line, 0)
	}
	return model.Union(spans...)
}

func (r *reader) listed(values model.Domain) []int64 {
	r.charge(r.line, int(min(values.Size(), maxModelBytes/termBytes+1))*termBytes)
	return slices.Collect(values.All())
}

func (r *reader) bounds(e model.Expr) model.Interval {
	bounds, err := r.Model.Bounds(e)
	if err != nil {
		fail(r.line, "%w", err)
	}
	return bounds
}
