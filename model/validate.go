package model

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
)

// validate reports why c cannot be a constraint of m.
func (m *Model) validate(c Constraint) error {
	switch c := c.(type) {
	case nil:
		return fmt.Errorf("%w: it is nil", ErrMalformed)
	case Call:
		_, err := m.callBounds(c)
		return err
	case Table:
		return cmp.Or(c.validate(), m.validateTerms(c.Terms))
	case Global:
		return m.validateGlobal(c)
	case Predicate:
		if c.Allows == nil {
			return fmt.Errorf("%w: the predicate has no function", ErrMalformed)
		}
		return m.validateTerms(c.Terms)
	case Compound:
		return m.validateCompound(c)
	case *Call, *Table, *Global, *Predicate, *Compound:
		return fmt.Errorf("%w: pass %T by value", ErrMalformed, c)
	}
	if isNil(c) {
		return fmt.Errorf("%w: it is a nil %T", ErrMalformed, c)
	}
	return m.validateTerms(Exprs(c.Scope()))
}

// isNil also sees a nil pointer or function inside the interface.
func isNil(c Constraint) bool {
	value := reflect.ValueOf(c)
	return c == nil || (value.Kind() == reflect.Pointer || value.Kind() == reflect.Func) && value.IsNil()
}

func (m *Model) validateTerms(terms []Expr) error {
	for _, term := range terms {
		if v, isVar := term.(Var); isVar && m.owns(v) {
			continue
		}
		if _, err := m.Bounds(term); err != nil {
			return err
		}
	}
	return nil
}

func (t Table) validate() error {
	switch {
	case t.Tuples == nil:
		return fmt.Errorf("%w: the table has no Tuples", ErrMalformed)
	case t.Tuples.arity != len(t.Terms):
		return fmt.Errorf("%w: a table on %d terms has tuples of %d values", ErrLength, len(t.Terms), t.Tuples.arity)
	}
	return t.Tuples.err
}

func (m *Model) validateGlobal(g Global) error {
	isVariable := func(e Expr) bool {
		_, isConst := e.(Const)
		return !isConst
	}
	switch {
	case g.Kind == 0 || g.Kind > KindRoutes, g.Kind == KindRegular && g.Automaton == nil:
		return fmt.Errorf("%w: %s", ErrMalformed, g.Kind)
	case !g.hasShape():
		return fmt.Errorf("%w: the lists of %s do not match", ErrLength, g.Kind)
	case (g.Kind == KindAllDifferent || g.Kind == KindPrecedence || g.Kind == KindBinPacking) && slices.ContainsFunc(g.Lists[1], isVariable):
		return fmt.Errorf("%w: the second list of %s must be constants", ErrMalformed, g.Kind)
	}
	return cmp.Or(m.validateTerms(slices.Concat(g.Lists...)), m.validateTerms(g.sums()))
}

// sums returns bounds on what evaluating g adds up, so that none can overflow.
func (g Global) sums() (sums []Expr) {
	total := func(list []Expr) Expr {
		magnitudes := make([]Expr, len(list))
		for i, e := range list {
			magnitudes[i] = Abs(e)
		}
		return Call{OpAdd, magnitudes}
	}
	ends := func(starts, lengths []Expr) {
		for i := range starts {
			sums = append(sums, Add(starts[i], lengths[i]))
		}
	}
	switch g.Kind {
	case KindBinPacking:
		return []Expr{total(g.Lists[1])}
	case KindCumulative:
		ends(g.Lists[0], g.Lists[1])
		return append(sums, total(g.Lists[2]))
	case KindNoOverlap, KindNoOverlapStrict:
		for d := 0; d < len(g.Lists); d += 2 {
			ends(g.Lists[d], g.Lists[d+1])
		}
	default:
	}
	return sums
}
