// Package model describes finite-domain constraint problems as plain data.
//
// Declare variables with [Model.NewVar] and state constraints with
// [Model.Add]. A constraint is an expression such as Lt(x, y), a [Table], a
// [Global] such as [AllDifferent], a Go function in a [Predicate], or a [Compound] of
// any of those, as from [When]. A model may also have objectives and search hints.
// Package starfold solves the result.
//
// Building never panics. The first mistake is kept, and [Model.Err] and every
// solver call return it.
//
// Functions copy the slices that they are given, so a caller may reuse its buffers. A
// struct literal, such as a [Lookup] or a [Table] with its [Tuples], shares what is in it.
//
// [Model.Check] evaluates an assignment straight from the definitions. It
// shares no code with the solver, which uses it to check each of its answers.
package model

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"sync/atomic"
)

// A Model is a set of variables and constraints. Once built, it may be read
// and solved by many goroutines at once.
type Model struct {
	tag         uint32 // for the next variable
	tags        []uint32
	names       []string
	domains     []Domain
	constraints []Constraint
	origins     []packedOrigin // of the first constraints
	labels      []label
	objectives  []Objective
	projection  []Expr
	hints       []Hint
	restarts    Restarts
	err         error
}

// A Var is an integer variable of one model. The zero Var belongs to none.
type Var struct {
	index int32
	tag   uint32
}

// Index returns the number of variables that were declared before v.
func (v Var) Index() int { return int(v.index) }

// A Constraint is a condition on some variables. The solver reasons about the
// types of this package, and treats any other like a [Predicate].
type Constraint interface {
	// Scope lists the variables that Holds reads. It may repeat some.
	Scope() []Var
	// Holds reports whether a satisfies the constraint.
	Holds(a Assignment) bool
}

// An Assignment holds one value for each variable, at the variable's Index.
type Assignment []int64

// Value returns the value of v, or 0 if a has none.
func (a Assignment) Value(v Var) int64 {
	value, _ := v.Eval(a)
	return value
}

// Values returns the values of vars, in order.
func (a Assignment) Values(vars []Var) []int64 {
	values := make([]int64, len(vars))
	for i, v := range vars {
		values[i] = a.Value(v)
	}
	return values
}

var lastTag atomic.Uint32

// New returns a model without variables or constraints.
func New() *Model { return &Model{} }

// Clone returns a copy that changes on its own. The variables that m has so far
// belong to both.
func (m *Model) Clone() *Model {
	c := *m
	c.tag, c.domains = 0, slices.Clone(m.domains)
	c.tags, c.names, c.constraints, c.hints = slices.Clone(m.tags), slices.Clone(m.names), slices.Clone(m.constraints), slices.Clone(m.hints)
	c.origins, c.labels = slices.Clone(m.origins), slices.Clone(m.labels)
	return &c
}

// Truncate goes back to an earlier NumVars and NumConstraints. It also drops the
// objective, projection, hints and any mistake. The variables that it removes belong to
// no model from then on, and no remaining constraint may have one.
func (m *Model) Truncate(vars, constraints int) {
	vars, constraints = min(max(vars, 0), len(m.names)), min(max(constraints, 0), len(m.constraints))
	if vars < len(m.names) {
		m.tag = 0
	}
	clear(m.constraints[constraints:])
	origins, labels := m.originsUpTo(constraints)
	*m = Model{origins: origins, labels: labels, tag: m.tag, tags: m.tags[:vars], names: m.names[:vars], domains: m.domains[:vars], constraints: m.constraints[:constraints]}
}

// NewVar declares a variable. Its name appears in messages and output.
func (m *Model) NewVar(name string, d Domain) Var {
	for m.tag == 0 {
		m.tag = lastTag.Add(1)
	}
	switch {
	case d.IsEmpty():
		m.fail(fmt.Errorf("variable %s: %w", name, ErrEmptyDomain))
	case d.Min() == Any:
		m.fail(fmt.Errorf("variable %s: its least value %w", name, ErrOverflow))
	}
	m.names, m.tags = append(m.names, name), append(m.tags, m.tag)
	m.domains = append(m.domains, d)
	return m.Var(len(m.names) - 1)
}

// NewVars declares n variables called name[0], name[1] and so on.
func (m *Model) NewVars(name string, n int, d Domain) []Var {
	if n < 0 || n > math.MaxInt32-len(m.names) {
		m.fail(fmt.Errorf("%w: array %s has %d variables", ErrLength, name, n))
		return nil
	}
	vars := make([]Var, n)
	for i := range vars {
		vars[i] = m.NewVar(name+"["+strconv.Itoa(i)+"]", d)
	}
	return vars
}

// Restrict removes from the domain of v the values that are not in d. Some must
// be left.
func (m *Model) Restrict(v Var, d Domain) {
	switch left := m.Domain(v).Intersect(d); {
	case !m.owns(v):
		m.fail(ErrForeignVar)
	case left.IsEmpty():
		m.fail(fmt.Errorf("variable %s: %w", m.Name(v), ErrEmptyDomain))
	default:
		m.domains[v.index] = left
	}
}

// Add states constraints. They must not be changed afterwards.
func (m *Model) Add(constraints ...Constraint) {
	for _, c := range constraints {
		if m.err == nil {
			m.err = m.validate(c)
		}
		if m.err == nil {
			m.constraints = append(m.constraints, c)
		}
	}
}

// Err returns the first mistake made in building m, or nil.
func (m *Model) Err() error { return m.err }

// NumVars returns the number of variables.
func (m *Model) NumVars() int { return len(m.names) }

// Var returns the variable with the given Index, or else the zero Var.
func (m *Model) Var(index int) Var {
	if index < 0 || index >= len(m.tags) {
		return Var{}
	}
	return Var{index: int32(index), tag: m.tags[index]}
}

// Name returns the name of v, or "" if v is not a variable of m.
func (m *Model) Name(v Var) string {
	if !m.owns(v) {
		return ""
	}
	return m.names[v.index]
}

// Domain returns the values of v, or none if v is not a variable of m.
func (m *Model) Domain(v Var) Domain {
	if !m.owns(v) {
		return Domain{}
	}
	return m.domains[v.index]
}

// NumConstraints returns the number of constraints.
func (m *Model) NumConstraints() int { return len(m.constraints) }

// Constraint returns the one at a position, or nil.
func (m *Model) Constraint(position int) Constraint {
	if uint(position) >= uint(len(m.constraints)) {
		return nil
	}
	return m.constraints[position]
}

// Constraints ranges over the constraints in the order of their addition.
func (m *Model) Constraints() iter.Seq2[int, Constraint] { return slices.All(m.constraints) }

func (m *Model) owns(v Var) bool {
	return uint(v.index) < uint(len(m.tags)) && v.tag == m.tags[v.index]
}

func (m *Model) fail(err error) {
	if m.err == nil {
		m.err = err
	}
}
