package xcsp3

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/starfold/starfold/model"
)

// A restriction is a cell of a hybrid table, or the label of a transition: a set of values, or
// a comparison with a sum of other columns.
type restriction struct {
	set model.Domain

	relation string // "" for a set
	columns  []signedColumn
	constant int64
}

type signedColumn struct{ sign, number int64 }

// anyValue leaves room to add 1 at either end.
var anyValue = model.Range(-math.MaxInt64, math.MaxInt64)

var relationSigns = [...]struct{ sign, relation string }{
	{"=", "eq"}, {"≠", "ne"}, {"≤", "le"}, {"≥", "ge"}, {"﹤", "lt"}, {"﹥", "gt"}, {"<", "lt"}, {">", "gt"},
}

const complementSign = "∁"

// single returns the value of a restriction that has one, or model.Any for a star.
func (x *restriction) single() (value int64, isSingle bool) {
	if x.relation == "" && x.set.Equal(anyValue) {
		return model.Any, true
	}
	return x.set.Min(), x.relation == "" && x.set.Size() == 1
}

func (c *cursor) restriction() restriction {
	switch {
	case c.accept("*"):
		return restriction{set: anyValue}
	case c.accept(complementSign):
		return restriction{set: anyValue.Without(c.set())}
	case c.peek() == '{':
		return restriction{set: c.set()}
	}
	x := restriction{relation: "eq"}
	for _, r := range relationSigns {
		if c.accept(r.sign) {
			x.relation = r.relation
			break
		}
	}
	c.addOperand(&x, 1)
	switch {
	case x.columns == nil && x.relation == "eq" && c.accept(".."):
		return restriction{set: model.Range(x.constant, c.integer())}
	case c.accept("+"):
		c.addOperand(&x, 1)
	case c.accept("-"):
		c.addOperand(&x, -1)
	}
	if x.columns != nil {
		return x
	}
	below, above := model.Range(anyValue.Min(), x.constant), model.Range(x.constant, anyValue.Max())
	return restriction{set: map[string]model.Domain{
		"eq": below.Intersect(above), "ne": anyValue.Without(model.Values(x.constant)),
		"le": below, "ge": above, "lt": anyValue.Without(above), "gt": anyValue.Without(below),
	}[x.relation]}
}

// addOperand reads a value, or a column such as c2.
func (c *cursor) addOperand(x *restriction, sign int64) {
	b, ahead := c.peek(), *c
	isColumn := (b == 'c' || b == '%') && leadingDigits(c.rest[1:]) > 0
	if isLetter(b) {
		name := ahead.name()
		if _, isSymbol := c.symbolValues[name]; isSymbol || !isColumn {
			*c = ahead
			if x.constant = c.namedValue(name); x.columns != nil || x.relation != "eq" && x.relation != "ne" {
				fail(c.line, "%s cannot be ordered or added", brief(name))
			}
			return
		}
	}
	if isColumn {
		c.rest = c.rest[1:]
		x.columns = append(x.columns, signedColumn{sign, c.digits()})
	} else if term := sign * c.digits(); x.constant+term > x.constant == (term > 0) {
		x.constant += term
	} else {
		fail(c.line, "a sum in a tuple %w", model.ErrOverflow)
	}
}

// matches says that the terms meet one of the rows of restrictions.
func (r *reader) matches(e *element, terms []model.Expr, rows [][]restriction) model.Call {
	cases := make([]model.Expr, len(rows))
	for i, row := range rows {
		r.sameLength(e, len(row), len(terms))
		var tests []model.Expr
		for column, x := range row {
			switch {
			case x.relation != "":
				tests = append(tests, r.test(terms[column], condition{operator: x.relation, operand: r.sumOfColumns(e, terms, column, x)}))
			case !x.set.Equal(anyValue):
				tests = append(tests, r.within(terms[column], x.set))
			}
		}
		cases[i] = model.And(tests...)
	}
	return model.Or(cases...)
}

func (r *reader) sumOfColumns(e *element, terms []model.Expr, column int, x restriction) model.Expr {
	sum, used := []model.Expr{model.Const(x.constant)}, []model.Expr{terms[column]}
	for _, other := range x.columns {
		if other.number >= int64(len(terms)) {
			fail(r.lineFor(e), "a tuple names the column c%d, but has only %d", other.number, len(terms))
		}
		sum, used = append(sum, model.Mul(model.Const(other.sign), terms[other.number])), append(used, terms[other.number])
	}
	if len(used) > 2 || x.constant != 0 || x.columns[0].sign < 0 || x.relation != "eq" && x.relation != "ne" {
		r.requireIntegers(e, used)
	}
	return model.Add(sum...)
}

// spellRestriction writes one as it could have stood in a file.
func (r *reader) spellRestriction(x restriction) string {
	if value, isSingle := x.single(); isSingle {
		return r.spellValue(value)
	}
	if x.relation == "" {
		return r.spellSet(x.set)
	}
	var text strings.Builder
	if x.relation != "eq" {
		text.WriteString(relationSigns[slices.IndexFunc(relationSigns[:], func(s struct{ sign, relation string }) bool { return s.relation == x.relation })].sign)
	}
	if x.columns[0].sign < 0 {
		return text.String() + fmt.Sprintf("%d-c%d", x.constant, x.columns[0].number)
	}
	fmt.Fprintf(&text, "c%d", x.columns[0].number)
	if len(x.columns) > 1 {
		fmt.Fprintf(&text, "%cc%d", "-.+"[x.columns[1].sign+1], x.columns[1].number)
	} else if x.constant != 0 {
		fmt.Fprintf(&text, "%+d", x.constant)
	}
	return text.String()
}

func (r *reader) spellSet(set model.Domain) string {
	spans := slices.Collect(set.Intervals())
	isOpenBelow, isOpenAbove := set.Contains(anyValue.Min()), set.Contains(anyValue.Max())
	switch {
	case isOpenBelow && isOpenAbove:
		return complementSign + r.spellSet(anyValue.Without(set))
	case isOpenBelow && len(spans) == 1:
		return fmt.Sprint("≤", set.Max())
	case isOpenAbove && len(spans) == 1:
		return fmt.Sprint("≥", set.Min())
	case len(spans) == 1 && set.Size() > 1 && !r.isSymbol(set.Min()):
		return fmt.Sprintf("%d..%d", set.Min(), set.Max())
	}
	var members []string
	for _, span := range spans {
		if uint64(span.Max-span.Min) > longestListed && !r.isSymbol(span.Min) {
			members = append(members, fmt.Sprintf("%d..%d", span.Min, span.Max))
			continue
		}
		for value := range model.Union(span).All() {
			members = append(members, r.spellValue(value))
		}
	}
	return "{" + strings.Join(members, ",") + "}"
}

// longestListed is the longest run in a set that is written value by value, as other solvers want it.
const longestListed = 1000
