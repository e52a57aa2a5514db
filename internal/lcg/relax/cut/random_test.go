package cut

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// A problem is small enough to list all its solutions.
type problem struct {
	*rand.Rand
	point     Point
	rows      []Weighted
	solutions [][]int64
}

// A regime is a way to make a problem's numbers awkward.
type regime struct {
	name        string
	offset      int64 // bounds lie up to this far from zero
	coefficient int64
	hasGarbage  bool
	isWide      bool // some bounds are then widened to ±2^60
	leastCuts   int
}

var regimes = []regime{
	{name: "small", offset: 3, coefficient: 9, leastCuts: 500},
	{name: "garbage", offset: 3, coefficient: 9, hasGarbage: true, leastCuts: 200},
	{name: "large coefficients", offset: 3, coefficient: 1 << 34, leastCuts: 50},
	{name: "huge coefficients", offset: 1, coefficient: 1 << 59, hasGarbage: true, leastCuts: 5},
	{name: "far bounds", offset: 1 << 44, coefficient: 1 << 12, leastCuts: 50},
	{name: "farthest bounds", offset: 1<<60 - 4, coefficient: 3, hasGarbage: true, leastCuts: 5},
	{name: "wide bounds", offset: 3, coefficient: 9, isWide: true, leastCuts: 50},
}

func (q *problem) between(low, high int64) int64 { return low + q.Int64N(high-low+1) }

func (q *problem) garbage() float64 {
	return []float64{math.NaN(), math.Inf(1), math.Inf(-1), 1e300, -1e19, 1 << 56, 1e-300, q.NormFloat64()}[q.IntN(8)]
}

func (q *problem) spoil() {
	for i := range q.point.Values {
		if q.IntN(4) == 0 {
			q.point.Values[i] = q.garbage()
		}
	}
	for i := range q.rows {
		if q.IntN(4) == 0 {
			q.rows[i].Weight = q.garbage()
		}
	}
}

// compare returns the sign of Σ - Limit, without relying on the arithmetic under test.
func compare(row *Row, x []int64) int {
	var total, a, b big.Int
	for i, column := range row.Columns {
		total.Add(&total, a.Mul(a.SetInt64(row.Coefficients[i]), b.SetInt64(x[column])))
	}
	return total.Cmp(a.SetInt64(row.Limit))
}

func (q *problem) listSolutions(x []int64) {
	if column := len(x); column < len(q.point.Lower) {
		for value := q.point.Lower[column]; value <= q.point.Upper[column]; value++ {
			q.listSolutions(append(x, value))
		}
		return
	}
	for _, w := range q.rows {
		if sign := compare(w.Row, x); sign > 0 || w.IsEquation && sign != 0 {
			return
		}
	}
	q.solutions = append(q.solutions, slices.Clone(x))
}

// linearProblem has rows that are nearly tight at its point.
func linearProblem(random *rand.Rand, r regime) *problem {
	q := &problem{Rand: random}
	p := &q.point
	var quarters []int64 // how far each value is above its lower bound
	for range q.between(2, 5) {
		lower, width := q.between(-r.offset, r.offset)>>(q.IntN(2)*q.IntN(8)), []int64{0, 1, 1, 1, 2, 4}[q.IntN(6)]
		above := min(max(q.between(-1, 4*width+1), 0), 4*width)
		p.Lower, p.Upper = append(p.Lower, lower), append(p.Upper, lower+width)
		p.Values, quarters = append(p.Values, float64(lower)+float64(above)/4), append(quarters, above)
	}
	for range q.between(1, 4) {
		row := &Row{}
		for _, column := range q.Perm(len(p.Lower))[:q.between(2, int64(len(p.Lower)))] {
			a := q.between(-r.coefficient, r.coefficient)
			if q.IntN(4) == 0 {
				a = q.between(-1, 1)
			}
			row.Columns, row.Coefficients = append(row.Columns, int32(column)), append(row.Coefficients, a)
			row.Limit += a*p.Lower[column] + (a*quarters[column]+2)>>2 // Wrapping around gives a row too.
		}
		weight := float64(q.between(-6, 6)) / float64(q.between(1, 12))
		if q.IntN(3) == 0 {
			weight = q.NormFloat64()
		}
		q.rows = append(q.rows, Weighted{row, q.IntN(8) == 0, weight})
	}
	q.listSolutions(nil)
	if r.isWide {
		q.widen(int32(q.IntN(len(p.Lower))))
	}
	return q
}

// widen moves one of a column's bounds into a row, which keeps the solutions.
func (q *problem) widen(column int32) {
	row := &Row{[]int32{column}, []int64{1}, q.point.Upper[column]}
	if q.IntN(2) == 0 {
		q.point.Upper[column] = 1 << q.between(50, 60)
	} else {
		row.Coefficients[0], row.Limit = -1, -q.point.Lower[column]
		q.point.Lower[column] = -1 << q.between(50, 60)
	}
	q.rows = append(q.rows, Weighted{Row: row})
}

// check holds every cut in the pool to the promises of Cut, and counts them.
func (q *problem) check(t *testing.T, s *Separator) int {
	t.Helper()
	var cuts []Cut
	for _, c := range s.pool {
		cuts = append(cuts, c.Cut)
	}
	count := len(cuts)
	for _, c := range append(cuts, s.Take(&q.point, 100)...) {
		for _, x := range q.solutions {
			if compare(&c.Row, x) > 0 {
				t.Fatalf("%+v cuts off the solution %v at %+v", c, x, q.point)
			}
		}
		common, activity := int64(0), 0.0
		for i, column := range c.Columns {
			a, lower, upper := c.Coefficients[i], q.point.Lower[column], q.point.Upper[column]
			if a == 0 || abs(a) > 1<<24 || lower == upper || i > 0 && c.Columns[i-1] >= column {
				t.Fatalf("%+v has a bad entry %d at %+v", c, i, q.point)
			}
			common = gcd(common, a)
			activity += float64(abs(a)) * float64(max(-lower, upper))
		}
		if common != 1 || activity > 1<<60 {
			t.Fatalf("%+v has gcd %d and activity %g", c, common, activity)
		}
	}
	if len(q.solutions) == 0 {
		return 0
	}
	return count
}

func TestLinearCutsKeepEverySolution(t *testing.T) {
	separators := map[Kind]func(*Separator, *Point, []Weighted){
		Gomory: (*Separator).Gomory, Rounding: (*Separator).Rounding,
		Cover: (*Separator).Covers, ZeroHalf: (*Separator).ZeroHalf,
	}
	for i, r := range regimes {
		t.Run(r.name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, uint64(i)))
			var counts [Kinds]int
			var s Separator
			for range 6000 {
				q := linearProblem(random, r)
				if r.hasGarbage {
					q.spoil()
				}
				for kind, separate := range separators {
					s.setPool(s.pool[:0])
					s.ticks = 0
					separate(&s, &q.point, q.rows)
					counts[kind] += q.check(t, &s)
				}
			}
			t.Log(counts)
			for kind := range separators {
				if counts[kind] < r.leastCuts {
					t.Errorf("%d %v cuts, want at least %d", counts[kind], kind, r.leastCuts)
				}
			}
		})
	}
}

// binaryProblem has 0/1 columns, a few of them fixed, and no rows yet.
func binaryProblem(random *rand.Rand, columns int) *problem {
	q := &problem{Rand: random, point: binaryPoint(make([]float64, columns)...)}
	for i := range columns {
		q.point.Values[i] = float64(max(q.between(-3, 4), 0)) / 4
		if q.IntN(30) == 0 {
			q.point.Lower[i] = q.between(0, 1)
			q.point.Upper[i] = q.point.Lower[i]
		}
	}
	if q.IntN(4) == 0 {
		q.spoil()
	}
	return q
}

func holds(l Literal, x []int64) bool { return (x[l.Column] == 1) != l.IsNegated }

func TestCliquesKeepEverySolution(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	count := 0
	for range 3000 {
		q := binaryProblem(random, 7)
		q.listSolutions(nil)
		var g Conflicts
		for range q.between(1, 10) {
			set := make([]Literal, q.between(1, 3))
			for i := range set {
				set[i] = Literal{q.Int32N(7), q.IntN(5) == 0}
			}
			g.Add(set)
			q.solutions = slices.DeleteFunc(q.solutions, func(x []int64) bool {
				return len(slices.DeleteFunc(slices.Clone(set), func(l Literal) bool { return !holds(l, x) })) > 1
			})
		}
		var s Separator
		s.Cliques(&q.point, &g)
		count += q.check(t, &s)
	}
	if count < 500 {
		t.Errorf("only %d cuts", count)
	}
}

// listCircuits tries each arc out of each node in turn. Arc i has column i.
func (q *problem) listCircuits(nodes int, arcs, chosen []Arc) {
	if len(chosen) < nodes {
		for _, arc := range arcs {
			if int(arc.From) == len(chosen) && !slices.ContainsFunc(chosen, func(a Arc) bool { return a.To == arc.To }) {
				q.listCircuits(nodes, arcs, append(chosen, arc))
			}
		}
		return
	}
	visited := slices.DeleteFunc(slices.Clone(chosen), func(a Arc) bool { return a.From == a.To })
	if len(visited) > 0 {
		length := 1
		for node := visited[0].To; node != visited[0].From; node = chosen[node].To {
			length++
		}
		if length < len(visited) {
			return
		}
	}
	x := make([]int64, len(arcs))
	for i, arc := range arcs {
		if slices.Contains(chosen, arc) != arc.Literal.IsNegated {
			x[i] = 1
		}
		if x[i] < q.point.Lower[i] || x[i] > q.point.Upper[i] {
			return
		}
	}
	q.solutions = append(q.solutions, x)
}

func TestSubtoursKeepEveryCircuit(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 0))
	count := 0
	for range 4000 {
		nodes := 1 + random.Int32N(6)
		var arcs []Arc
		for pair := range nodes * nodes {
			for range []int{0, 1, 1, 1, 2}[random.IntN(5)] {
				if from, to := pair/nodes, pair%nodes; from != to || random.IntN(2) == 0 {
					arcs = append(arcs, Arc{from, to, Literal{int32(len(arcs)), random.IntN(8) == 0}})
				}
			}
		}
		q := binaryProblem(random, len(arcs))
		for i, arc := range arcs {
			if arc.From%2 != arc.To%2 || q.IntN(3) == 0 {
				q.point.Values[i] *= float64(q.IntN(2)) / 4
			}
		}
		q.listCircuits(int(nodes), arcs, nil)
		var s Separator
		s.Subtours(&q.point, int(nodes), arcs)
		count += q.check(t, &s)
	}
	if count < 500 {
		t.Errorf("only %d cuts", count)
	}
}
