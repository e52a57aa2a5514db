package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// A Fate says what became of a variable.
type Fate struct {
	Rule Rule
	// Of lists, by number, the variables that it was found to be a function of. One that
	// was kept may have some too.
	Of []int
	// Value is that function, unless it is a table's or the variable was kept.
	Value model.Expr
	// Why says why it was kept.
	Why Reason
}

// A Reason explains why no rule removed a variable.
type Reason uint8

// The reasons.
const (
	NoFunction    Reason = iota // no constraint makes it one
	Unconstrained               // it is in no constraint
	Pinned                      // it is a function of several, but the objective or a hint has it
	WouldGrow                   // it is one, but substitution would make constraints larger
	TooManyValues               // its binary constraints are too large to search for functions
)

// Fates returns one for each variable of the reduced model, which must not be nil.
func (r *Reduction) Fates() []Fate {
	m := r.Model
	fates := make([]Fate, m.NumVars())
	for x := range fates {
		if d := m.Domain(m.Var(x)); d.Size() == 1 {
			fates[x] = Fate{Rule: Constant, Value: model.Const(d.Min())}
		} else {
			fates[x].Why = Unconstrained
		}
	}
	for _, d := range r.definitions {
		if d.value != nil {
			d.arguments = simplify.Distinct(model.Add(d.value).Scope())
		}
		fates[d.variable.Index()] = Fate{Rule: d.rule, Of: numbers(d.arguments), Value: d.value}
	}
	for _, c := range m.Constraints() {
		explainKept(m, c, fates)
	}
	var pinned []model.Expr
	if objective, _ := m.Objective(); objective != nil {
		pinned = append(pinned, objective)
	}
	for _, h := range m.Hints() {
		pinned = append(pinned, h.Terms...)
	}
	for _, v := range model.Add(pinned...).Scope() {
		if f := &fates[v.Index()]; f.Why == WouldGrow && len(f.Of) > 1 {
			f.Why = Pinned
		}
	}
	return fates
}

func numbers(vars []model.Var) []int {
	list := make([]int, len(vars))
	for i, v := range vars {
		list[i] = v.Index()
	}
	return list
}

func explainKept(m *model.Model, c model.Constraint, fates []Fate) {
	const longestToExplain = 64
	scope := simplify.Distinct(c.Scope())
	for _, v := range scope {
		f := &fates[v.Index()]
		if f.Why == Unconstrained {
			f.Why = NoFunction
		}
		if f.Why == NoFunction && len(scope) == 2 && m.Domain(v).Size() > simplify.SmallDomain && !isInequality(c) {
			f.Why = TooManyValues
		}
	}
	sum, _ := asEquation(c)
	for i := range sum.Terms {
		if len(scope) > longestToExplain && i < len(sum.Terms)-1 {
			continue
		}
		if z, _, ok := isolate(sum, i); ok && fates[z.Index()].Of == nil {
			fates[z.Index()].Why = WouldGrow
			fates[z.Index()].Of = slices.DeleteFunc(numbers(scope), func(x int) bool { return x == z.Index() })
		}
	}
}

func isInequality(c model.Constraint) bool {
	call, isCall := c.(model.Call)
	return isCall && !hasEquality(call)
}
