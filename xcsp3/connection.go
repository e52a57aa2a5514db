package xcsp3

import (
	"math"
	"slices"
	"strings"

	"github.com/starfold/starfold/model"
)

func (e *element) rank() string {
	rank := e.attribute("rank", "any")
	if rank != "any" && rank != "first" && rank != "last" {
		fail(e.line, "rank=%q should be any, first or last", brief(rank))
	}
	return rank
}

// pick adds that the term at the index matches, and by its rank that no earlier or
// later one does.
func (r *reader) pick(list, index *element, terms []model.Expr, matches func(model.Expr) model.Call) {
	position, rank := minus(r.integerTerm(index), list.start("startIndex")), index.rank()
	r.add(matches(model.Element(position, terms...)))
	for i, term := range terms {
		switch rank {
		case "first":
			r.add(model.Implies(matches(term), model.Le(position, model.Const(i))))
		case "last":
			r.add(model.Implies(matches(term), model.Ge(position, model.Const(i))))
		}
	}
}

func extremumOf(e *element, terms []model.Expr) model.Expr {
	if strings.HasPrefix(e.name, "minimum") {
		return model.Min(terms...)
	}
	return model.Max(terms...)
}

func (r *reader) extremum(e *element) {
	list, index := e.child("list"), e.optional("index")
	terms := r.nonEmpty(list)
	best := extremumOf(e, terms)
	if index != nil {
		r.pick(list, index, terms, func(term model.Expr) model.Call { return model.Eq(term, r.again(best)) })
	}
	if index == nil || e.optional("condition") != nil {
		r.require(best, e)
	}
}

// extremumArg puts a condition on the position of the least or greatest term.
func (r *reader) extremumArg(e *element) {
	list := e.child("list")
	terms, start, rank := r.nonEmpty(list), list.start("startIndex"), e.rank()
	best, c := extremumOf(e, terms), r.condition(e.child("condition"))
	cases := make([]model.Expr, len(terms))
	for i, term := range terms {
		isBest, position := model.Eq(term, r.again(best)), model.Const(i+start)
		switch rank {
		case "first":
			cases[i] = model.If(isBest, position, model.Const(start+len(terms)-1))
		case "last":
			cases[i] = model.If(isBest, position, model.Const(start))
		default:
			cases[i] = model.And(isBest, r.test(position, c))
		}
	}
	switch rank {
	case "first":
		r.add(r.test(model.Min(cases...), c))
	case "last":
		r.add(r.test(model.Max(cases...), c))
	default:
		r.add(model.Or(cases...))
	}
}

func (r *reader) element(e *element) {
	var c condition
	if value := e.optional("value"); value != nil {
		c = condition{operator: "eq", operand: r.term(value)}
	} else {
		c = r.anyCondition(e.child("condition"))
	}
	checkTypes := func(lists ...[]model.Expr) {
		if c.isOrdering() {
			r.requireIntegers(e, append(lists, c.operands())...)
		}
	}
	matches := func(term model.Expr) model.Call { return r.test(term, c) }
	if matrix := e.optional("matrix"); matrix != nil {
		rows := r.matrix(matrix)
		checkTypes(rows...)
		r.add(matches(r.cell(rows, matrix, e.child("index"))))
		return
	}
	list := e.child("list")
	terms := r.terms(list)
	checkTypes(terms)
	if index := e.optional("index"); index != nil {
		r.pick(list, index, terms, matches)
		return
	}
	list.start("startIndex")
	cases := make([]model.Expr, len(terms))
	for i, term := range terms {
		cases[i] = matches(term)
	}
	r.add(model.Or(cases...))
}

// cell returns the entry of a matrix at two indexes, which it keeps in range.
func (r *reader) cell(rows [][]model.Expr, matrix, index *element) model.Expr {
	indexes := r.integers(index)
	r.sameLength(index, len(indexes), 2)
	row, column := minus(indexes[0], matrix.start("startRowIndex")), minus(indexes[1], matrix.start("startColIndex"))
	r.add(r.within(row, model.Range(0, int64(len(rows)-1))))
	r.add(r.within(column, model.Range(0, int64(len(rows[0])-1))))
	return model.Element(model.Add(model.Mul(model.Const(len(rows[0])), row), column), slices.Concat(rows...)...)
}

func (r *reader) channel(e *element) {
	lists := e.all("list")
	if len(lists) == 0 {
		lists = []*element{e}
	}
	first, last := lists[0], lists[len(lists)-1]
	x, y := r.integers(first), r.integers(last)
	switch value := e.optional("value"); {
	case len(lists) > 2 || len(lists) > 1 && value != nil:
		fail(e.line, "<channel> takes one or two lists, or one and a <value>")
	case value != nil:
		position := minus(r.integerTerm(value), first.start("startIndex"))
		r.add(r.within(position, model.Range(0, int64(len(x)-1))))
		for i, term := range x {
			r.add(model.Iff(model.Eq(term, model.Const(1)), model.Eq(r.again(position), model.Const(i))))
		}
	default:
		r.add(model.Inverse(allMinus(x, last.start("startIndex")), allMinus(y, first.start("startIndex"))))
	}
}

func (r *reader) circuit(e *element) {
	list := e.childOrSelf("list")
	successors := allMinus(r.integers(list), list.number("startIndex", e.start("startIndex"), math.MinInt32))
	visited := make([]model.Expr, len(successors))
	for node, next := range successors {
		visited[node] = model.Ne(next, model.Const(node))
	}
	r.add(model.Subcircuit(successors))
	if r.add(model.Or(visited...)); e.optional("size") != nil {
		r.add(model.Eq(model.Add(visited...), r.integerTerm(e.child("size"))))
	}
}
