package model

// WeightedSum returns the sum of the terms, each times its weight.
func WeightedSum[T Expr](terms []T, weights []int64) Call {
	if len(terms) != len(weights) {
		return call(opMismatch)
	}
	products := make([]Expr, len(terms))
	for i, term := range terms {
		products[i] = call(OpMul, Const(weights[i]), term)
	}
	return Call{OpAdd, products}
}

// Sum returns the sum of the terms.
func Sum[T Expr](terms []T) Call { return Call{OpAdd, Exprs(terms)} }

// Count returns how many of the terms equal one of the values.
func Count[T Expr](terms []T, values ...Expr) Call {
	tests := make([]Expr, len(terms))
	for i, term := range terms {
		tests[i] = In(term, values...)
	}
	return Call{OpAdd, tests}
}

// Ordered says that a relation such as [Lt] or [Eq] holds from each term to the
// next.
func Ordered[T Expr](terms []T, relation func(x, y Expr) Call) Call {
	if relation == nil {
		return call(opNoRelation)
	}
	var links []Expr
	for i := 1; i < len(terms); i++ {
		links = append(links, relation(terms[i-1], terms[i]))
	}
	return Call{OpAnd, links}
}
