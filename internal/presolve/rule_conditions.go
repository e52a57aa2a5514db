package presolve

import (
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A naming is an entry that only says what a variable stands for.
type naming struct {
	entry int
	value model.Expr
}

// conditions substitutes each truth value that only stands in one other logical
// constraint. The engine then needs only one direction of it, or no literal at all.
type conditions struct{ *problem }

func (r *conditions) apply() {
	lists, pinned := r.occurrences()
	namings, isNaming := map[model.Var]naming{}, make([]bool, len(r.entries))
	for i, e := range r.entries {
		if b, condition, ok := r.asNamedCondition(e.constraint); ok && !pinned[b.Index()] && len(lists[b.Index()]) == 2 && namings[b].value == nil {
			namings[b], isNaming[i] = naming{i, condition}, true
		}
	}
	for i, end := 0, len(r.entries); i < end && !r.stopped(); i++ {
		if c, isCall := r.entries[i].constraint.(model.Call); isCall && !isNaming[i] {
			if _, condition, ok := r.asNamedCondition(c); ok {
				c = condition
			}
			r.inlineInto(c, namings, 0)
		}
	}
}

// asNamedCondition reads c as b = condition, for a variable with the values 0 and 1.
func (r *conditions) asNamedCondition(c model.Constraint) (b model.Var, condition model.Call, ok bool) {
	const largest = 64 // in nodes; a larger one gains little from losing its literal
	call, _ := c.(model.Call)
	sum, _ := simplify.AsComparison(call)
	if len(sum.Terms) != 2 || call.Op != model.OpEq {
		return b, condition, false
	}
	b, value, ok := isolate(sum, 0)
	condition, _ = sum.Terms[1].Atom.(model.Call)
	if d := r.vars.domain(b); !ok || d.Min() != 0 || d.Max() != 1 || !condition.Op.IsBoolean() || simplify.Size(condition) > largest {
		return b, condition, false
	}
	if k := value.Terms[0].Coefficient; k == -1 && value.Constant == 1 {
		return b, model.Not(condition), true
	}
	return b, condition, value.Terms[0].Coefficient == 1 && value.Constant == 0
}

// inlineInto goes from the top down, so that a replacement only has later ones in it.
func (r *conditions) inlineInto(c model.Call, namings map[model.Var]naming, depth int) {
	const deepest = 6 // Each level nests the clause further, and is simplified again with it.
	if depth > deepest || c.Op != model.OpOr && c.Op != model.OpAnd && c.Op != model.OpNot {
		return
	}
	for _, arg := range c.Args {
		part, _ := arg.(model.Call)
		b, isTest := simplify.Root(part)
		n := namings[b]
		if !isTest || n.value == nil {
			r.inlineInto(part, namings, depth)
			continue
		}
		condition, _ := n.value.(model.Call)
		delete(namings, b)
		if !r.vars.anyEliminated(condition.Scope()...) {
			r.consume(n.entry)
			r.replace(b, condition, Helper)
			r.inlineInto(condition, namings, depth+1)
		}
	}
}
