package unbounded

import (
	"iter"
	"slices"

	"github.com/starfold/starfold/model"
)

const (
	// engineLimit is the greatest magnitude that the solver takes for any term.
	engineLimit = 1 << 60
	// roomy is the limit in a box that has cuts. It leaves the solver some slack.
	roomy = engineLimit / 2
	// firstRoom is wide enough for most proofs, and leaves elimination room to scale terms.
	firstRoom = 1 << 48
)

// A Box is a finite part of a problem. Its model has just those solutions that lie
// within its cuts, which are the bounds that had to be invented.
type Box struct {
	problem     *Problem
	constraints []model.Constraint
	cuts        []model.Interval
	domains     spans // follow from the cuts
	isEmpty     bool
	overflows   bool // It is only empty because no cuts keep the arithmetic in range.
}

// FirstBox returns the box to search first. It has no cuts if the problem needs none.
func (p *Problem) FirstBox() *Box { return p.box(firstRoom, p.constraints, nil) }

// WiderBoxes ranges over the boxes to try after the first, up to the limit of the arithmetic.
func (p *Problem) WiderBoxes() iter.Seq[*Box] {
	return func(yield func(*Box) bool) {
		widest := p.box(roomy, p.constraints, nil)
		if !yield(widest) {
			return
		}
		for _, rooms := range p.lopsidedRooms() {
			if !yield(p.box(roomy, p.constraints, rooms)) {
				return
			}
		}
		if divided := p.box(roomy, p.productsAsQuotients(), nil); !slices.Equal(divided.cuts, widest.cuts) {
			yield(divided)
		}
	}
}

// smallFactors are rooms for one factor of each product, which leave more for the other.
var smallFactors = [...]int64{1 << 16, 1 << 2}

func (p *Problem) lopsidedRooms() (all []map[int]int64) {
	for _, room := range smallFactors {
		left, right := map[int]int64{}, map[int]int64{}
		for _, c := range p.constraints {
			if _, x, y, isProduct := asProduct(c); isProduct && p.mayOverflow(x, y) {
				left[x.Index()], right[y.Index()] = room, room
			}
		}
		if len(left) > 0 {
			all = append(all, left, right)
		}
	}
	return all
}

// mayOverflow leaves out squares, whose factors cannot trade room.
func (p *Problem) mayOverflow(x, y model.Var) bool {
	return x != y && times(reach(p.Implied(x)), reach(p.Implied(y))) > roomy
}

// productsAsQuotients restates the products that could overflow, so that one factor may
// be huge wherever the other is small. The solver reasons less well about the result.
func (p *Problem) productsAsQuotients() []model.Constraint {
	restated, zero := slices.Clone(p.constraints), model.Const(0)
	for i, c := range restated {
		z, x, y, isProduct := asProduct(c)
		if isProduct && p.mayOverflow(x, y) {
			restated[i] = model.Or(model.And(model.Eq(x, zero), model.Eq(z, zero)), model.And(model.Eq(model.Mod(z, x), zero), model.Eq(model.Div(z, x), y)))
		}
	}
	return restated
}

// asProduct recognises z = x·y, and z = x².
func asProduct(c model.Constraint) (z model.Expr, x, y model.Var, ok bool) {
	equation, _ := c.(model.Call)
	if equation.Op != model.OpEq || !isTotal(equation.Args[0]) {
		return nil, x, y, false
	}
	right, _ := equation.Args[1].(model.Call)
	if right.Op == model.OpPow && right.Args[1] == model.Expr(model.Const(2)) {
		right = model.Mul(right.Args[0], right.Args[0])
	}
	if right.Op != model.OpMul || len(right.Args) != 2 {
		return nil, x, y, false
	}
	x, isVar := right.Args[0].(model.Var)
	y, ok = right.Args[1].(model.Var)
	return equation.Args[0], x, y, ok && isVar
}

// Model returns what to search. Unless the box is empty, it has a constraint for each of
// the problem's, in order.
func (b *Box) Model() *model.Model {
	m := b.Variables()
	if b.isEmpty {
		m.Add(model.Or())
	} else {
		m.Add(b.Constraints()...)
	}
	return m
}

// Variables returns the model without its constraints.
func (b *Box) Variables() *model.Model {
	m := b.problem.variables.Clone()
	// Search starts near zero, as an invented bound is no likely value.
	var origin model.Hint
	for x, span := range b.domains {
		m.Restrict(m.Var(x), model.Union(span))
		if b.cuts[x] != everything && !b.isEmpty {
			origin.Terms, origin.Start = append(origin.Terms, m.Var(x)), append(origin.Start, min(max(span.Min, 0), span.Max))
		}
	}
	if origin.Terms != nil {
		m.AddHint(origin)
	}
	return m
}

// IsEmpty reports whether the box is known to have no solution without a search.
func (b *Box) IsEmpty() bool { return b.isEmpty }

// Narrowed lists the variables that may have values in a solution that the box lacks.
func (b *Box) Narrowed() (narrowed []model.Var) {
	for x, implied := range b.problem.implied {
		if !b.problem.refuted && (!isWithin(implied, b.domains[x]) || b.isEmpty && b.problem.mayCut(x)) {
			narrowed = append(narrowed, b.problem.variables.Var(x))
		}
	}
	return narrowed
}

// Certain returns the model without the constraints on narrowed variables. What follows
// from it about the others owes nothing to the cuts.
func (b *Box) Certain() *model.Model {
	m, isNarrowed := b.Variables(), make([]bool, len(b.domains))
	if b.problem.refuted {
		return b.Model()
	}
	for _, v := range b.Narrowed() {
		isNarrowed[v.Index()] = true
	}
	for _, c := range b.Constraints() {
		if !slices.ContainsFunc(c.Scope(), func(v model.Var) bool { return isNarrowed[v.Index()] }) {
			m.Add(c)
		}
	}
	return m
}
