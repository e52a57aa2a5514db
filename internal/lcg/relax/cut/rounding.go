package cut

import (
	"cmp"
	"slices"
)

const (
	// maxEliminations is how many columns may be eliminated from a starting row.
	// Longer chains reach across more of a network, and give denser cuts.
	maxEliminations = 5

	// maxPivots is how many rows are remembered for eliminating one column.
	maxPivots = 4

	// maxRoundingSlack is how far from the point a row may be and count as tight.
	maxRoundingSlack = 0.1
)

// Rounding looks for mixed-integer rounding cuts from single tight rows, and from
// short sums of them that cancel the columns furthest from their bounds
// (Marchand and Wolsey, "Aggregation and mixed integer rounding to solve MIPs").
// With rows such as x ≤ M·y these include flow covers.
func (s *Separator) Rounding(p *Point, rows []Weighted) {
	entries := countEntries(rows)
	deadline := s.deadline(entries)
	s.spend(6 * entries)
	t := findTightRows(p, rows)
	for start := range rotated(len(t.rows), s.ticks) {
		if s.ticks > deadline {
			return
		}
		if row := &t.rows[start]; p.isInside(row.Row) {
			s.roundFrom(p, t, row)
		}
	}
}

type tightRow struct {
	Weighted
	slack  float64
	usedBy *tightRow // the last starting row that this one was added to
}

// A pivot is a row that can eliminate a column, with the column's coefficient in it.
type pivot struct {
	*tightRow
	coefficient int64
}

type tightRows struct {
	rows           []tightRow // shortest first
	pivots         map[int32][]pivot
	variableBounds map[int32]pivot // rows that bound a column by a multiple of a narrower one
}

func findTightRows(p *Point, rows []Weighted) *tightRows {
	t := &tightRows{pivots: map[int32][]pivot{}, variableBounds: map[int32]pivot{}}
	for _, w := range rows {
		slack, norm := p.measure(w.Row)
		if slack <= maxRoundingSlack*norm && (p.isInside(w.Row) || isSwitchedOn(p, w.Row)) {
			t.rows = append(t.rows, tightRow{Weighted: w, slack: slack})
		}
	}
	slices.SortStableFunc(t.rows, func(a, b tightRow) int { return cmp.Compare(len(a.Row.Columns), len(b.Row.Columns)) })
	for i := range t.rows {
		t.index(p, &t.rows[i])
	}
	return t
}

// isSwitchedOn reports whether a row may be x ≤ M·y with y = 1. A flow cover
// is stronger for using it, even if x is at its own bound too.
func isSwitchedOn(p *Point, row *Row) bool {
	isRaised := func(column int32) bool { return p.value(column) > float64(p.Lower[column])+tolerance }
	return len(row.Columns) == 2 && isRaised(row.Columns[0]) && isRaised(row.Columns[1])
}

func (t *tightRows) index(p *Point, r *tightRow) {
	columns := r.Row.Columns
	for i, column := range columns {
		a, distance := r.Row.Coefficients[i], p.distance(column)
		// Eliminating trades the column for the row's slack, which must not be looser.
		if a == 0 || r.slack > float64(abs(a))*distance+tolerance {
			continue
		}
		if len(columns) == 2 && abs(a) == 1 && p.width(column) > p.width(columns[1-i]) {
			if known, ok := t.variableBounds[column]; !ok || r.slack < known.slack {
				t.variableBounds[column] = pivot{r, a}
			}
		} else if distance > tolerance && len(t.pivots[column]) < maxPivots {
			t.pivots[column] = append(t.pivots[column], pivot{r, a})
		}
	}
}

// roundFrom adds rows to a starting row until their sum gives a cut.
func (s *Separator) roundFrom(p *Point, t *tightRows, start *tightRow) {
	s.aggregate.reset(p)
	s.aggregate.include(start.Weighted, 1)
	start.usedBy = start
	for eliminated := 0; ; eliminated++ {
		isCut := s.roundAggregate(p)
		if s.substituteVariableBounds(t, start) {
			isCut = s.roundAggregate(p) || isCut
		}
		if isCut || eliminated == maxEliminations || !s.eliminateLoosest(p, t, start) {
			return
		}
	}
}

func (s *Separator) roundAggregate(p *Point) bool {
	s.loadKnapsack(p)
	return !s.knapsack.hasOverflowed && s.offerRounded(p, s.bestRounding(), Rounding)
}

// substituteVariableBounds replaces each x that has a tight row x ≤ M·y by M·y
// less that row's slack, and reports whether there was any.
func (s *Separator) substituteVariableBounds(t *tightRows, start *tightRow) bool {
	a := &s.aggregate
	s.spend(3 * len(a.columns))
	hasChanged := false
	for _, column := range a.columns {
		bound, ok := t.variableBounds[column]
		if ok && a.coefficients[column] != 0 && bound.usedBy != start {
			a.eliminate(column, bound.Weighted, bound.coefficient)
			bound.usedBy, hasChanged = start, true
		}
	}
	return hasChanged
}

// eliminateLoosest cancels the column that is furthest from its bounds, among
// those that are in an unused row, and reports whether there was one.
func (s *Separator) eliminateLoosest(p *Point, t *tightRows, start *tightRow) bool {
	a := &s.aggregate
	s.spend(3 * len(a.columns))
	var best pivot
	loosest, furthest := int32(0), tolerance
	for _, column := range a.columns {
		distance := p.distance(column)
		if a.coefficients[column] == 0 || distance <= furthest {
			continue
		}
		pivots := t.pivots[column]
		if i := slices.IndexFunc(pivots, func(r pivot) bool { return r.usedBy != start }); i >= 0 {
			best, loosest, furthest = pivots[i], column, distance
		}
	}
	if best.tightRow == nil {
		return false
	}
	best.usedBy = start
	a.eliminate(loosest, best.Weighted, best.coefficient)
	return !a.hasOverflowed
}
