package flat

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/starfold/starfold/model"
)

// A term is an integer variable of the file or a constant, with its bounds.
type term struct {
	name string
	expr model.Expr // in writer.scratch
	model.Interval
}

func constant(v int64) term {
	return term{expr: model.Const(v), Interval: model.Interval{Min: v, Max: v}}
}

func (x term) isFixed() bool { return x.Min == x.Max }

// A writer holds the file so far.
type writer struct {
	dialect                   Dialect
	declarations, constraints strings.Builder
	outputs                   []term
	// scratch has the integer variables of the file, for its interval arithmetic.
	scratch *model.Model
	// These map a definition to its variable, so that none is written twice.
	terms    map[string]term
	literals map[string]literal
	// required is nil, or collects what an operand of a compound requires.
	required []literal
	err      error
}

func newWriter(d Dialect) *writer {
	return &writer{dialect: d, scratch: model.New(), terms: map[string]term{}, literals: map[string]literal{}}
}

func (w *writer) fail(err error) { w.err = cmp.Or(w.err, err) }

func (w *writer) post(format string, args ...any) {
	fmt.Fprintf(&w.constraints, "constraint "+format+";\n", args...)
}

func (w *writer) named(name string, bounds model.Interval) term {
	if bounds.Min == bounds.Max {
		return constant(bounds.Min)
	}
	return term{name, w.scratch.NewVar(name, model.Range(bounds.Min, bounds.Max)), bounds}
}

// result marks the place of the new variable in a definition.
const result = "@"

// define returns the variable that a constraint makes a total function of its other operands.
func (w *writer) define(bounds model.Interval, format string, args ...any) term {
	definition := fmt.Sprintf(format, args...)
	if x, known := w.terms[definition]; known {
		return x
	}
	x := w.named(fmt.Sprintf("t%d", len(w.terms)), bounds)
	w.terms[definition] = x
	if !x.isFixed() {
		fmt.Fprintf(&w.declarations, "var %s: %s :: var_is_introduced;\n", w.span(bounds), x.name)
		w.post("%s", strings.Replace(definition, result, x.name, 1))
	}
	return x
}

// reify is define for a Boolean.
func (w *writer) reify(format string, args ...any) literal {
	definition := fmt.Sprintf(format, args...)
	p, known := w.literals[definition]
	if !known {
		p = literal(fmt.Sprintf("b%d", len(w.literals)))
		w.literals[definition] = p
		fmt.Fprintf(&w.declarations, "var bool: %s :: var_is_introduced;\n", p)
		w.post("%s", strings.Replace(definition, result, string(p), 1))
	}
	return p
}

func (w *writer) bounds(op model.Op, operands ...term) model.Interval {
	return w.boundsOf(model.Call{Op: op, Args: mapped(operands, func(x term) model.Expr { return x.expr })})
}

func (w *writer) boundsOf(e model.Expr) model.Interval {
	bounds, err := w.scratch.Bounds(e)
	if err != nil {
		w.fail(fmt.Errorf("%w: %w", ErrRange, err))
	}
	return bounds
}

func (w *writer) number(v int64) string {
	if v > w.dialect.largest || v < -w.dialect.largest {
		w.fail(ErrRange)
	}
	return strconv.FormatInt(v, 10)
}

func (w *writer) text(x term) string {
	if x.isFixed() {
		return w.number(x.Min)
	}
	return x.name
}

func (w *writer) span(r model.Interval) string { return w.number(r.Min) + ".." + w.number(r.Max) }

func (w *writer) set(values []int64) string {
	return "{" + strings.Join(mapped(values, w.number), ",") + "}"
}

func (w *writer) numbers(values []int64) string { return array(values, w.number) }

func (w *writer) list(terms []term) string { return array(terms, w.text) }

func array[T any](items []T, text func(T) string) string {
	return "[" + strings.Join(mapped(items, text), ",") + "]"
}

func mapped[From, To any](items []From, f func(From) To) []To {
	results := make([]To, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}
