package local

import (
	"math"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// defineByIndicators computes each variable that has a condition for each of its values, which is how
// MiniZinc writes the position of a maximum. The equations stay, for where not just one condition holds.
func (b *builder) defineByIndicators(constraints []model.Constraint) {
	conditions := map[model.Var]map[int64]model.Call{}
	for _, c := range constraints {
		if v, value, condition, ok := asIndicator(c); ok && abs(value) <= math.MaxInt32 && b.model.Domain(v).Contains(value) {
			if conditions[v] == nil {
				conditions[v] = map[int64]model.Call{}
			}
			conditions[v][value] = condition
		}
	}
	for v, byValue := range conditions {
		if d := b.model.Domain(v); b.definitions[v.Index()].value == nil && uint64(len(byValue)) == d.Size() {
			sum := new(simplify.Linear)
			for value := range d.All() {
				sum.Terms = append(sum.Terms, simplify.Term{Coefficient: value, Atom: byValue[value]})
			}
			b.definitions[v.Index()].value = sum
		}
	}
}

// asIndicator reads "v has the value just when the condition holds", unless that is a test of a value too.
func asIndicator(c model.Constraint) (v model.Var, value int64, condition model.Call, ok bool) {
	call, _ := c.(model.Call)
	if call.Op != model.OpEq {
		return v, 0, condition, false
	}
	sum, _ := simplify.AsComparison(call)
	if len(sum.Terms) != 2 {
		return v, 0, condition, false
	}
	own, other := sum.Terms[0], sum.Terms[1]
	if isValueTest(other.Atom) {
		own, other = other, own
	}
	condition, _ = other.Atom.(model.Call)
	areAlike := own.Coefficient == -other.Coefficient && sum.Constant == 0
	areOpposite := own.Coefficient == other.Coefficient && sum.Constant == -own.Coefficient
	if !isValueTest(own.Atom) || isValueTest(condition) || !condition.Op.IsBoolean() || !areAlike && !areOpposite {
		return v, 0, condition, false
	}
	test, _ := own.Atom.(model.Call)
	if areAlike != (test.Op == model.OpEq) {
		condition = model.Not(condition)
	}
	v, _ = test.Args[0].(model.Var)
	constant, _ := test.Args[1].(model.Const)
	return v, int64(constant), condition, true
}

func isValueTest(e model.Expr) bool {
	c, _ := e.(model.Call)
	return (c.Op == model.OpEq || c.Op == model.OpNe) && simplify.IsVar(c.Args[0]) && !isOpen(c.Args[1])
}
