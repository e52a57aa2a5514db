package flatzinc

import (
	"fmt"
	"slices"

	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A setTerm is a set, constant or variable, as a Boolean for each value that it may hold.
type setTerm struct {
	values []int64
	holds  []model.Expr
}

func (s setTerm) has(value int64) model.Expr {
	if i, found := slices.BinarySearch(s.values, value); found {
		return s.holds[i]
	}
	return falseTerm
}

func (r *reader) newSet(line int, name string, universe model.Domain) value {
	v := value{kind: setVariableKind, set: universe}
	if r.script != nil {
		return v // The other solver gets it as it is.
	}
	if universe.Size() > maxVariables {
		input.Fail(line, "%.40s is a set of too many possible values: %w of %d variables", name, ErrTooLarge, maxVariables)
	}
	for member := range universe.All() {
		r.charge(len(name))
		v.terms = append(v.terms, r.newVar(line, fmt.Sprintf("%d in %s", member, name), declaredType{isBool: true, domain: booleans}))
	}
	return v
}

func (r *reader) narrowSet(line int, v value, allowed model.Domain) {
	r.charge(len(v.terms))
	terms := v.terms
	for member := range v.set.All() {
		if len(terms) == 0 {
			return
		}
		if !allowed.Contains(member) {
			r.restrict(line, terms[0], model.Values(0))
		}
		terms = terms[1:]
	}
}

func (c *call) setTerm(v *value) setTerm {
	if v.kind != setKind && v.kind != setVariableKind {
		c.fail("expected a set, found %s", kindNames[v.kind])
	}
	s := setTerm{c.members(v.set), v.terms}
	if c.charge(constraintBytes * len(s.values)); v.kind == setKind {
		s.holds = repeated(trueTerm, len(s.values))
	}
	return s
}

// eachValue applies f to the Booleans of the sets, for each value that one of them may hold.
func (c *call) eachValue(sets []value, f func(holds []model.Expr) model.Expr) (results []model.Expr) {
	var terms []setTerm
	var values []int64
	for i := range sets {
		terms = append(terms, c.setTerm(&sets[i]))
		values = append(values, terms[i].values...)
	}
	slices.Sort(values)
	for _, member := range slices.Compact(values) {
		c.charge(constraintBytes * len(terms))
		holds := make([]model.Expr, len(terms))
		for i, s := range terms {
			holds[i] = s.has(member)
		}
		results = append(results, f(holds))
	}
	return results
}

func setRelation(relate relation) builtin {
	return builtin{arity: 2, meaning: func(c *call) model.Call {
		return model.And(c.eachValue(c.args[:2], func(x []model.Expr) model.Expr { return relate(x[0], x[1]) })...)
	}}
}

func setFunction(f relation) builtin {
	return builtin{arity: 3, meaning: func(c *call) model.Call {
		return model.And(c.eachValue(c.args[:3], func(x []model.Expr) model.Expr { return model.Eq(x[2], f(x[0], x[1])) })...)
	}}
}

func negated(b builtin) builtin {
	return builtin{arity: b.arity, meaning: func(c *call) model.Call { return model.Not(b.meaning(c)) }}
}

func setCard(c *call) model.Call {
	return model.Eq(c.term(1), model.Add(c.setTerm(&c.args[0]).holds...))
}

func setIn(c *call) model.Call {
	if c.args[1].kind != setVariableKind {
		return simplify.Within(c.term(0), c.set(1))
	}
	x, s := c.term(0), c.setTerm(&c.args[1])
	if k, isConst := x.(model.Const); isConst {
		return model.And(s.has(int64(k)))
	}
	cases := make([]model.Expr, len(s.values))
	for i, member := range s.values {
		cases[i] = model.And(model.Eq(x, model.Const(member)), s.holds[i])
	}
	return model.Or(cases...)
}

func setElement(c *call) model.Call {
	index, sets := c.term(0), c.items(1)
	return model.And(append(c.eachValue(append(slices.Clip(sets), c.args[2]), func(x []model.Expr) model.Expr {
		return model.Eq(x[len(sets)], c.elementAt(index, x[:len(sets)]))
	}), simplify.Within(index, model.Range(1, int64(len(sets)))))...)
}

// setOrder compares the sorted lists of members. Take the least value that only one set has.
// That set comes first if the other has a greater member, and otherwise last.
func setOrder(orEqual bool) builtin {
	return builtin{arity: 2, meaning: func(c *call) model.Call {
		// where has the position of each value, from 1, if a test holds for it.
		where := func(test relation, otherwise model.Const) []model.Expr {
			var position model.Const
			return append(c.eachValue(c.args[:2], func(x []model.Expr) model.Expr {
				position++
				return model.If(test(x[0], x[1]), position, otherwise)
			}), otherwise)
		}
		const never = maxModelBytes
		onlyLeft, onlyRight := model.Min(where(model.Gt, never)...), model.Min(where(model.Lt, never)...)
		lastLeft := model.Max(where(func(p, _ model.Expr) model.Call { return model.And(p) }, 0)...)
		lastRight := model.Max(where(func(_, q model.Expr) model.Call { return model.And(q) }, 0)...)
		return model.Or(
			model.And(model.Lt(onlyLeft, onlyRight), model.Gt(lastRight, onlyLeft)),
			model.And(model.Lt(onlyRight, onlyLeft), model.Lt(lastLeft, onlyRight)),
			model.And(model.Const(truth(orEqual)), model.Eq(onlyLeft, onlyRight)))
	}}
}
