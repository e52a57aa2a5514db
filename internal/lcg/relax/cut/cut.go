// Package cut finds cutting planes: inequalities that every integer solution
// satisfies, and a given fractional point does not.
//
// Floats only suggest: which rows to add up, which bound to measure a column
// from, which divisor to round by. The cut itself is derived in integers, and
// dropped if any step overflows. So garbage in the floats costs strength, never truth.
//
// Each kind of cut has a file. All of them write their cut into one exact sum
// (sum.go), tidy it (tidy.go) and leave it in the pool (pool.go), from which
// [Separator.Take] picks. Those that round first measure each column from one
// of its bounds (knapsack.go), and share a rounding function (mir.go).
package cut

import (
	"iter"
	"math"
)

// A Row says that Σ Coefficients[i]·Columns[i] ≤ Limit. Its columns are distinct.
type Row struct {
	Columns      []int32
	Coefficients []int64
	Limit        int64
}

// A Point is a fractional solution to cut off, by column. Its bounds lie within
// ±2^60 and hold in every solution: cuts rely on them, and outlive the call.
type Point struct {
	Lower, Upper []int64
	Values       []float64
}

// A Kind names the separator that found a cut.
type Kind uint8

// The kinds of cut.
const (
	Gomory Kind = iota
	Rounding
	Cover
	Clique
	ZeroHalf
	Subtour

	// Kinds is their number.
	Kinds = iota
)

func (k Kind) String() string {
	return [Kinds]string{"gomory", "rounding", "cover", "clique", "zero-half", "subtour"}[k]
}

// A Cut is a row that holds in every integer solution. It has at least one
// column, in increasing order, and none that is fixed. Its coefficients are
// coprime and at most 2^24, and Σ|coefficient|·max|bound| is below 2^60.
type Cut struct {
	Row
	Kind Kind
}

// A Weighted is a row with its multiplier, which may have either sign.
// Only [Separator.Gomory] reads the multiplier.
type Weighted struct {
	Row        *Row
	IsEquation bool // Σ = Limit
	Weight     float64
}

// A Literal is a 0/1 column, or 1 minus it.
type Literal struct {
	Column    int32
	IsNegated bool
}

// A Separator finds cuts for one model, and keeps them until they are taken.
// It holds on to none of its arguments. The zero value is ready to use.
type Separator struct {
	ticks int64

	pool          []pooled
	pooledEntries int

	aggregate aggregate // the rows being added up
	knapsack  knapsack  // their sum, measured from bounds
	draft     sum       // the cut being written
	entries   []entry   // the cut being tidied
}

// Ticks returns the work done so far. A tick is about 5 ns.
func (s *Separator) Ticks() int64 { return s.ticks }

const (
	// tolerance is how far apart two floats may be and still count as equal.
	tolerance = 1e-6

	// A call may spend baseTicks, and ticksPerEntry for each entry of its input.
	// More would find more cuts in large models, and delay the search.
	baseTicks     = 1 << 20
	ticksPerEntry = 32

	// ticksPerSorted is the cost of sorting, for each element.
	ticksPerSorted = 12
)

// deadline returns the tick at which a call with so many entries should stop.
func (s *Separator) deadline(entries int) int64 {
	return s.ticks + baseTicks + ticksPerEntry*int64(entries)
}

func (s *Separator) spend(ticks int) { s.ticks += int64(ticks) }

// rotated yields 0 to n-1 from an arbitrary start, so that calls that run out
// of time do not all neglect the same rows.
func rotated(n int, seed int64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range n {
			if !yield(int((seed + int64(i)) % int64(n))) {
				return
			}
		}
	}
}

// value returns a column's value, forced to be a number within its bounds.
func (p *Point) value(column int32) float64 {
	value, lower, upper := p.Values[column], float64(p.Lower[column]), float64(p.Upper[column])
	switch {
	case value > upper:
		return upper
	case value > lower:
		return value
	}
	return lower
}

func (p *Point) truth(l Literal) float64 {
	if l.IsNegated {
		return 1 - p.value(l.Column)
	}
	return p.value(l.Column)
}

func (p *Point) width(column int32) int64 { return p.Upper[column] - p.Lower[column] }

// nearestBound returns the bound that a column is closest to, and how far away it is.
func (p *Point) nearestBound(column int32) (bound int64, distance float64) {
	value := p.value(column)
	above, below := value-float64(p.Lower[column]), float64(p.Upper[column])-value
	if below < above {
		return p.Upper[column], below
	}
	return p.Lower[column], above
}

func (p *Point) distance(column int32) float64 {
	_, distance := p.nearestBound(column)
	return distance
}

// measure returns a row's slack at the point, and the length of its normal.
func (p *Point) measure(row *Row) (slack, norm float64) {
	slack = float64(row.Limit)
	for i, column := range row.Columns {
		a := float64(row.Coefficients[i])
		slack -= a * p.value(column)
		norm += a * a
	}
	return slack, math.Sqrt(norm)
}

// isInside reports whether some column of the row is strictly between its bounds.
func (p *Point) isInside(row *Row) bool {
	for _, column := range row.Columns {
		if p.distance(column) > tolerance {
			return true
		}
	}
	return false
}

func countEntries(rows []Weighted) int {
	count := len(rows)
	for _, w := range rows {
		count += len(w.Row.Columns)
	}
	return count
}
