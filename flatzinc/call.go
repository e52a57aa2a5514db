package flatzinc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A call is one constraint item. Its methods return arguments by position, and fail
// on one of the wrong type.
type call struct {
	*reader
	line int
	name string
	args []value
	// gathered, unless it is nil, takes what would be posted, for a global under a condition.
	gathered []model.Constraint
}

func (c *call) translate() {
	base, form := splitForm(c.name)
	b, isBuiltin := builtins[base]
	g, isGlobal := globals[base]
	switch {
	case isGlobal && form == "":
		c.requireArguments(g.arity)
		g.post(c)
	case isBuiltin:
		// A connective's result is one more argument, which some files leave out.
		if form == "" && b.isConnective && len(c.args) != b.arity {
			form = "_reif"
		}
		c.requireIn(form, b.arity, func() model.Constraint { return b.meaning(c) })
	case isGlobal:
		c.requireIn(form, g.arity, func() model.Constraint {
			bare := &call{reader: c.reader, line: c.line, name: base, args: c.args[:g.arity], gathered: []model.Constraint{}}
			g.post(bare)
			return simplify.Connect(model.OpAnd, bare.gathered...)
		})
	default:
		c.fail("this predicate is %w: compile the model with Starfold's MiniZinc library", ErrUnsupported)
	}
}

// requireIn ties a meaning to the argument after the arity, as far as the form asks for that.
func (c *call) requireIn(form string, arity int, meaning func() model.Constraint) {
	if form == "" {
		c.requireArguments(arity)
		c.require(meaning())
		return
	}
	c.requireArguments(arity + 1)
	b, constraint := c.boolean(arity), meaning()
	switch condition, isCall := constraint.(model.Call); {
	case isCall && form == "_imp":
		c.require(model.Implies(b, condition))
	case isCall:
		c.require(equivalence(b, condition))
	case form == "_imp":
		c.require(simplify.Connect(model.OpImplies, model.And(b), constraint))
	default:
		c.require(simplify.Connect(model.OpIff, model.And(b), constraint))
	}
}

// splitForm cuts _reif or _imp off a name.
func splitForm(name string) (base, form string) {
	for _, form := range [...]string{"_reif", "_imp"} {
		if base, found := strings.CutSuffix(name, form); found {
			return base, form
		}
	}
	return name, ""
}

func equivalence(b model.Expr, condition model.Call) model.Call {
	switch b {
	case trueTerm:
		return condition
	case falseTerm:
		return model.Not(condition)
	}
	return model.Eq(b, condition)
}

func (c *call) require(constraint model.Constraint) {
	if c.gathered == nil {
		c.post(c.line, constraint)
		return
	}
	c.charge(constraintBytes)
	c.gathered = append(c.gathered, constraint)
}

func (c *call) fail(format string, args ...any) {
	input.Fail(c.line, "%.60s: %w", c.name, fmt.Errorf(format, args...))
}

func (c *call) requireArguments(n int) {
	if len(c.args) != n {
		c.fail("expected %d arguments, found %d", n, len(c.args))
	}
}

func (c *call) requireLength(n int, lists ...[]model.Expr) {
	for _, list := range lists {
		if len(list) != n {
			c.fail("its arrays have %d and %d elements, which should be as many", n, len(list))
		}
	}
}

func (c *call) argument(i int, wanted kind) *value {
	v := &c.args[i]
	if v.kind != wanted {
		c.fail("argument %d should be %s, but is %s", i+1, kindNames[wanted], kindNames[v.kind])
	}
	return v
}

func (c *call) term(i int) model.Expr { return c.argument(i, termKind).term }

func (c *call) terms(i int) []model.Expr {
	terms := c.argument(i, termsKind).terms
	c.charge(2 * termBytes * len(terms))
	return terms
}

// items returns the members of an array of any kind.
func (c *call) items(i int) []value {
	v := &c.args[i]
	if !v.isArray() {
		c.argument(i, termsKind)
	}
	c.charge(2 * constraintBytes * (len(v.terms) + len(v.items)))
	return v.members()
}

func (c *call) set(i int) model.Domain {
	set := c.argument(i, setKind).set
	for range set.Intervals() {
		c.charge(constraintBytes)
	}
	return set
}

// members lists a set.
func (c *call) members(set model.Domain) []int64 {
	c.charge(termBytes * int(min(set.Size(), maxModelBytes/termBytes+1)))
	return slices.Collect(set.All())
}

func (c *call) boolean(i int) model.Expr { return c.requireBooleans(i, c.term(i))[0] }

func (c *call) booleans(i int) []model.Expr { return c.requireBooleans(i, c.terms(i)...) }

func (c *call) requireBooleans(i int, terms ...model.Expr) []model.Expr {
	for _, term := range terms {
		if !c.isBoolean(term) {
			c.fail("argument %d should be Boolean", i+1)
		}
	}
	return terms
}

func (c *call) constant(i int) int64 { return c.requireConstants(i, c.term(i))[0] }

func (c *call) constants(i int) []int64 { return c.requireConstants(i, c.terms(i)...) }

func (c *call) requireConstants(i int, terms ...model.Expr) []int64 {
	values := make([]int64, len(terms))
	for k, term := range terms {
		value, isConst := term.(model.Const)
		if values[k] = int64(value); !isConst {
			c.fail("argument %d should be constant", i+1)
		}
	}
	return values
}

// minus returns the terms less an offset, to count positions from 0.
func minus(terms []model.Expr, offset int64) []model.Expr {
	shifted := make([]model.Expr, len(terms))
	for i, term := range terms {
		shifted[i] = model.Sub(term, model.Const(offset))
	}
	return shifted
}
