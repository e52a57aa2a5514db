package relax

import (
	"cmp"
	"math"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/lcg/relax/cut"
)

// A cutter finds rows that all integer solutions satisfy, and the relaxation's does not.
type cutter struct {
	cut.Separator
	point cut.Point
}

const (
	cutsAtOnce        = 50
	tableauRowsAtOnce = 25
	// mostCuts is how many are kept. Beyond it, those outside the simplex are forgotten.
	mostCuts = 2000
)

// locate reads the values, and the bounds that hold in every solution.
func (c *cutter) locate(p *program) {
	c.point = cut.Point{Lower: c.point.Lower[:0], Upper: c.point.Upper[:0], Values: p.values}
	for column := range int32(p.width()) {
		lower, upper := p.rootBounds(column)
		c.point.Lower, c.point.Upper = append(c.point.Lower, lower), append(c.point.Upper, upper)
	}
	p.e.Spend(int64(p.width()))
}

// addSubtours is for any node, as a circuit has no other rows against them.
func (c *cutter) addSubtours(r *Relaxation) bool {
	p := &r.program
	if len(p.circuits) == 0 {
		return false
	}
	c.locate(p)
	for _, circuit := range p.circuits {
		c.Subtours(&c.point, circuit.nodes, circuit.arcs)
	}
	return c.addBest(r)
}

func (c *cutter) addRound(r *Relaxation) bool {
	p := &r.program
	c.locate(p)
	var rows []cut.Weighted
	for _, row := range p.active {
		if !row.isCut {
			rows = append(rows, p.nearerSide(row, 0))
		}
	}
	c.Rounding(&c.point, rows)
	c.Covers(&c.point, rows)
	c.ZeroHalf(&c.point, rows)
	c.Cliques(&c.point, &p.conflicts)
	for _, place := range p.mostFractional(tableauRowsAtOnce) {
		rows = rows[:0]
		for _, m := range p.lp.TableauRow(int(place)) {
			rows = append(rows, p.nearerSide(p.active[m.Row], m.Value))
		}
		c.Gomory(&c.point, rows)
	}
	return c.addBest(r)
}

// nearerSide returns the half of a row that the values are closer to, as a sum and a limit.
func (p *program) nearerSide(r *row, weight float64) cut.Weighted {
	if total := p.activity(r); r.isEquation() || float64(r.Limit)-total <= total-float64(r.least) {
		return cut.Weighted{Row: &r.Row, IsEquation: r.isEquation(), Weight: weight}
	}
	if r.mirror == nil {
		r.mirror = &cut.Row{Columns: r.Columns, Coefficients: make([]int64, len(r.Columns)), Limit: -r.least}
		for i, coefficient := range r.Coefficients {
			r.mirror.Coefficients[i] = -coefficient
		}
	}
	return cut.Weighted{Row: r.mirror, Weight: -weight}
}

// mostFractional returns the places of basic columns whose values are furthest from integers.
func (p *program) mostFractional(most int) (places []int32) {
	const leastFraction = 0.01
	distance := func(place int32) float64 {
		value := p.values[p.members[place]]
		return math.Abs(value - math.Round(value))
	}
	for place := range int32(len(p.members)) {
		if distance(place) > leastFraction && p.lp.IsBasic(int(place)) {
			places = append(places, place)
		}
	}
	slices.SortStableFunc(places, func(a, b int32) int { return cmp.Compare(distance(b), distance(a)) })
	return places[:min(len(places), most)]
}

// roomForCuts returns how many more entries they may have. Dense cuts can make each step of
// the simplex many times dearer.
func (p *program) roomForCuts() int {
	const leastRoom, forEachEntry = 2000, 2
	room := leastRoom
	for place, r := range p.active {
		if !r.isCut {
			room += forEachEntry * len(r.Columns)
		} else if !p.lp.IsSlack(place) {
			room -= len(r.Columns)
		}
	}
	return room
}

func (c *cutter) addBest(r *Relaxation) (added bool) {
	p := &r.program
	room := p.roomForCuts()
	for _, found := range c.Take(&c.point, cutsAtOnce) {
		if room -= len(found.Columns); room < 0 && found.Kind != cut.Subtour {
			room += len(found.Columns)
			continue
		}
		kept := &row{Row: cut.Row{Columns: slices.Clone(found.Columns), Coefficients: slices.Clone(found.Coefficients), Limit: found.Limit}, least: noLeast, isCut: true}
		if kept.size = p.reach(&kept.Row) + magnitude(kept.Limit); kept.size > largestRow || len(kept.Columns) == 0 {
			continue
		}
		if audit.Enabled {
			p.audit(kept, "a cut of the kind "+found.Kind.String())
		}
		p.keep(kept)
		p.activate(kept)
		if r.Cuts[found.Kind]++; r.Cuts[found.Kind]%mostCuts == 0 {
			p.rows = slices.DeleteFunc(p.rows, func(old *row) bool { return old.isCut && old.place == absent })
		}
		added = true
	}
	return added
}

func (s *sheet) audit(r *row, step string) {
	terms := make([]view, len(r.Columns))
	for i, column := range r.Columns {
		terms[i] = s.inWitness(column).Times(r.Coefficients[i])
	}
	s.e.AuditSum(step, terms, r.least, r.Limit)
}
