// Package simplify brings expressions into the normal form that elimination and
// compilation work on.
//
// In that form, with k a constant:
//
//   - arithmetic is a [Linear] sum of atoms;
//   - a comparison is Le, Eq or Ne of a sum and k, or Le of k and a variable;
//   - logic is And, Or and Xor, with Not only around In;
//   - a function of one small variable is one Lookup, unless it is affine;
//   - the other atoms are Abs, Mul of two, Div, Mod, Max, Element and NValues.
//
// It takes every expression to be defined, which [Total] sees to first.
package simplify

import (
	"errors"
	"slices"

	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// SmallDomain is the most values for which a function is usually listed.
const SmallDomain = 1024

// A Simplifier rewrites expressions over the variables of its model, and by their
// current domains. It accepts the variables of another model with the same numbers.
type Simplifier struct {
	Model *model.Model
	// Replacements holds what to substitute for a variable, by its number, or nil.
	// A replacement's own variables are left as they are.
	Replacements []model.Expr
	// Thresholds may be nil, for the usual ones.
	Thresholds *threshold.Set

	replacing bool
	values    model.Assignment
	keys      map[model.Var][]int64
}

// overflow unwinds the simplifier. [Guard] turns it into an error.
type overflow struct{}

// Guard runs f, and returns model.ErrOverflow if simplifying overflows in it.
func Guard(f func()) (err error) {
	defer func() {
		if caught := recover(); caught == (overflow{}) {
			err = model.ErrOverflow
		} else if caught != nil {
			panic(caught)
		}
	}()
	f()
	return nil
}

// Bounds returns an interval that holds the values of e.
func (s *Simplifier) Bounds(e model.Expr) model.Interval {
	bounds, err := s.Model.Bounds(e)
	if errors.Is(err, model.ErrOverflow) {
		panic(overflow{})
	}
	return bounds
}

// Expr returns the normal form of an integer expression.
func (s *Simplifier) Expr(e model.Expr) model.Expr { return s.linear(e).Expr() }

// Exprs applies Expr to each.
func (s *Simplifier) Exprs(list []model.Expr) []model.Expr {
	simple := make([]model.Expr, len(list))
	for i, e := range list {
		simple[i] = s.Expr(e)
	}
	return simple
}

// Constraint returns constraints in normal form that together say what c does.
// One that cannot hold is Or().
func (s *Simplifier) Constraint(c model.Constraint) []model.Constraint {
	call, isCall := c.(model.Call)
	if !isCall {
		return []model.Constraint{MapTerms(c, s.Exprs)}
	}
	simple := s.condition(call, true)
	if simple.Op != model.OpAnd {
		return []model.Constraint{simple}
	}
	parts := make([]model.Constraint, len(simple.Args))
	for i, arg := range simple.Args {
		parts[i], _ = arg.(model.Call)
	}
	return parts
}

// MapTerms returns c, which is not a Call, with f applied to its lists of terms.
func MapTerms(c model.Constraint, f func([]model.Expr) []model.Expr) model.Constraint {
	switch c := c.(type) {
	case model.Table:
		c.Terms = f(c.Terms)
		return c
	case model.Predicate:
		c.Terms = f(c.Terms)
		return c
	case model.Global:
		c.Lists = slices.Clone(c.Lists)
		for i, list := range c.Lists {
			c.Lists[i] = f(list)
		}
		return c
	}
	return MapTerms(asPredicate(c), f)
}

// Root returns the variable of e, if it has exactly one.
func Root(e model.Expr) (root model.Var, ok bool) {
	isAlone := seekRoot(e, &root, &ok)
	return root, isAlone && ok
}

// seekRoot reports false once it meets a second variable.
func seekRoot(e model.Expr, root *model.Var, isFound *bool) bool {
	switch e := e.(type) {
	case model.Var:
		if !*isFound {
			*root, *isFound = e, true
		}
		return e == *root
	case model.Lookup:
		return seekRoot(e.Of, root, isFound)
	case model.Call:
		for _, arg := range e.Args {
			if !seekRoot(arg, root, isFound) {
				return false
			}
		}
	}
	return true
}

// Mentions reports whether v occurs in e.
func Mentions(e model.Expr, v model.Var) bool {
	switch e := e.(type) {
	case model.Var:
		return e == v
	case model.Lookup:
		return Mentions(e.Of, v)
	case model.Call:
		return slices.ContainsFunc(e.Args, func(arg model.Expr) bool { return Mentions(arg, v) })
	}
	return false
}

// Distinct sorts a scope in place, and drops its repeats.
func Distinct(scope []model.Var) []model.Var {
	slices.SortFunc(scope, func(a, b model.Var) int { return a.Index() - b.Index() })
	return slices.Compact(scope)
}

// Size returns the number of nodes in e.
func Size(e model.Expr) int {
	size := 1
	switch e := e.(type) {
	case model.Lookup:
		size += Size(e.Of)
	case model.Call:
		for _, arg := range e.Args {
			size += Size(arg)
		}
	}
	return size
}
