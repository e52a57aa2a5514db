package flat

import (
	"slices"

	"github.com/starfold/starfold/model"
)

func (w *writer) table(t model.Table) {
	terms := mapped(t.Terms, w.definedTerm)
	rows := rowsWithin(t.Tuples, terms)
	cells := slices.Concat(rows...)
	switch {
	case t.Forbidden:
		for _, row := range rows {
			w.require(mapped(w.matches(terms, row), w.not)...)
		}
	case w.dialect.table != "" && len(cells) > 0 && !slices.Contains(cells, model.Any):
		w.post(w.dialect.table, w.list(terms), w.numbers(cells))
	default:
		w.require(mapped(rows, func(row []int64) literal { return w.and(w.matches(terms, row)...) })...)
	}
}

// rowsWithin leaves out the rows that the bounds of the terms rule out.
func rowsWithin(tuples *model.Tuples, terms []term) (rows [][]int64) {
	for r := range tuples.Len() {
		row, fits := tuples.Rows(nil, r, r+1), true
		for i, cell := range row {
			fits = fits && (cell == model.Any || terms[i].Min <= cell && cell <= terms[i].Max)
		}
		if fits {
			rows = append(rows, row)
		}
	}
	return rows
}

func (w *writer) matches(terms []term, row []int64) (equalities []literal) {
	for i, cell := range row {
		if cell != model.Any {
			equalities = append(equalities, w.equal(terms[i], constant(cell)))
		}
	}
	return equalities
}
