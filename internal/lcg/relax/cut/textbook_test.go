package cut

import (
	"math"
	"reflect"
	"slices"
	"testing"
)

func binaryPoint(values ...float64) Point {
	return Point{make([]int64, len(values)), slices.Repeat([]int64{1}, len(values)), values}
}

// atMost returns the row with these coefficients for columns 0, 1 and so on.
func atMost(limit int64, coefficients ...int64) *Row {
	row := &Row{Limit: limit}
	for column, a := range coefficients {
		if a != 0 {
			row.Columns, row.Coefficients = append(row.Columns, int32(column)), append(row.Coefficients, a)
		}
	}
	return row
}

func expectCut(t *testing.T, s *Separator, p *Point, kind Kind, want *Row) {
	t.Helper()
	cuts := s.Take(p, 10)
	if !slices.ContainsFunc(cuts, func(c Cut) bool { return reflect.DeepEqual(c, Cut{*want, kind}) }) {
		t.Errorf("got %v, want the %v cut %v", cuts, kind, *want)
	}
}

func TestGomoryCutsOffAVertex(t *testing.T) {
	// The highest point under 3x + 2y ≤ 6 and -3x + 2y ≤ 0 has y = 3/2.
	for _, noise := range []float64{0, 1e-13, 1e-8, -1e-8} {
		p := &Point{[]int64{0, 0}, []int64{9, 9}, []float64{1, 1.5}}
		var s Separator
		s.Gomory(p, []Weighted{{Row: atMost(6, 3, 2), Weight: 0.25 + noise}, {Row: atMost(0, -3, 2), Weight: 0.25}})
		expectCut(t, &s, p, Gomory, atMost(1, 0, 1))
	}
}

func TestRoundingFindsALotSizingCut(t *testing.T) {
	// Making x ≤ 100·y meets a demand of 30 and leaves a stock: x - stock = 30.
	p := &Point{[]int64{0, 0, 0}, []int64{100, 1, 100}, []float64{30, 0.3, 0}}
	var s Separator
	s.Rounding(p, []Weighted{{Row: atMost(30, 1, 0, -1)}, {Row: atMost(0, 1, -100)}})
	expectCut(t, &s, p, Rounding, atMost(0, 1, -30, -1))
}

func TestRoundingFindsAFlowCover(t *testing.T) {
	// Two arcs of capacity 7, each with its switch, carry at most 10 together.
	p := &Point{[]int64{0, 0, 0, 0}, []int64{7, 7, 1, 1}, []float64{7, 3, 1, 3.0 / 7}}
	var s Separator
	s.Rounding(p, []Weighted{{Row: atMost(10, 1, 1)}, {Row: atMost(0, 1, 0, -7)}, {Row: atMost(0, 0, 1, 0, -7)}})
	expectCut(t, &s, p, Rounding, atMost(4, 1, 1, -3, -3))
}

func TestCoversAreLifted(t *testing.T) {
	p := binaryPoint(1, 1, 0.6, 0, 0)
	var s Separator
	s.Covers(&p, []Weighted{{Row: atMost(13, 5, 5, 5, 11, 2)}})
	expectCut(t, &s, &p, Cover, atMost(2, 1, 1, 1, 2))
}

func TestZeroHalfFindsAnOddCycle(t *testing.T) {
	p := binaryPoint(0.5, 0.5, 0.5, 0.5, 0.5)
	var rows []Weighted
	for i := range int32(5) {
		rows = append(rows, Weighted{Row: &Row{[]int32{i, (i + 1) % 5}, []int64{1, 1}, 1}})
	}
	var s Separator
	s.ZeroHalf(&p, rows)
	expectCut(t, &s, &p, ZeroHalf, atMost(2, 1, 1, 1, 1, 1))
}

func TestCliquesMergeSets(t *testing.T) {
	p := binaryPoint(0.5, 0.5, 0.5, 0)
	a, b, c, idle := Literal{0, false}, Literal{1, false}, Literal{2, true}, Literal{3, false}
	var g Conflicts
	for _, set := range [][]Literal{{a, b, idle}, {b, c}, {a, c, idle}} {
		g.Add(set)
	}
	var s Separator
	s.Cliques(&p, &g)
	expectCut(t, &s, &p, Clique, atMost(0, 1, 1, -1, 1))
}

func TestSubtoursSeparateTwoTriangles(t *testing.T) {
	for _, bridge := range []float64{0, 0.25} {
		var arcs []Arc
		var values []float64
		for pair := range int32(36) {
			from, to := pair/6, pair%6
			value := 0.0
			switch {
			case from == to:
				continue
			case from/3 == to/3:
				value = (1 - bridge) / 2
			case from%3 == to%3:
				value = bridge
			}
			arcs, values = append(arcs, Arc{from, to, Literal{Column: int32(len(arcs))}}), append(values, value)
		}
		p := binaryPoint(values...)
		var s Separator
		s.Subtours(&p, 6, arcs)
		cuts := s.Take(&p, 1)
		if len(cuts) != 1 || len(cuts[0].Columns) != 6 || cuts[0].Limit != 2 {
			t.Errorf("bridges of %v: got %v, want at most 2 of a triangle's 6 arcs", bridge, cuts)
		}
	}
}

func offerRows(s *Separator, p *Point, rows ...*Row) {
	for _, row := range rows {
		s.draft.reset(p)
		s.draft.addRow(row, 1)
		s.offer(p, Cover)
	}
}

func TestTakePrefersDeepAndDifferentCuts(t *testing.T) {
	p := binaryPoint(0.9, 0.9, 0.9, 0.9, 0.9, 0.1, 0.6)
	deep, parallel, other := atMost(1, 1, 1, 1, 1, 1), atMost(1, 1, 1, 1, 1, 1, 1), atMost(1, 1, 0, 0, 0, 0, 0, 1)
	var s Separator
	offerRows(&s, &p, other, parallel, deep, deep)
	for _, want := range [][]Cut{{{*deep, Cover}, {*other, Cover}}, {{*parallel, Cover}}, nil} {
		if got := s.Take(&p, 10); !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestCutsWaitForSomeRounds(t *testing.T) {
	for rounds, want := range map[int]int{maxAge: 1, maxAge + 1: 0} {
		violating, satisfying := binaryPoint(0.9, 0.9, 0), binaryPoint(0, 0, 0)
		var s Separator
		offerRows(&s, &violating, atMost(1, 1, 1, 1))
		for range rounds {
			if cuts := s.Take(&satisfying, 10); len(cuts) > 0 {
				t.Fatalf("took %v, which holds", cuts)
			}
		}
		violating.Upper[2] = 0
		if cuts := s.Take(&violating, 10); len(cuts) != want || want == 1 && len(cuts[0].Columns) != 2 {
			t.Errorf("after %d rounds got %v, want %d without the fixed column", rounds, cuts, want)
		}
	}
}

func TestWorkIsNearLinear(t *testing.T) {
	const n = 100_000
	p := binaryPoint(slices.Repeat([]float64{0.5}, 2*n)...)
	var rows []Weighted
	var arcs []Arc
	var all []Literal
	for i := range int32(n) {
		// Column n is in every row.
		row := &Row{[]int32{i, (i + 1) % n, n}, []int64{3, 5, 2}, 5}
		rows = append(rows, Weighted{Row: row, Weight: math.Sqrt(float64(i))})
		arcs = append(arcs, Arc{i, (i + 1) % n, Literal{Column: i}}, Arc{i, (i + 7) % n, Literal{Column: n + i}})
		all = append(all, Literal{Column: i})
	}
	var g Conflicts
	g.Add(all)
	var s Separator
	for name, call := range map[string]func(){
		"Gomory": func() { s.Gomory(&p, rows) }, "Rounding": func() { s.Rounding(&p, rows) },
		"Covers": func() { s.Covers(&p, rows) }, "ZeroHalf": func() { s.ZeroHalf(&p, rows) },
		"Cliques": func() { s.Cliques(&p, &g) }, "Subtours": func() { s.Subtours(&p, n, arcs) },
	} {
		s = Separator{}
		call()
		s.Take(&p, 1000)
		if ticks := s.Ticks(); ticks < n || ticks > 300*n {
			t.Errorf("%s took %d ticks", name, ticks)
		}
	}
}
