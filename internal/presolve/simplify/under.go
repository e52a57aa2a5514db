package simplify

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// A Conditioner puts constraints of any kind under a condition. Its zero value is ready.
type Conditioner struct {
	tuples map[conditionedRows]*model.Tuples // so that tables go on sharing them
}

type conditionedRows struct {
	*model.Tuples
	forbidden bool
}

// Under returns a constraint that says what c does where a condition is 1, and nothing where it is 0.
func (u *Conditioner) Under(on model.Expr, c model.Constraint) model.Constraint {
	if call, isCall := c.(model.Call); isCall {
		return model.Implies(on, call)
	}
	if _, isCompound := c.(model.Compound); isCompound {
		return model.When(on, c)
	}
	// An undefined term must not fail a constraint that is off.
	c = MapTerms(c, func(terms []model.Expr) []model.Expr {
		terms = slices.Clone(terms)
		for i, term := range terms {
			if isPartial(term) {
				terms[i] = model.If(on, term, zero)
			}
		}
		return terms
	})
	switch c := c.(type) {
	case model.Table:
		return model.Table{Terms: append(c.Terms, on), Tuples: u.withSwitch(c), Forbidden: c.Forbidden}
	case model.Global:
		return globalUnder(on, c)
	}
	p, _ := c.(model.Predicate)
	return model.Satisfies(append(p.Terms, on), func(values []int64) bool {
		return values[len(p.Terms)] == 0 || p.Allows(values[:len(p.Terms)])
	})
}

func (u *Conditioner) withSwitch(t model.Table) *model.Tuples {
	key := conditionedRows{t.Tuples, t.Forbidden}
	if u.tuples[key] != nil {
		return u.tuples[key]
	}
	longer := model.NewTuples(len(t.Terms) + 1)
	var row []int64
	for i := range t.Tuples.Len() {
		row = append(t.Tuples.Rows(row, i, i+1), 1)
		longer.Append(row...)
	}
	if !t.Forbidden {
		longer.Append(append(slices.Repeat([]int64{model.Any}, len(t.Terms)), 0)...)
	}
	if u.tuples == nil {
		u.tuples = map[conditionedRows]*model.Tuples{}
	}
	u.tuples[key] = longer
	return longer
}

// globalUnder switches some lists to constants that satisfy g whatever the others are. It then
// keeps its own propagator, and leaves nothing to search while it is off.
func globalUnder(on model.Expr, g model.Global) model.Constraint {
	n := int64(len(g.Lists[0]))
	offTo := func(list int, value func(i int64) int64) {
		for i, term := range g.Lists[list] {
			g.Lists[list][i] = model.If(on, term, model.Const(value(int64(i))))
		}
	}
	itself := func(i int64) int64 { return i }
	all := func(value int64) func(int64) int64 { return func(int64) int64 { return value } }
	if isUnsatisfiable(g) {
		return model.Not(on)
	}
	switch g.Kind {
	case model.KindAllDifferent, model.KindSubcircuit:
		offTo(0, itself)
	case model.KindCircuit:
		offTo(0, func(i int64) int64 { return (i + 1) % n })
	case model.KindRoutes:
		offTo(0, func(i int64) int64 { return (i + 2) % (n + 1) })
		offTo(1, func(vehicle int64) int64 { return min(n, 1) * (1 - min(vehicle, 1)) })
	case model.KindInverse:
		offTo(0, itself)
		offTo(1, itself)
	case model.KindLexLess, model.KindLexLessOrEqual:
		offTo(0, all(0))
		offTo(1, all(1))
	case model.KindPrecedence:
		unlisted := int64(0)
		for slices.Contains(g.Lists[1], model.Expr(model.Const(unlisted))) {
			unlisted++
		}
		offTo(0, all(unlisted))
	case model.KindRegular:
		return regularUnder(on, g)
	case model.KindCardinality:
		offTo(2, all(0))
		offTo(3, all(n))
	case model.KindBinPacking:
		total, _ := model.Add(g.Lists[1]...).Eval(nil)
		inFirst := func(bin int64) int64 { return total * (1 - min(bin, 1)) }
		offTo(0, all(0))
		offTo(2, inFirst)
		offTo(3, inFirst)
	case model.KindCumulative:
		offTo(1, all(0))
		offTo(3, all(0))
	case model.KindNoOverlapStrict:
		offTo(0, all(0))
		offTo(1, all(0))
	case model.KindNoOverlap:
		offTo(1, all(0))
	}
	return g
}

// isUnsatisfiable holds for the shapes that no values satisfy.
func isUnsatisfiable(g model.Global) bool {
	if len(g.Lists[0]) == 0 {
		return g.Kind == model.KindLexLess
	}
	return g.Kind == model.KindBinPacking && len(g.Lists[2]) == 0 || g.Kind == model.KindRoutes && len(g.Lists[1]) == 0
}

// regularUnder reads the switch first, and at 0 goes to a state that accepts any word of zeros.
func regularUnder(on model.Expr, g model.Global) model.Global {
	a := g.Automaton
	start := slices.Max(append([]int{a.Start}, a.Final...))
	for _, t := range a.Transitions {
		start = max(start, t.From, t.To)
	}
	start, off := start+1, start+2
	word := []model.Expr{on}
	for _, term := range g.Lists[0] {
		word = append(word, model.If(on, term, zero))
	}
	return model.Regular(word, &model.Automaton{Start: start, Final: append(slices.Clip(a.Final), off), Transitions: append(slices.Clip(a.Transitions),
		model.Transition{From: start, Value: 1, To: a.Start}, model.Transition{From: start, To: off}, model.Transition{From: off, To: off},
	)})
}
