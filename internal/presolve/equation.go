package presolve

import (
	"math/big"
	"slices"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// isolate solves sum = 0 for its i-th term, if that is a variable, with the
// coefficient 1 or -1, that occurs nowhere else in it.
func isolate(sum simplify.Linear, i int) (v model.Var, value simplify.Linear, ok bool) {
	t := sum.Terms[i]
	v, isVar := t.Atom.(model.Var)
	if !isVar || t.Coefficient != 1 && t.Coefficient != -1 {
		return v, value, false
	}
	sum.Terms = slices.Delete(slices.Clone(sum.Terms), i, i+1)
	value = sum.Times(-t.Coefficient)
	return v, value, !slices.Contains(model.Neg(value.Expr()).Scope(), v)
}

func asEquation(c model.Constraint) (sum simplify.Linear, ok bool) {
	if call, isCall := c.(model.Call); isCall && call.Op == model.OpEq {
		return simplify.AsComparison(call)
	}
	return sum, false
}

// solveForOne eliminates a variable of an equation on two, if it is y = f(x).
// This is symbolic, and so suits domains of any size.
func (r *reducer) solveForOne(c model.Call) bool {
	const largestFunction = 16
	sum, ok := asEquation(c)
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
		_, isAffine := value.Terms[0].Atom.(model.Var)
		isAffine = isAffine && len(value.Terms) == 1
		switch {
		case isAffine:
			r.restrict(x, simplify.Preimage(r.work.Domain(y), value.Terms[0].Coefficient, value.Constant))
			r.variables[x.Index()].isArgument = r.variables[x.Index()].isArgument || r.variables[y.Index()].isArgument
			r.replace(y, f, Affine)
			return true
		// Functions of a large variable cannot be listed, so a chain of them would
		// grow with each link.
		case r.IsSmall(x) || !r.variables[y.Index()].isArgument && simplify.Size(f) <= largestFunction && r.isNoWider(f, y):
			r.variables[x.Index()].isArgument = true
			r.replaceWithin(y, f, Function)
			return true
		}
	}
	return r.anchored == nil && r.parameterise(sum)
}

// isNoWider reports whether a product that fits with v as a factor would still fit with f.
func (r *reducer) isNoWider(f model.Expr, v model.Var) bool {
	const harmless = 1 << 29
	bounds, d := r.Bounds(f), r.work.Domain(v)
	return max(bounds.Max, -bounds.Min) <= max(harmless, d.Max(), -d.Min())
}

// replaceWithin eliminates v, whose domain then binds its value.
func (r *reducer) replaceWithin(v model.Var, value model.Expr, rule Rule) {
	r.replace(v, value, rule)
	r.add(simplify.Within(value, r.work.Domain(v)))
}

// parameterise handles a·x + b·y + c = 0 where neither coefficient is a unit. Both
// variables become affine in a new one: x = x₀ + b·t and y = y₀ - a·t. Small
// domains are left to the tables, which need no new variable.
func (r *reducer) parameterise(sum simplify.Linear) bool {
	if len(sum.Terms) != 2 {
		return false
	}
	x, isX := sum.Terms[0].Atom.(model.Var)
	y, isY := sum.Terms[1].Atom.(model.Var)
	if !isX || !isY || r.IsSmall(x) && r.IsSmall(y) {
		return false
	}
	a, b := sum.Terms[0].Coefficient, sum.Terms[1].Coefficient
	modulus, c := big.NewInt(max(b, -b)), big.NewInt(-sum.Constant)
	x0 := new(big.Int).ModInverse(new(big.Int).Mod(big.NewInt(a), modulus), modulus)
	x0.Mod(x0.Mul(x0, c), modulus)
	y0 := new(big.Int).Mul(x0, big.NewInt(a))
	if y0.Quo(y0.Sub(c, y0), big.NewInt(b)); y0.BitLen() > 62 {
		return false
	}
	values := simplify.Preimage(r.work.Domain(x), b, x0.Int64()).Intersect(simplify.Preimage(r.work.Domain(y), -a, y0.Int64()))
	if values.IsEmpty() {
		r.refuted = true
		return true
	}
	if audit.Enabled {
		r.auditParameter(x, b, x0.Int64())
	}
	t := r.newVar(r.work.Name(x)+"'", values)
	r.variables[t.Index()].isArgument = true
	r.replace(x, model.Add(model.Mul(model.Const(b), t), model.Const(x0.Int64())), Affine)
	r.replace(y, model.Add(model.Mul(model.Const(-a), t), model.Const(y0.Int64())), Affine)
	r.Counts[Affine]-- // Two went, but one came.
	return true
}
