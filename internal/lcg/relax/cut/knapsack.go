package cut

// A knapsack is an inequality Σ coefficient·y ≤ limit over integers y ≥ 0,
// which is the form that rounding and lifting need.
type knapsack struct {
	checked
	terms []term
	limit int64
}

// A term's y is how far a column is from one of its bounds, or the slack of a row.
type term struct {
	coefficient int64
	value       float64 // y at the point
	norm        float64 // the length of y's normal, in terms of columns

	slackOf     *Row // nil for a column; the fields below are for columns only
	column      int32
	isFromUpper bool  // y is Upper - column, not column - Lower
	width       int64 // the most that y can be
}

// isInside reports whether the term is a column strictly between its bounds.
func (t *term) isInside() bool {
	return t.slackOf == nil && t.value > tolerance && t.value < float64(t.width)-tolerance
}

// complement measures a column from its other bound. Doing so twice restores
// the knapsack, unless it overflows.
func (k *knapsack) complement(t *term) {
	t.coefficient = -t.coefficient
	k.limit = k.addProduct(k.limit, t.coefficient, t.width)
	t.value = float64(t.width) - t.value
	t.isFromUpper = !t.isFromUpper
}

// loadKnapsack restates the aggregate with each column measured from its nearest bound.
func (s *Separator) loadKnapsack(p *Point) {
	a, k := &s.aggregate, &s.knapsack
	k.checked, k.terms, k.limit = a.checked, k.terms[:0], a.limit
	for _, column := range a.columns {
		coefficient := a.coefficients[column]
		bound, distance := p.nearestBound(column)
		k.limit = k.addProduct(k.limit, -coefficient, bound)
		if coefficient == 0 || p.width(column) <= 0 {
			continue
		}
		t := term{coefficient: coefficient, value: distance, norm: 1, column: column, width: p.width(column)}
		if bound == p.Upper[column] {
			t.coefficient, t.isFromUpper = -coefficient, true
		}
		k.terms = append(k.terms, t)
	}
	s.spend(6 * len(a.columns))
	for _, slack := range a.slacks {
		value, norm := p.measure(slack.row)
		k.terms = append(k.terms, term{coefficient: slack.coefficient, value: max(value, 0), norm: norm, slackOf: slack.row})
		s.spend(4 + len(slack.row.Columns))
	}
}

// startDraft begins a cut over the knapsack's terms.
func (s *Separator) startDraft(p *Point) {
	s.draft.reset(p)
	s.draft.checked = s.knapsack.checked
}

// draftTerm adds coefficient·y to the cut, with y written out in columns.
func (s *Separator) draftTerm(p *Point, t *term, coefficient int64) {
	d := &s.draft
	s.spend(2)
	switch {
	case coefficient == 0:
	case t.slackOf != nil:
		d.addRow(t.slackOf, -coefficient)
		s.spend(len(t.slackOf.Columns))
	case t.isFromUpper:
		d.addColumn(t.column, -coefficient)
		d.limit = d.addProduct(d.limit, -coefficient, p.Upper[t.column])
	default:
		d.addColumn(t.column, coefficient)
		d.limit = d.addProduct(d.limit, coefficient, p.Lower[t.column])
	}
}
