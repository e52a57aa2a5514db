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
	terms, values := r.terms(e.child("list")), r.terms(e.child("values"))
	for range terms {
		r.again(model.Add(values...))
	}
	r.require(model.Count(terms, values...), e)
}

func (r *reader) nValues(e *element) {
	lists := r.lists(e)
	if len(lists) > 1 {
		refuse(e.line, "<nValues> on several lists")
	}
	r.require(distinctExcept(lists[0], r.exceptions(e)), e)
}

func (r *reader) cardinality(e *element) {
	if e.optional("matrix") != nil {
		refuse(e.line, "<cardinality> on a matrix")
	}
	terms, list, occurs := r.terms(e.child("list")), e.child("values"), e.child("occurs")
	values := r.terms(list)
	least, most := r.textOf(occurs).ranges()
	r.requireIntegers(occurs, least)
	r.sameLength(occurs, len(least), len(values))
	if r.add(model.Cardinality(terms, values, least, most)); list.flag("closed", false) {
		for _, term := range terms {
			r.add(asConstraint(r.again(model.In(term, values...))))
		}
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
		r.add(model.Le(weight, r.integerTerm(limit)))
	case limit == nil && len(conditions) == 2:
		r.add(r.test(weight, r.condition(conditions[0])))
	default:
		fail(e.line, "<knapsack> takes one <condition> for its weights and one for its profits")
	}
	r.add(r.test(profit, r.condition(conditions[len(conditions)-1])))
}
