package unbounded

import (
	"cmp"
	"slices"

	"github.com/starfold/starfold/model"
)

// IsCoveredBy reports whether the problem has a solution in the box if it has any. The
// box is one of this problem, or of one that it was made from by adding constraints.
//
// Fix the variables that are known to be inside. If the others only occur piecewise
// linearly, a solution lies in a polyhedron Ax ≤ b all of whose integer points are
// solutions. One of those is near the origin: see Schrijver, Theory of Linear and
// Integer Programming, chapter 17.
func (p *Problem) IsCoveredBy(box *Box) bool {
	if p.refuted || box.overflows {
		return p.refuted
	}
	s := newSystem(p, p.outside(box))
	for _, c := range p.constraints {
		if !s.add(c) {
			return false
		}
	}
	radii := s.radii()
	for x, isFree := range s.isFree {
		if isFree && !isWithin(common(around(radii[s.find(x)]), p.implied[x]), box.cuts[x]) {
			return false
		}
	}
	return true
}

// IsListedBy reports whether the box has every solution, as far as the shown variables
// tell them apart.
func (p *Problem) IsListedBy(box *Box) bool {
	outside := p.outside(box)
	return p.refuted || !slices.ContainsFunc(p.Shown(), func(v model.Var) bool { return outside[v.Index()] }) && p.IsCoveredBy(box)
}

// outside marks the variables that the intervals do not keep within the box.
func (p *Problem) outside(box *Box) []bool {
	outside := make([]bool, len(p.implied))
	for x, implied := range p.implied {
		outside[x] = !isWithin(implied, box.cuts[x]) || reach(implied) > engineLimit && !isWithin(implied, box.domains[x])
	}
	return outside
}

// radii returns, for each connected part, how far from the origin an integer point must be.
//
// With n columns and no subdeterminant of A above Δ, Cramer's rule keeps a point of each
// minimal face within Δ times the sum of n right sides, and integer generators of the
// cone within Δ. An integer point stays in the polyhedron when whole multiples of the
// generators, of which it needs at most n, are taken off. A row of weight w is a sum of
// w rows of differences, which are totally unimodular, so Δ is at most the product of
// the n greatest weights.
func (s *system) radii() map[int]int64 {
	columns, rows := map[int]int64{}, map[int][]row{}
	for x, isFree := range s.isFree {
		if isFree {
			columns[s.find(x)]++
		}
	}
	for x := len(s.isFree); x < len(s.parents); x++ {
		columns[s.find(x)]++
	}
	for _, r := range s.rows {
		part := s.find(r.column)
		rows[part] = append(rows[part], r)
	}
	radii := map[int]int64{}
	for part, n := range columns {
		determinant, sides := int64(1), n
		for _, weight := range greatestOf(rows[part], n, func(r row) int64 { return r.weight }) {
			determinant = times(determinant, max(weight, 1))
		}
		for _, side := range greatestOf(rows[part], n, func(r row) int64 { return r.side }) {
			sides = plus(sides, side)
		}
		radii[part] = times(determinant, sides)
	}
	return radii
}

func greatestOf(rows []row, n int64, measure func(row) int64) (values []int64) {
	slices.SortFunc(rows, func(a, b row) int { return cmp.Compare(measure(b), measure(a)) })
	for _, r := range rows {
		for range min(int64(r.copies), n-int64(len(values))) {
			values = append(values, measure(r))
		}
	}
	return values
}
