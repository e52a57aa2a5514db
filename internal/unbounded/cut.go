package unbounded

import (
	"maps"
	"math"
	"slices"

	"github.com/starfold/starfold/model"
)

// A cutter invents bounds until no constraint can overflow. Only the variables that are
// to blame for an overflow lose room.
type cutter struct {
	*bounder
	box   *Box
	room  int64
	rooms map[int]int64 // of the variables that have been blamed
	// What the last check of the constraints found.
	shrunk, isStuck bool
}

// mayCut reports whether the declared domain of a variable is beyond the solver.
func (p *Problem) mayCut(x int) bool {
	d := p.variables.Domain(p.variables.Var(x))
	return max(d.Max(), -d.Min()) > engineLimit && d.Size() > Wide
}

// box takes constraints that mean the same as the problem's, and the rooms of any variables
// that are to have less than the others.
func (p *Problem) box(room int64, constraints []model.Constraint, rooms map[int]int64) *Box {
	box := &Box{problem: p, constraints: constraints, cuts: slices.Repeat([]model.Interval{everything}, len(p.implied))}
	if !p.refuted && box.fitsUncut() {
		return box
	}
	c := &cutter{bounder: newBounder(p), box: box, room: room, rooms: map[int]int64{}}
	maps.Copy(c.rooms, rooms)
	for c.shrunk = true; c.shrunk && !c.refuted && p.ctx.Err() == nil; {
		if c.cut(); !c.refuted {
			c.check()
		}
	}
	box.overflows = !c.refuted && (c.shrunk || c.isStuck)
	if box.isEmpty = c.refuted || box.overflows; box.isEmpty {
		box.collapse()
	}
	return box
}

// fitsUncut gives the wide variables their implied bounds, and reports whether that will do.
func (b *Box) fitsUncut() bool {
	p, areFixed := b.problem, true
	b.domains = declaredSpans(p.variables)
	fits := true
	for x, implied := range p.implied {
		if reach(b.domains[x]) > Wide {
			b.domains[x] = implied
		}
		if p.mayCut(x) {
			fits, areFixed = fits && reach(implied) <= engineLimit, areFixed && implied.Min == implied.Max
		}
	}
	for _, c := range b.Constraints() {
		for _, term := range termsOf(c) {
			b.domains.measure(term, engineLimit, func(v model.Var, _ float64) { fits = fits && !p.mayCut(v.Index()) })
		}
	}
	// Constants fold away before the solver's own limit applies.
	return fits || areFixed && b.Model().Err() == nil
}

// collapse leaves the variables of an empty box with domains that the solver takes.
func (b *Box) collapse() {
	p := b.problem
	b.domains = slices.Clone(p.implied)
	for x := range b.domains {
		if p.mayCut(x) {
			d := p.variables.Domain(p.variables.Var(x))
			if small := d.Intersect(model.Range(0, engineLimit)); !small.IsEmpty() {
				b.domains[x] = exactly(small.Min())
			} else {
				b.domains[x] = exactly(d.Max())
			}
		}
	}
}

// cut goes in the order of declaration, in which a variable tends to come before those
// that are defined from it. Those then need no cut of their own.
func (c *cutter) cut() {
	c.reset()
	p := c.problem
	for x := range c.spans {
		span, cut := c.spans[x], everything
		room, isBlamed := c.rooms[x]
		if !isBlamed {
			room = c.room
		}
		if p.mayCut(x) && (isBlamed || span.Min < -roomy) {
			cut.Min = max(plus(min(span.Max, 0), -room), -roomy)
		}
		if p.mayCut(x) && (isBlamed || span.Max > roomy) {
			cut.Max = min(plus(max(span.Min, 0), room), roomy)
		}
		c.box.cuts[x] = cut
		c.narrowVariable(p.variables.Var(x), cut)
		c.propagate()
	}
	c.box.domains = slices.Clone(p.implied)
	for x, implied := range p.implied {
		if reach(implied) > Wide || p.mayCut(x) {
			c.box.domains[x] = c.spans[x]
		}
	}
}

// check takes room from the variables of terms that could overflow. An overflow that no
// cut bears on is the model's own, and the solver will refuse it by name.
func (c *cutter) check() {
	c.shrunk, c.isStuck = false, false
	blame := func(v model.Var, excess float64) {
		x, span := v.Index(), c.box.domains.of(v)
		if !c.problem.mayCut(x) {
			return
		}
		used := reach(span) - absolute(span).Min
		if used == 0 {
			c.isStuck = true
			return
		}
		// Another factor may give up as much, and a power gains more than its base gives.
		room := int64(float64(used) / max(2, min(math.Sqrt(excess), math.Sqrt(float64(used)))))
		if old, isBlamed := c.rooms[x]; !isBlamed || room < old {
			c.rooms[x], c.shrunk = room, true
		} else {
			c.isStuck = true
		}
	}
	for _, constraint := range c.box.Constraints() {
		for _, term := range termsOf(constraint) {
			c.box.domains.measure(term, roomy, blame)
		}
	}
}

// termsOf lists what the solver computes for a constraint.
func termsOf(c model.Constraint) []model.Expr {
	switch c := c.(type) {
	case model.Call:
		return []model.Expr{c}
	case model.Compound:
		var terms []model.Expr
		for _, operand := range c.Operands {
			terms = append(terms, termsOf(operand)...)
		}
		return terms
	case model.Global:
		terms := slices.Concat(c.Lists...)
		switch c.Kind {
		case model.KindCumulative:
			heights := model.Add(c.Lists[2]...)
			terms = append(terms, endsOf(c.Lists[0], c.Lists[1])...)
			return append(terms, heights, model.Add(c.Lists[1]...))
		case model.KindNoOverlap, model.KindNoOverlapStrict:
			for d := 0; d < len(c.Lists); d += 2 {
				terms = append(append(terms, endsOf(c.Lists[d], c.Lists[d+1])...), model.Add(c.Lists[d+1]...))
			}
		default:
		}
		return terms
	}
	return nil
}

func endsOf(starts, lengths []model.Expr) []model.Expr {
	ends := make([]model.Expr, len(starts))
	for i := range ends {
		ends[i] = model.Add(starts[i], lengths[i])
	}
	return ends
}
