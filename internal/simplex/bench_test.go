package simplex

import (
	"math"
	"slices"
	"testing"
)

type benchmark struct {
	name string
	make func(generator) *problem
}

func report(b *testing.B, pivots, ticks int64) {
	b.ReportMetric(float64(pivots)/float64(b.N), "pivots/op")
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(ticks), "ns/tick")
}

// BenchmarkCold times loading and solving.
func BenchmarkCold(b *testing.B) {
	for _, bench := range []benchmark{
		{"transport300x1000", func(g generator) *problem { return g.transport(300, 1000) }},
		{"transport100x3000", func(g generator) *problem { return g.transport(100, 3000) }},
		{"assignment500", func(g generator) *problem { return g.assignment(500, 1000) }},
		{"assignment500ties", func(g generator) *problem { return g.assignment(500, 10) }},
		{"maxFlow3000x100000", func(g generator) *problem { return g.maxFlow(3000, 100000) }},
		{"minCostFlow3000x200000", func(g generator) *problem { return g.minCostFlow(3000, 200000) }},
		{"setCover1000x10000", func(g generator) *problem { return g.setCover(1000, 10000, 200, 100) }},
		{"unitCover400x1000", func(g generator) *problem { return g.setCover(400, 1000, 15, 1) }},
	} {
		b.Run(bench.name, func(b *testing.B) {
			p := bench.make(seeded(1))
			var pivots, ticks int64
			for b.Loop() {
				s := p.load()
				status := s.Solve(unlimited, infinity)
				if status != Optimal {
					b.Fatal(status)
				}
				pivots, ticks = pivots+s.Iterations(), ticks+s.Ticks()
			}
			report(b, pivots, ticks)
		})
	}
}

// BenchmarkWarm times a node of a search: a change of bounds and a solve.
func BenchmarkWarm(b *testing.B) {
	for _, bench := range []benchmark{
		{"transport20x30", func(g generator) *problem { return g.transport(20, 30) }},
		{"transport100x1000", func(g generator) *problem { return g.transport(100, 1000) }},
		{"assignment100", func(g generator) *problem { return g.assignment(100, 1000) }},
		{"setCover200x1000", func(g generator) *problem { return g.setCover(200, 1000, 20, 100) }},
	} {
		b.Run(bench.name, func(b *testing.B) {
			d := newDiver(bench.make(seeded(1)))
			pivots, ticks := d.solver.Iterations(), d.solver.Ticks()
			b.ReportAllocs()
			for b.Loop() {
				d.step()
			}
			report(b, d.solver.Iterations()-pivots, d.solver.Ticks()-ticks)
		})
	}
}

// A diver imitates a search. It fixes basic columns one at a time, and frees them
// all when it is deep or has failed.
type diver struct {
	generator
	problem *problem
	solver  *Solver
	status  Status
	root    []testColumn
	path    []int
}

func newDiver(p *problem) *diver {
	d := &diver{generator: seeded(1), problem: p, solver: p.load(), root: slices.Clone(p.columns)}
	d.status = d.solver.Solve(unlimited, infinity)
	return d
}

func (d *diver) step() {
	const deepest = 10
	s := d.solver
	if len(d.path) == deepest || d.status != Optimal {
		for _, j := range d.path {
			d.setBounds(j, d.root[j].lower, d.root[j].upper)
		}
		d.path = d.path[:0]
	} else {
		// Looking inside keeps the choice from costing more than the solve.
		v := &s.variables[s.basic[d.IntN(len(s.basic))]]
		j, value := int(v.column), math.Ceil(v.value*v.scale)-1
		if j == none {
			j = d.IntN(len(d.root))
		}
		value = min(max(value, d.root[j].lower), d.root[j].upper)
		d.setBounds(j, value, value)
		d.path = append(d.path, j)
	}
	d.status = s.Solve(unlimited, infinity)
}

func (d *diver) setBounds(j int, lower, upper float64) {
	d.problem.columns[j].lower, d.problem.columns[j].upper = lower, upper
	d.solver.SetBounds(j, lower, upper)
}
