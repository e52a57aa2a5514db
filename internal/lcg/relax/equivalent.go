package relax

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg/relax/cut"
)

// equivalents is a union-find over the columns that are literals. It has what each is equal to.
type equivalents []cut.Literal

func (q equivalents) find(column int32) cut.Literal {
	l := cut.Literal{Column: column}
	for q[l.Column].Column != l.Column {
		next := q[l.Column]
		l = cut.Literal{Column: next.Column, IsNegated: l.IsNegated != next.IsNegated}
	}
	q[column] = l
	return l
}

// join reports whether the two were apart.
func (q equivalents) join(x, y int32, areOpposite bool) bool {
	a, b := q.find(x), q.find(y)
	if a.Column != b.Column {
		q[max(a.Column, b.Column)] = cut.Literal{Column: min(a.Column, b.Column), IsNegated: areOpposite != (a.IsNegated != b.IsNegated)}
	}
	return a.Column != b.Column
}

// mergeEquivalents writes all rows in one literal of each set that are equal or opposite, and
// defines the others by it. Channels between two views of a model are then no rows at all.
func (s *sheet) mergeEquivalents() {
	q, isMerged := make(equivalents, len(s.columns)), make([]bool, len(s.columns))
	for column := range q {
		q[column].Column = int32(column)
	}
	for _, r := range s.rows {
		if s.isEquivalence(r) && q.join(r.Columns[0], r.Columns[1], r.Limit == 1) {
			isMerged[r.Columns[0]], isMerged[r.Columns[1]] = true, true
		}
	}
	if !slices.Contains(isMerged, true) {
		return
	}
	rows, definitions, rewritten := s.rows, s.definitions, map[*row]*row{}
	s.rows, s.definitions, s.byTerms, s.entries = nil, nil, map[string]*row{}, 0
	for _, r := range rows {
		if s.isStopped() {
			return
		}
		if r.least != noLeast {
			rewritten[r] = s.rewrite(r, q, -1, -r.least)
		}
		if r.Limit != noLimit {
			rewritten[r] = s.rewrite(r, q, 1, r.Limit)
		}
	}
	for _, d := range definitions {
		if r := rewritten[d.row]; r != nil && r.isEquation() && !isMerged[d.column] {
			s.noteDefinition(r, d.column)
		}
	}
	for column, v := range s.columns {
		if l := q.find(int32(column)); l.IsNegated {
			s.define([]view{v, s.columns[l.Column]}, 1)
		} else if l.Column != int32(column) {
			s.define([]view{v, s.columns[l.Column].Neg()}, 0)
		}
	}
}

// isEquivalence holds for x − y = 0 and x + y = 1 on literals.
func (s *sheet) isEquivalence(r *row) bool {
	if len(r.Columns) != 2 || !r.isEquation() || r.Coefficients[0] != 1 {
		return false
	}
	_, isFirstLiteral := s.columns[r.Columns[0]].Literal()
	_, isSecondLiteral := s.columns[r.Columns[1]].Literal()
	return isFirstLiteral && isSecondLiteral && (r.Coefficients[1] == -1 && r.Limit == 0 || r.Coefficients[1] == 1 && r.Limit == 1)
}

// rewrite adds that sign times the terms of a row is at most the limit.
func (s *sheet) rewrite(r *row, q equivalents, sign, limit int64) *row {
	s.terms = s.terms[:0]
	for i, column := range r.Columns {
		l, coefficient := q.find(column), sign*r.Coefficients[i]
		if l.IsNegated {
			coefficient, limit = -coefficient, limit-coefficient
		}
		s.terms = append(s.terms, term{l.Column, coefficient})
	}
	return s.finishRow(limit)
}
