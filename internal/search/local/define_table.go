package local

import (
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// maxSparseness is how many combinations of arguments a table may have for each tuple, to count as a function.
const maxSparseness = 3

// A listing gives the last column of a table by Σ strides·(the other columns) + offset.
type listing struct {
	keys, values []int64
	strides      []int64
	offset       int64
}

// asListing returns nil unless the last column is a function of the others, and listed nearly everywhere.
func asListing(tuples *model.Tuples) *listing {
	last, size, l := tuples.Arity()-1, int64(1), &listing{}
	for column := range last {
		span := model.Interval{Min: infinity, Max: -infinity}
		for row := range tuples.Len() {
			cell := tuples.At(row, column)
			span = model.Interval{Min: min(span.Min, cell), Max: max(span.Max, cell)}
		}
		l.strides, l.offset = append(l.strides, size), l.offset-size*span.Min
		if size = times(size, plus(width(span), 1)); span.Min == model.Any || size > int64(maxSparseness*tuples.Len()) {
			return nil
		}
	}
	l.keys, l.values = make([]int64, size), make([]int64, size)
	isListed := make([]bool, size)
	for key := range size {
		l.keys[key], l.values[key] = key, tuples.At(0, last)
	}
	for row := range tuples.Len() {
		key, value := l.offset, tuples.At(row, last)
		for column, stride := range l.strides {
			key += stride * tuples.At(row, column)
		}
		if isListed[key] || value == model.Any {
			return nil
		}
		isListed[key], l.values[key] = true, value
	}
	return l
}

// defineByTable computes the last term of a table that is a function. The table stays, for the gaps in it.
func (b *builder) defineByTable(t model.Table) {
	if t.Forbidden || len(t.Terms) < 2 || t.Tuples.Len() == 0 {
		return
	}
	v, isVar := t.Terms[len(t.Terms)-1].(model.Var)
	if !isVar || b.definitions[v.Index()].value != nil {
		return
	}
	l, isKnown := b.listings[t.Tuples]
	if !isKnown {
		l = asListing(t.Tuples)
		b.listings[t.Tuples] = l
	}
	if l == nil {
		return
	}
	key := simplify.Linear{Constant: l.offset}
	for column, stride := range l.strides {
		key.Terms = append(key.Terms, simplify.Term{Coefficient: stride, Atom: t.Terms[column]})
	}
	lookup := model.Lookup{Of: key.Expr(), Keys: l.keys, Values: l.values}
	b.definitions[v.Index()].value = &simplify.Linear{Terms: []simplify.Term{{Coefficient: 1, Atom: lookup}}}
}
