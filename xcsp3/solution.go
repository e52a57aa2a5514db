package xcsp3

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/model"
)

// FormatSolution returns a as an <instantiation> element, on one line.
func (in *Instance) FormatSolution(a model.Assignment) string {
	text := []byte(`<instantiation type="solution"`)
	if cost := in.costOf(a); cost != "" {
		text = fmt.Appendf(text, ` cost="%s"`, cost)
	}
	text = append(text, "> <list>"...)
	for _, d := range in.declarations {
		text = append(append(text, ' '), d.name...)
		text = append(text, strings.Repeat("[]", len(d.sizes))...)
	}
	text = append(text, " </list> <values>"...)
	for _, d := range in.declarations {
		for _, cell := range d.cells {
			text = append(text, ' ')
			if v, isVar := cell.(model.Var); !isVar {
				text = append(text, '*')
			} else if symbol, ok := in.Symbol(v, a.Value(v)); ok {
				text = append(text, symbol...)
			} else {
				text = strconv.AppendInt(text, a.Value(v), 10)
			}
		}
	}
	return string(append(text, " </values> </instantiation>"...))
}

// costOf lists the values of the objectives.
func (in *Instance) costOf(a model.Assignment) string {
	var values []string
	for _, o := range in.Model.Objectives() {
		value, _ := o.Term.Eval(a)
		values = append(values, strconv.FormatInt(value, 10))
	}
	return strings.Join(values, " ")
}

// Check is [model.Model.Check] with the line of a broken constraint.
func (in *Instance) Check(a model.Assignment) error {
	err := in.Model.Check(a)
	if v, ok := errors.AsType[*model.Violation](err); ok && in.Model.Origin(v.Constraint).Line > 0 {
		return &Error{File: in.file, Line: in.Model.Origin(v.Constraint).Line, Err: err}
	}
	return err
}

// CheckSolutions checks each solution in r, and returns how many there are. It
// takes <instantiation> elements, bare or on the "v" lines of a solver's output.
// Only a variable in no constraint may be left out or given as *.
func (in *Instance) CheckSolutions(ctx context.Context, name string, r io.Reader) (count int, err error) {
	defer input.Catch(name, &err)
	solutions := newReader(ctx, in, &solutionLines{text: open(ctx, r)})
	constrained := make([]bool, in.Model.NumVars())
	for _, c := range in.Model.Constraints() {
		for _, v := range c.Scope() {
			constrained[v.Index()] = true
		}
	}
	for _, o := range in.Model.Objectives() {
		for _, v := range model.Add(o.Term).Scope() {
			constrained[v.Index()] = true
		}
	}
	for e := range solutions.children(&element{name: "instantiation"}) {
		if e.name != "instantiation" {
			fail(e.line, "expected <instantiation>, found <%s>", e.name)
		}
		solutions.spent, solutions.loaded = 0, 0
		claimed := e.attribute("cost", "")
		a := solutions.assignment(solutions.load(e), constrained)
		if err := in.Check(a); err != nil {
			fail(e.line, "not a solution: %w", err)
		}
		if cost := in.costOf(a); cost != "" && claimed != "" && strings.Join(strings.Fields(claimed), " ") != cost {
			fail(e.line, "the cost is %s, not %s", cost, brief(claimed))
		}
		count++
	}
	if count == 0 {
		fail(1, "there is no <instantiation> to check")
	}
	return count, nil
}

func (r *reader) assignment(e *element, constrained []bool) model.Assignment {
	e.attribute("type", "")
	list, valueList := e.child("list"), e.child("values")
	vars, values := r.textOf(list).cellsWithHoles(), r.textOf(valueList).valuesOrStars()
	r.sameLength(valueList, len(values), len(vars))
	e.finish()
	a, given := make(model.Assignment, r.Model.NumVars()), make([]bool, r.Model.NumVars())
	for i, cell := range vars {
		v, isVar := cell.(model.Var)
		value, isConst := values[i].(model.Const)
		switch {
		case !isVar || values[i] == nil:
		case !isConst:
			fail(valueList.line, "the value of %s is not a constant", r.Model.Name(v))
		case given[v.Index()] && a.Value(v) != int64(value):
			fail(list.line, "%s is given two values", r.Model.Name(v))
		default:
			a[v.Index()], given[v.Index()] = int64(value), true
		}
	}
	for x := range a {
		if v := r.Model.Var(x); !given[x] {
			if constrained[x] {
				fail(e.line, "not a solution: %s has no value", r.Model.Name(v))
			}
			a[x] = r.Model.Domain(v).Min()
		}
	}
	return a
}

// cellsWithHoles reads variables, with nil where an array has none.
func (c *cursor) cellsWithHoles() []model.Expr {
	var vars []model.Expr
	for c.more() {
		name := c.name()
		d := c.declared[name]
		if d == nil {
			fail(c.line, "%s is not declared", brief(name))
		}
		cells, _ := c.cells(d)
		c.charge(c.line, termBytes*len(cells))
		for _, cell := range cells {
			vars = append(vars, d.cells[cell])
		}
	}
	return vars
}
