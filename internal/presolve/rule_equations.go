package presolve

import (
	"math/big"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// equations eliminates a variable of an equation on two, if it is y = f(x).
// This is symbolic, and so suits domains of any size.
type equations struct{ *problem }

// harmless is a magnitude whose square still fits, with room for a sum.
const harmless = 1 << 29

func (r equations) absorb(e entry) bool {
	const largestFunction = 16 // in nodes; it is copied to wherever y stands
	if len(e.scope) != 2 || r.effort.isLastRound {
		return false
	}
	sum, ok := asEquation(e.constraint)
	if !ok {
		return false
	}
	// Later variables tend to be the ones that a model defines.
	if last, isVar := sum.Terms[len(sum.Terms)-1].Atom.(model.Var); isVar && r.anchored != nil && r.anchored[last.Index()] {
		slices.Reverse(sum.Terms)
	}
	for i := range slices.Backward(sum.Terms) {
		y, value, ok := isolate(sum, i)
		if !ok {
			continue
		}
		f := value.Expr()
		x, _ := simplify.Root(f)
		switch _, scale, isAffine := value.Affine(); {
		case r.cautious && !r.isNoWider(model.Const(value.Constant), y):
		case isAffine:
			r.restrict(x, simplify.Preimage(r.vars.domain(y), scale, value.Constant))
			r.vars.at(x).isArgument = r.vars.at(x).isArgument || r.vars.at(y).isArgument
			r.replace(y, f, Affine)
			return true
		// Functions of a large variable cannot be listed, so a chain of them would
		// grow with each link.
		case r.vars.IsSmall(x) || !r.vars.at(y).isArgument && simplify.Size(f) <= largestFunction && r.isNoWider(f, y):
			r.vars.at(x).isArgument = true
			r.replace(y, f, Function)
			if d := r.vars.domain(y); !model.Union(r.vars.Bounds(f)).Without(d).IsEmpty() {
				r.add(simplify.Within(f, d))
			}
			return true
		}
	}
	return r.anchored == nil && r.parameterise(sum)
}

// isNoWider reports whether a product that fits with v as a factor would still fit with f.
func (r equations) isNoWider(f model.Expr, v model.Var) bool {
	bounds, d := r.vars.Bounds(f), r.vars.domain(v)
	return max(bounds.Max, -bounds.Min) <= max(harmless, d.Max(), -d.Min())
}

// parameterise handles a·x + b·y + c = 0 where neither coefficient is a unit. Both
// variables become affine in a new one: x = x₀ + b·t and y = y₀ - a·t. Small
// domains are left to the tables, which need no new variable.
func (r equations) parameterise(sum simplify.Linear) bool {
	const widestOffset = 62 // in bits
	if len(sum.Terms) != 2 {
		return false
	}
	x, isX := sum.Terms[0].Atom.(model.Var)
	y, isY := sum.Terms[1].Atom.(model.Var)
	if !isX || !isY || r.vars.IsSmall(x) && r.vars.IsSmall(y) {
		return false
	}
	a, b := sum.Terms[0].Coefficient, sum.Terms[1].Coefficient
	modulus, c := big.NewInt(max(b, -b)), big.NewInt(-sum.Constant)
	x0 := new(big.Int).ModInverse(new(big.Int).Mod(big.NewInt(a), modulus), modulus)
	x0.Mod(x0.Mul(x0, c), modulus)
	y0 := new(big.Int).Mul(x0, big.NewInt(a))
	y0.Quo(y0.Sub(c, y0), big.NewInt(b))
	if y0.BitLen() > widestOffset || r.cautious && (!r.isNoWider(model.Const(x0.Int64()), x) || !r.isNoWider(model.Const(y0.Int64()), y)) {
		return false
	}
	values := simplify.Preimage(r.vars.domain(x), b, x0.Int64()).Intersect(simplify.Preimage(r.vars.domain(y), -a, y0.Int64()))
	if values.IsEmpty() {
		r.refute(r.current.basis)
		return true
	}
	if audit.Enabled {
		r.auditParameter(x, b, x0.Int64())
	}
	t := r.vars.add(r.vars.Model.Name(x)+"'", values, variable{isArgument: true, basis: r.current.basis})
	r.replace(x, model.Add(model.Mul(model.Const(b), t), model.Const(x0.Int64())), Affine)
	r.replace(y, model.Add(model.Mul(model.Const(-a), t), model.Const(y0.Int64())), Affine)
	r.record.Counts[Affine]-- // Two went, but one came.
	return true
}
