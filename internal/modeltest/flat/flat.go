// Package flat writes a model as FlatZinc, so that other solvers can check Starfold's claims.
// It works from the definitions in package model, and shares no code with the solver.
//
// Variable i of the model is the output xi. Every other variable is a function of those, so
// the file has as many solutions as the model. Hints and projections are left out.
package flat

import (
	"errors"
	"fmt"
	"strings"

	"github.com/starfold/starfold/model"
)

var (
	// ErrRange means that the file would need integers that its solver lacks.
	ErrRange = errors.New("the integers are too large for this solver")
	// ErrPredicate means that a constraint is a Go function.
	ErrPredicate = errors.New("a predicate cannot be written as FlatZinc")
)

// longestList is the size of the largest domain with holes that is written value by value.
// FlatZinc has no unions of ranges, so larger ones cost a clause for each hole.
const longestList = 1000

// Text returns m as a FlatZinc file.
func Text(m *model.Model, d Dialect) (string, error) {
	if err := m.Err(); err != nil {
		return "", err
	}
	w := newWriter(d)
	for i := range m.NumVars() {
		w.declare(m.Domain(m.Var(i)))
	}
	for _, c := range m.Constraints() {
		w.constraint(c)
	}
	goal := w.goal(m)
	if w.err != nil {
		return "", w.err
	}
	return w.declarations.String() + w.constraints.String() + goal, nil
}

func outputName(index int) string { return fmt.Sprintf("x%d", index) }

func (w *writer) declare(d model.Domain) {
	name := outputName(len(w.outputs))
	x := w.named(name, model.Interval{Min: d.Min(), Max: d.Max()})
	w.outputs = append(w.outputs, x)
	values := w.span(x.Interval)
	holes := model.Range(d.Min(), d.Max()).Without(d)
	if !holes.IsEmpty() && d.Size() <= longestList {
		var listed []int64
		for v := range d.All() {
			listed = append(listed, v)
		}
		values, holes = w.set(listed), model.Domain{}
	}
	fmt.Fprintf(&w.declarations, "var %s: %s :: output_var;\n", values, name)
	for hole := range holes.Intervals() {
		w.require(w.less(x, constant(hole.Min)), w.less(constant(hole.Max), x))
	}
}

func (w *writer) constraint(c model.Constraint) {
	switch c := c.(type) {
	case model.Call:
		w.requireTrue(c)
	case model.Table:
		w.table(c)
	case model.Global:
		w.global(c)
	case model.Compound:
		w.require(w.connected(c.Op, mapped(c.Operands, w.truthOf)))
	default:
		w.fail(ErrPredicate)
	}
}

// truthOf returns a literal for all that a constraint would require.
func (w *writer) truthOf(c model.Constraint) literal {
	outer, dialect := w.required, w.dialect
	w.required, w.dialect = []literal{}, Dialect{largest: dialect.largest}
	w.constraint(c)
	truth := w.and(w.required...)
	w.required, w.dialect = outer, dialect
	return truth
}

func (w *writer) connected(op model.Op, operands []literal) literal {
	switch op {
	case model.OpNot:
		return w.not(operands[0])
	case model.OpAnd:
		return w.and(operands...)
	case model.OpOr:
		return w.or(operands...)
	case model.OpXor:
		return w.xor(operands...)
	case model.OpIff:
		return w.not(w.xor(operands...))
	default: // OpImplies
		return w.or(w.not(operands[0]), operands[1])
	}
}

func (w *writer) goal(m *model.Model) string {
	search := ""
	if w.dialect.search != "" && len(w.outputs) > 0 {
		names := make([]string, len(w.outputs))
		for i := range names {
			names[i] = outputName(i)
		}
		search = fmt.Sprintf(w.dialect.search, "["+strings.Join(names, ",")+"]")
	}
	objective, maximize := m.Objective()
	if objective == nil {
		return "solve " + search + "satisfy;\n"
	}
	x := w.definedTerm(objective)
	// Not every solver takes a constant for an objective.
	fmt.Fprintf(&w.declarations, "var %s: objective;\n", w.span(x.Interval))
	w.post("int_eq(objective,%s)", w.text(x))
	if maximize {
		return "solve " + search + "maximize objective;\n"
	}
	return "solve " + search + "minimize objective;\n"
}
