package xcsp3

import (
	"slices"
	"strings"

	"github.com/starfold/starfold/model"
)

// terms reads a list of variables, values and expressions up to the end.
func (c *cursor) terms() []model.Expr {
	terms := make([]model.Expr, 0, 2)
	for c.more() {
		terms = c.appendTerms(terms)
	}
	return terms
}

// appendTerms reads one item of a list. Compact forms stand for many terms.
func (c *cursor) appendTerms(terms []model.Expr) []model.Expr {
	c.charge(c.line, termBytes)
	switch b := c.peek(); {
	case startsInteger(b):
		value, times := c.repeatedInteger()
		return c.repeat(terms, model.Const(value), times)
	case b == '%':
		return c.appendArguments(terms)
	case !isLetter(b):
		c.expected("a variable, a value or an expression")
	}
	name := c.name()
	d := c.declared[name]
	if (d == nil || operators[name].op != 0) && c.accept("(") {
		return append(terms, c.call(name))
	}
	if d == nil {
		return append(terms, model.Const(c.namedValue(name)))
	}
	cells, shape := c.cells(d)
	c.charge(c.line, termBytes*(len(cells)-1))
	for _, cell := range cells {
		if d.cells[cell] != nil {
			terms = append(terms, d.cells[cell])
		} else if len(shape) == 0 {
			fail(c.line, "%s is not a variable: its array gives it no domain", d.cellName(cell))
		}
	}
	return terms
}

func (c *cursor) repeat(terms []model.Expr, term model.Expr, times int) []model.Expr {
	c.charge(c.line, termBytes*(times-1))
	for range times {
		terms = append(terms, term)
	}
	return terms
}

func (c *cursor) namedValue(name string) int64 {
	value, known := c.symbolValues[name]
	switch {
	case known:
	case name == "true":
		value = 1
	case name != "false":
		fail(c.line, "%s is not declared", brief(name))
	}
	return value
}

// cells reads the indexes after the name of d, such as [2][][1..3]. It returns
// the cells that they select, which last until the next call, and the extent of
// each index that is a range.
func (c *cursor) cells(d *declaration) (cells, shape []int) {
	c.selected = append(c.selected[:0], 0)
	for _, size := range d.sizes {
		if !c.accept("[") {
			fail(c.line, "%s is an array, and needs an index or [] for each of its %d dimensions", d.name, len(d.sizes))
		}
		span, isRange := model.Interval{Max: int64(size - 1)}, true
		if !c.accept("]") {
			before := c.rest
			span = c.interval()
			isRange = strings.Contains(before[:len(before)-len(c.rest)], "..")
			c.expect("]")
		}
		if span.Min < 0 || span.Max >= int64(size) {
			fail(c.line, "the index %s of %s is outside 0..%d", model.Union(span), d.name, size-1)
		}
		extent := int(span.Max-span.Min) + 1
		if isRange {
			shape = append(shape, extent)
		}
		c.selected = expand(c.selected, size, int(span.Min), extent)
	}
	if c.accept("[") {
		fail(c.line, "%s has too many indexes", d.name)
	}
	return c.selected, shape
}

// expand appends one more index to each cell, in every way within a range.
func expand(cells []int, size, first, extent int) []int {
	n := len(cells)
	cells = append(cells, make([]int, n*(extent-1))...)
	for i := n*extent - 1; i >= 0; i-- {
		cells[i] = cells[i/extent]*size + first + i%extent
	}
	return cells
}

// terms reads the text of e as a list, only once if it has no parameters.
func (r *reader) terms(e *element) []model.Expr {
	if e.terms != nil {
		r.charge(e.line, termBytes*len(e.terms))
		return e.terms
	}
	terms := r.textOf(e).terms()
	if !strings.Contains(e.text, "%") {
		e.terms = slices.Clip(terms)
	}
	return terms
}

// values is terms for a list in which a range stands for its members.
func (r *reader) values(e *element) (values []model.Expr) {
	for c := r.textOf(e); c.more(); {
		if values = c.appendTerms(values); len(values) > 0 && c.accept("..") {
			last := len(values) - 1
			members := r.listed(model.Range(r.constants(e, values[last:])[0], c.integer()))
			values = append(values[:last], model.Consts(members...)...)
		}
	}
	return values
}

// term reads the text of e as one variable, value or expression.
func (r *reader) term(e *element) model.Expr {
	c := r.textOf(e)
	term := c.expression()
	c.expectEnd()
	return term
}

// integers is terms for a place where symbolic values make no sense.
func (r *reader) integers(e *element) []model.Expr {
	terms := r.terms(e)
	r.requireIntegers(e, terms)
	return terms
}

// integerTerm is term for a place where a symbolic value makes no sense.
func (r *reader) integerTerm(e *element) model.Expr {
	term := r.term(e)
	r.requireIntegers(e, []model.Expr{term})
	return term
}

// requireIntegers keeps the codes of symbols out of arithmetic and order.
func (r *reader) requireIntegers(e *element, lists ...[]model.Expr) {
	for _, terms := range lists {
		if len(r.symbols) > 0 && slices.ContainsFunc(terms, r.isSymbolicTerm) {
			fail(r.lineFor(e), "<%s> needs integers, not symbolic values", e.name)
		}
	}
}

// nonEmpty is integers for a list that needs at least one.
func (r *reader) nonEmpty(e *element) []model.Expr {
	terms := r.integers(e)
	if len(terms) == 0 {
		fail(r.lineFor(e), "<%s> is empty", e.name)
	}
	return terms
}

// alongside reads a list that has one item for each of another.
func (r *reader) alongside(e *element, other []model.Expr) []model.Expr {
	terms := r.integers(e)
	r.sameLength(e, len(terms), len(other))
	return terms
}

// constants requires the terms, which were read from e, to be values.
func (r *reader) constants(e *element, terms []model.Expr) []int64 {
	values := make([]int64, len(terms))
	for i, term := range terms {
		k, isConst := term.(model.Const)
		if !isConst {
			fail(r.lineFor(e), "item %d of <%s> should be a value", i+1, e.name)
		}
		values[i] = int64(k)
	}
	return values
}

// matrix reads rows of one length: tuples such as (x,y)(z,1), or an array such as
// x[][] with two open indexes. With one, it is a row or a column.
func (r *reader) matrix(e *element) (rows [][]model.Expr) {
	c := r.textOf(e)
	e.isMatrix = true
	for c.accept("(") {
		rows = append(rows, c.operands(nil, ")"))
		if row := rows[len(rows)-1]; len(row) != len(rows[0]) || len(row) == 0 {
			fail(c.line, "a row of <%s> has %d items, and the first has %d", e.name, len(row), len(rows[0]))
		}
	}
	if len(rows) == 0 {
		rows = c.arrayRows()
	}
	c.expectEnd()
	return rows
}

func (c *cursor) arrayRows() [][]model.Expr {
	start := *c
	d := c.declared[c.name()]
	*c = start
	terms := c.appendTerms(nil)
	if d != nil {
		start.name()
		switch cells, shape := start.cells(d); {
		case len(shape) > 2 || len(cells) != len(terms):
		case len(shape) == 2:
			return slices.Collect(slices.Chunk(terms, shape[1]))
		case len(cells) > 1 && cells[1]-cells[0] == 1 && d.sizes[len(d.sizes)-1] > 1:
			return [][]model.Expr{terms}
		default: // Its only range is not the last index.
			return slices.Collect(slices.Chunk(terms, 1))
		}
	}
	fail(c.line, "expected a matrix: rows in parentheses, or a whole part of an array with up to two ranges")
	return nil
}

func transposed(rows [][]model.Expr) [][]model.Expr {
	columns := make([][]model.Expr, len(rows[0]))
	for _, row := range rows {
		for j, term := range row {
			columns[j] = append(columns[j], term)
		}
	}
	return columns
}

// variables reads a list that may only hold variables.
func (r *reader) variables(e *element) []model.Var {
	terms := r.terms(e)
	vars := make([]model.Var, len(terms))
	for i, term := range terms {
		var ok bool
		if vars[i], ok = term.(model.Var); !ok {
			fail(r.lineFor(e), "item %d of <%s> should be a variable", i+1, e.name)
		}
	}
	return vars
}

// lineFor is the line to blame for the contents of e. In a template, that is
// where the arguments are.
func (r *reader) lineFor(e *element) int { return max(r.line, e.line) }

func (r *reader) sameLength(e *element, length, want int) {
	if length != want {
		fail(r.lineFor(e), "<%s> has %d items where %d are needed", e.name, length, want)
	}
}
