package simplex

import (
	"math"
	"math/rand/v2"
)

// A generator draws problems from a seed.
type generator struct{ *rand.Rand }

func seeded(seed int) generator { return generator{rand.New(rand.NewPCG(uint64(seed), 7))} }

func (g generator) between(low, high int) float64 { return float64(low + g.IntN(high-low+1)) }

// A style is a kind of random problem.
type style struct {
	name    string
	largest int // coefficient, cost, bound and room in a row; 1 is very degenerate
	// Each row, each column or each entry is multiplied by up to 2 to these powers.
	rowBits, columnBits, entryBits int
	wideBits                       int // some bounds are widened by up to 2 to this power
	missOneIn                      int // one row in this many may exclude the planted point
}

func (g generator) power(bits int) float64 { return math.Ldexp(1, g.IntN(bits+1)) }

func (g generator) column(st style) testColumn {
	lower := g.between(-st.largest, 1)
	return testColumn{g.between(-st.largest, st.largest) * g.power(st.entryBits), lower, lower + g.between(0, st.largest+1)}
}

func (g generator) point(p *problem) []float64 {
	point := make([]float64, len(p.columns))
	for j, c := range p.columns {
		point[j] = g.between(int(c.lower), int(c.upper))
	}
	return point
}

// row draws a row that holds at a point, unless the style makes it miss.
func (g generator) row(st style, point []float64) testRow {
	var r testRow
	sum := 0.0
	for _, j := range g.Perm(len(point))[:1+g.IntN(min(len(point), 8))] {
		coefficient := g.between(-st.largest, st.largest) * g.power(st.entryBits)
		r.add(j, coefficient)
		sum += coefficient * point[j]
	}
	if st.missOneIn > 0 && g.IntN(st.missOneIn) == 0 {
		sum += g.between(-5*st.largest, 5*st.largest)
	}
	r.lower, r.upper = sum-g.between(0, st.largest), sum+g.between(0, st.largest)
	switch g.IntN(6) {
	case 0:
		r.lower, r.upper = sum, sum
	case 1, 2:
		r.lower = -infinity
	case 3, 4:
		r.upper = infinity
	}
	return r
}

func (g generator) problem(st style, columns, rows int) *problem {
	p := &problem{}
	for range columns {
		p.columns = append(p.columns, g.column(st))
	}
	point := g.point(p)
	for range rows {
		p.rows = append(p.rows, g.row(st, point))
	}
	units := make([]float64, columns)
	for j, c := range p.columns {
		if st.wideBits > 0 && g.IntN(3) == 0 {
			c.lower -= g.between(0, 1) * g.power(st.wideBits)
			c.upper += g.power(st.wideBits)
		}
		units[j] = g.power(st.columnBits)
		p.columns[j] = testColumn{c.cost / units[j], c.lower * units[j], c.upper * units[j]}
	}
	for i := range p.rows {
		r, unit := &p.rows[i], g.power(st.rowBits)
		r.lower, r.upper = r.lower*unit, r.upper*unit
		for k, j := range r.columns {
			r.coefficients[k] *= unit / units[j]
		}
	}
	return p
}

// bipartite has a column for each pair of one of the first rows and one of the rest.
func (g generator) bipartite(rows []testRow, sources, dearest int, capacity float64) *problem {
	p := &problem{rows: rows}
	for i := range sources {
		for k := sources; k < len(rows); k++ {
			rows[i].add(len(p.columns), 1)
			rows[k].add(len(p.columns), 1)
			p.columns = append(p.columns, testColumn{g.between(1, dearest), 0, capacity})
		}
	}
	return p
}

func (g generator) transport(sources, sinks int) *problem {
	var rows []testRow
	for range sources {
		rows = append(rows, testRow{lower: -infinity, upper: g.between(30*sinks/sources, 80*sinks/sources)})
	}
	for range sinks {
		rows = append(rows, testRow{lower: g.between(20, 80), upper: infinity})
	}
	return g.bipartite(rows, sources, 1000, 1000)
}

func (g generator) assignment(size, dearest int) *problem {
	rows := make([]testRow, 2*size)
	for i := range rows {
		rows[i].lower, rows[i].upper = 1, 1
	}
	return g.bipartite(rows, size, dearest, 1)
}

// maxFlow sends all it can from node 0 to node 1, and back by column 0.
func (g generator) maxFlow(nodes, arcs int) *problem {
	p := &problem{rows: make([]testRow, nodes)}
	link := func(from, to int, c testColumn) {
		p.rows[from].add(len(p.columns), -1)
		p.rows[to].add(len(p.columns), 1)
		p.columns = append(p.columns, c)
	}
	link(1, 0, testColumn{-1, 0, 1e9})
	for range arcs {
		from := g.IntN(nodes)
		link(from, (from+1+g.IntN(nodes-1))%nodes, testColumn{0, 0, g.between(1, 100)})
	}
	return p
}

// minCostFlow is the same network with costs, and supplies at all nodes.
func (g generator) minCostFlow(nodes, arcs int) *problem {
	p := g.maxFlow(nodes, arcs)
	for j := range p.columns {
		p.columns[j].cost = g.between(1, 100)
	}
	for i := 0; i+1 < nodes; i += 2 {
		supply := g.between(0, 50)
		p.rows[i].lower, p.rows[i].upper = supply, supply
		p.rows[i+1].lower, p.rows[i+1].upper = -supply, -supply
	}
	return p
}

func (g generator) setCover(elements, sets, setsPerElement, dearest int) *problem {
	p := &problem{}
	for range sets {
		p.columns = append(p.columns, testColumn{g.between(1, dearest), 0, 1})
	}
	for range elements {
		r := testRow{lower: 1, upper: infinity}
		for _, j := range g.Perm(sets)[:setsPerElement] {
			r.add(j, 1)
		}
		p.rows = append(p.rows, r)
	}
	return p
}
