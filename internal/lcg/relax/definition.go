package relax

import "slices"

// A definition is an equation that gives a column its value from literals, whose bounds imply its
// own. So the simplex needs no bounds for it, and a cost on it acts as costs on the literals. While
// no other row there has it, the simplex needs neither the column nor the equation.
type definition struct {
	*row
	column      int32
	coefficient int64
}

// define says that the first term follows from the others, as they add up to the value.
func (s *sheet) define(terms []view, value int64) {
	if r := s.equation(terms, value); r != nil && !s.e.IsFixed(terms[0]) {
		base := terms[0].Base()
		s.noteDefinition(r, s.column(base))
	}
}

func (s *sheet) noteDefinition(r *row, column int32) {
	if i := slices.Index(r.Columns, column); i >= 0 {
		s.definitions = append(s.definitions, definition{r, column, r.Coefficients[i]})
	}
}

// deriveValues sets the defined columns that are outside the simplex. One that depends on a later
// one may come out wrong, and its equation then enters like any violated row.
func (p *program) deriveValues() {
	for _, d := range p.definitions {
		if p.places[d.column] == absent {
			p.e.Spend(int64(len(d.Columns)) / 2)
			p.values[d.column] += (float64(d.Limit) - p.activity(d.row)) / float64(d.coefficient)
		}
	}
}

// activateDefinitions brings in those of some columns.
func (p *program) activateDefinitions(columns []int32) {
	for _, column := range columns {
		if r := p.definers[column]; r != nil && r.place == absent {
			p.activate(r)
		}
	}
}
