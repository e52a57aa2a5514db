package cut

import (
	"cmp"
	"slices"
)

const (
	// maxCoefficient keeps the simplex stable, and leaves room to add cuts up exactly.
	maxCoefficient = 1 << 24

	// shrunkCoefficient is what larger coefficients are divided down to.
	// Less would lose more of the cut to rounding.
	shrunkCoefficient = 1 << 20

	// maxActivity bounds Σ|coefficient|·max|bound|, so that propagating a cut cannot overflow.
	maxActivity = 1 << 60
)

type entry struct {
	column      int32
	coefficient int64
}

// A tidier strengthens an inequality Σ ≤ limit, and makes its numbers small.
type tidier struct {
	checked
	p       *Point
	entries []entry
	limit   int64
}

// tidy turns the draft into a row as [Cut] describes it. It fails if the
// draft has overflowed, is too large, or is not violated enough.
func (s *Separator) tidy(p *Point) (Row, bool) {
	d := &s.draft
	s.spend(4 + 6*len(d.columns))
	t := tidier{checked: d.checked, p: p, entries: s.entries[:0], limit: d.limit}
	for _, column := range d.columns {
		if a := d.coefficients[column]; p.width(column) == 0 {
			t.limit = t.addProduct(t.limit, -a, p.Lower[column])
		} else if a != 0 {
			t.entries = append(t.entries, entry{column, a})
		}
	}
	s.entries = t.entries
	t.tighten()
	if largest := t.largest(); largest > maxCoefficient {
		t.divideBy(largest/shrunkCoefficient + 1)
		t.tighten()
	}
	if t.hasOverflowed || len(t.entries) == 0 || !t.isViolated() || !t.isSmall() {
		return Row{}, false
	}
	s.spend(20 + ticksPerSorted*len(t.entries))
	slices.SortFunc(t.entries, func(a, b entry) int { return cmp.Compare(a.column, b.column) })
	row := Row{make([]int32, len(t.entries)), make([]int64, len(t.entries)), t.limit}
	for i, e := range t.entries {
		row.Columns[i], row.Coefficients[i] = e.column, e.coefficient
	}
	return row, true
}

// tighten caps each coefficient at the most by which the sum can exceed its limit:
// one step of such a column satisfies the row either way.
func (t *tidier) tighten() {
	t.divideByGCD()
	excess := t.add(t.maximum(), -t.limit)
	if excess <= 0 {
		t.entries = nil // It always holds.
		return
	}
	for i, e := range t.entries {
		t.entries[i].coefficient = min(max(e.coefficient, -excess), excess)
	}
	t.limit = t.add(t.maximum(), -excess)
	t.divideByGCD()
}

func (t *tidier) maximum() int64 {
	total := int64(0)
	for _, e := range t.entries {
		bound := t.p.Upper[e.column]
		if e.coefficient < 0 {
			bound = t.p.Lower[e.column]
		}
		total = t.addProduct(total, e.coefficient, bound)
	}
	return total
}

func (t *tidier) divideByGCD() {
	common := int64(0)
	for i := 0; i < len(t.entries) && common != 1; i++ {
		common = gcd(t.entries[i].coefficient, common)
	}
	if common > 1 {
		t.divideBy(common)
	}
}

// divideBy is Chvátal's rounding. It rounds each coefficient in the direction
// that loses nothing where the column is at its nearest bound.
func (t *tidier) divideBy(divisor int64) {
	kept := t.entries[:0]
	for _, e := range t.entries {
		quotient, remainder := divide(e.coefficient, divisor)
		bound, _ := t.p.nearestBound(e.column)
		if remainder != 0 && bound == t.p.Upper[e.column] {
			quotient, remainder = quotient+1, remainder-divisor
		}
		t.limit = t.addProduct(t.limit, -remainder, bound)
		if quotient != 0 {
			kept = append(kept, entry{e.column, quotient})
		}
	}
	t.entries = kept
	t.limit, _ = divide(t.limit, divisor)
}

func (t *tidier) largest() int64 {
	largest := int64(0)
	for _, e := range t.entries {
		largest = max(largest, abs(e.coefficient))
	}
	return largest
}

func (t *tidier) isViolated() bool {
	violation, squares := -float64(t.limit), 0.0
	for _, e := range t.entries {
		a := float64(e.coefficient)
		violation += a * t.p.value(e.column)
		squares += a * a
	}
	return violation > 0 && violation*violation >= minEfficacy*minEfficacy*squares
}

func (t *tidier) isSmall() bool {
	var c checked
	activity := int64(0)
	for _, e := range t.entries {
		activity = c.addProduct(activity, abs(e.coefficient), max(abs(t.p.Lower[e.column]), abs(t.p.Upper[e.column])))
	}
	return !c.hasOverflowed && max(activity, abs(t.limit)) < maxActivity
}
