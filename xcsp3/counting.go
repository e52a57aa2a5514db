package xcsp3

import "github.com/starfold/starfold/model"

// weighted multiplies the terms by those of coefficients, unless that is nil.
func (r *reader) weighted(terms []model.Expr, coefficients *element) []model.Expr {
	if coefficients == nil {
		return terms
	}
	products := make([]model.Expr, len(terms))
	for i, coefficient := range r.alongside(coefficients, terms) {
		r.charge(r.line, callBytes)
		products[i] = model.Mul(coefficient, terms[i])
	}
	return products
}

func (r *reader) sum(e *element) {
	r.require(model.Add(r.weighted(r.integers(e.child("list")), e.optional("coeffs"))...), e)
}

func (r *reader) count(e *element) {
	terms, values := r.terms(e.child("list")), r.values(e.child("values"))
	for range terms {
		r.again(model.Add(values...))
	}
	r.require(model.Count(terms, values...), e)
}

func (r *reader) nValues(e *element) {
	lists := r.lists(e)
	if len(lists) > 1 {
		r.require(r.distinctLists(lists, r.exemptLists(e, len(lists[0]))), e)
		return
	}
	r.require(distinctExcept(lists[0], r.exceptions(e)), e)
}

func (r *reader) cardinality(e *element) {
	list := e.child("values")
	values, isClosed := r.values(list), list.flag("closed", false)
	count := func(terms, least, most []model.Expr, occurs *element) {
		r.requireIntegers(occurs, least)
		r.sameLength(occurs, len(least), len(values))
		r.add(model.Cardinality(terms, values, least, most))
		for i := 0; isClosed && i < len(terms); i++ {
			r.add(asConstraint(r.again(model.In(terms[i], values...))))
		}
	}
	matrix := e.optional("matrix")
	if matrix == nil {
		least, most := r.textOf(e.child("occurs")).ranges()
		count(r.terms(e.child("list")), least, most, e.child("occurs"))
		return
	}
	lines := r.matrix(matrix)
	for _, occurs := range [2]*element{e.child("rowOccurs"), e.child("colOccurs")} {
		counts := r.matrix(occurs)
		r.sameLength(occurs, len(counts), len(lines))
		for i, line := range lines {
			count(line, counts[i], counts[i], occurs)
		}
		lines = transposed(lines)
	}
}

// ranges reads a list of terms and ranges. A term is both its ends.
func (c *cursor) ranges() (least, most []model.Expr) {
	for c.more() {
		least = c.appendTerms(least)
		if most = append(most, least[len(most):]...); len(most) > 0 && c.accept("..") {
			hi, times := c.repeatedInteger()
			least = c.repeat(least, least[len(least)-1], times-1)
			most = c.repeat(most[:len(most)-1], model.Const(hi), times)
		}
	}
	return least, most
}

func (r *reader) knapsack(e *element) {
	terms, conditions := r.integers(e.child("list")), e.all("condition")
	weight, profit := model.Add(r.weighted(terms, e.child("weights"))...), model.Add(r.weighted(terms, e.child("profits"))...)
	switch limit := e.optional("limit"); {
	case limit != nil && len(conditions) == 1:
		r.add(r.test(weight, r.limit(limit)))
	case limit == nil && len(conditions) == 2:
		r.add(r.test(weight, r.condition(conditions[0])))
	default:
		fail(e.line, "<knapsack> takes one <condition> for its weights and one for its profits")
	}
	r.add(r.test(profit, r.condition(conditions[len(conditions)-1])))
}

// limit reads a condition, or the most that is allowed.
func (r *reader) limit(e *element) condition {
	if r.textOf(e).peek() == '(' {
		return r.condition(e)
	}
	return condition{operator: "le", operand: r.integerTerm(e)}
}

// flow says that what leaves each node, less what enters it, is its balance.
func (r *reader) flow(e *element) {
	flows, balances, arcs := r.integers(e.child("list")), r.integers(e.child("balance")), e.child("arcs")
	ends, net := r.matrix(arcs), make([][]model.Expr, len(balances))
	r.sameLength(arcs, len(ends), len(flows))
	r.sameLength(arcs, len(ends[0]), 2)
	for i, flow := range flows {
		for side, node := range r.constants(arcs, ends[i]) {
			if node < 0 || node >= int64(len(net)) {
				fail(r.lineFor(arcs), "an arc has the node %d, but <balance> has those from 0 to %d", node, len(net)-1)
			}
			net[node] = append(net[node], r.again(model.Mul(model.Const(1-2*side), flow)))
		}
	}
	for node, balance := range balances {
		r.add(model.Eq(model.Add(net[node]...), balance))
	}
	if weights := e.optional("weights"); weights != nil {
		r.require(model.Add(r.weighted(flows, weights)...), e)
	}
}
