package xcsp3

import "github.com/starfold/starfold/model"

var relations = map[string]func(x, y model.Expr) model.Call{
	"lt": model.Lt, "le": model.Le, "ge": model.Ge, "gt": model.Gt, "eq": model.Eq, "ne": model.Ne,
}

// A condition is a pair such as (le,10) or (in,1..5).
type condition struct {
	operator string
	operand  model.Expr   // of a relation
	set      model.Domain // of in and notin
}

// condition reads one on an integer.
func (r *reader) condition(e *element) condition {
	c := r.anyCondition(e)
	r.requireIntegers(e, c.operands())
	return c
}

// operands has enough of the values of a set to tell their type.
func (c condition) operands() []model.Expr {
	if c.operand != nil {
		return []model.Expr{c.operand}
	}
	return model.Consts(c.set.Min(), c.set.Max())
}

func (c condition) isOrdering() bool {
	return c.operand != nil && c.operator != "eq" && c.operator != "ne"
}

// anyCondition reads one that may be on a symbol.
func (r *reader) anyCondition(e *element) condition {
	c := r.textOf(e)
	result := c.condition()
	c.expectEnd()
	return result
}

func (c *cursor) condition() condition {
	c.expect("(")
	result := condition{operator: c.name()}
	c.expect(",")
	switch {
	case relations[result.operator] != nil:
		result.operand = c.expression()
	case result.operator == "in" || result.operator == "notin":
		result.set = c.set()
	default:
		fail(c.line, "%s is not an operator for a condition", brief(result.operator))
	}
	c.expect(")")
	return result
}

// set reads 1..5, {1,3,5} or set(1,3,5).
func (c *cursor) set() model.Domain {
	closer := "}"
	if c.accept("set") {
		c.expect("(")
		closer = ")"
	} else if !c.accept("{") {
		lo := c.constant()
		c.expect("..")
		return model.Range(lo, c.constant())
	}
	var spans []model.Interval
	for more := !c.accept(closer); more; more = !c.accept(closer) {
		if len(spans) > 0 {
			c.expect(",")
		}
		span := model.Interval{Min: c.constant()}
		if span.Max = span.Min; c.accept("..") {
			span.Max = c.constant()
		}
		spans = append(spans, span)
	}
	return model.Union(spans...)
}

func (c *cursor) constant() int64 {
	k, isConst := c.expression().(model.Const)
	if !isConst {
		fail(c.line, "expected a value, not a variable or an expression")
	}
	return int64(k)
}

// test applies a condition to a term.
func (r *reader) test(x model.Expr, c condition) model.Call {
	switch c.operator {
	case "in":
		return r.within(x, c.set)
	case "notin":
		return r.within(x, model.Range(model.Any+1, -(model.Any+1)).Without(c.set))
	}
	r.charge(r.line, callBytes+expandedBytes(c.operand))
	return relations[c.operator](x, c.operand)
}

// require adds that the term meets the <condition> of e.
func (r *reader) require(x model.Expr, e *element) {
	r.add(r.test(x, r.condition(e.child("condition"))))
}

// again charges for one more use of e, and returns it.
func (r *reader) again(e model.Expr) model.Expr {
	r.charge(r.line, expandedBytes(e))
	return e
}

// minus returns x - k, for an index that starts at k.
func minus(x model.Expr, k int) model.Expr {
	if k == 0 {
		return x
	}
	return model.Sub(x, model.Const(k))
}

func allMinus(terms []model.Expr, k int) []model.Expr {
	shifted := make([]model.Expr, len(terms))
	for i, term := range terms {
		shifted[i] = minus(term, k)
	}
	return shifted
}

func (e *element) start(attribute string) int { return e.number(attribute, 0, -1<<31) }
