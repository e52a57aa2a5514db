package neighbourhood

import (
	"math"
	"slices"

	"github.com/starfold/starfold/model"
)

// movers are the variables to keep or free, which may depend on the solution.
type movers struct {
	name string
	of   func(base model.Assignment) []int
	// haveValues holds if it makes sense to group them by value.
	haveValues bool
}

// moverSets has several guesses at the real decisions of a model. To keep what only follows
// from those, such as a flow or a time, would hold all of them in place.
func moverSets(m *model.Model, deciding *[]int) (sets []movers) {
	var lists [][]int
	add := func(name string, list []int, of func(model.Assignment) []int) {
		if len(list) > 1 && !slices.ContainsFunc(lists, func(other []int) bool { return areAlike(list, other) }) {
			lists, sets = append(lists, list), append(sets, movers{name, of, mostlyBoolean(m, list) == nil})
		}
	}
	addFixed := func(name string, list []int) { add(name, list, func(model.Assignment) []int { return list }) }
	hints := m.Hints()
	if i := slices.IndexFunc(hints, func(h model.Hint) bool { return len(hinted(m, h)) > 1 }); i >= 0 {
		addFixed("first hint", hinted(m, hints[i]))
	}
	addFixed("hinted", hinted(m, hints...))
	add("deciding", *deciding, func(model.Assignment) []int { return *deciding })
	addFixed("narrow", narrow(m, *deciding))
	if choices := mostlyBoolean(m, lists...); choices != nil {
		sets = append(sets, movers{name: "raised", of: func(base model.Assignment) []int { return raised(m, choices, base) }})
	}
	return sets
}

// areAlike holds for two sorted lists that have most members in common.
func areAlike(a, b []int) bool {
	common := 0
	for _, x := range a {
		if _, isIn := slices.BinarySearch(b, x); isIn {
			common++
		}
	}
	return 10*common >= 9*max(len(a), len(b))
}

// narrow returns the variables with the smaller domains, split on a logarithmic scale.
func narrow(m *model.Model, variables []int) []int {
	width := func(x int) float64 { return math.Log(float64(m.Domain(m.Var(x)).Size())) }
	least, most := math.Inf(1), 0.0
	for _, x := range variables {
		least, most = min(least, width(x)), max(most, width(x))
	}
	return slices.DeleteFunc(slices.Clone(variables), func(x int) bool { return width(x) > max((least+most)/2, least+1) })
}

// hinted lists the open variables that some hints branch on, but for the objective.
func hinted(m *model.Model, hints ...model.Hint) (hinted []int) {
	for _, h := range hints {
		hinted = append(hinted, openIn(m, h.Terms...)...)
	}
	objective, _ := m.Objective()
	if costs := openIn(m, objective); len(costs) == 1 {
		hinted = slices.DeleteFunc(hinted, func(x int) bool { return x == costs[0] })
	}
	slices.Sort(hinted)
	return slices.Compact(hinted)
}

func openIn(m *model.Model, terms ...model.Expr) []int { return open(m, model.Add(terms...).Scope()) }

func open(m *model.Model, scope []model.Var) (variables []int) {
	for _, v := range scope {
		if m.Domain(v).Size() > 1 {
			variables = append(variables, v.Index())
		}
	}
	slices.Sort(variables)
	return slices.Compact(variables)
}

// mostlyBoolean returns the first of the lists of which that holds, or nil.
func mostlyBoolean(m *model.Model, lists ...[]int) []int {
	for _, list := range lists {
		booleans := 0
		for _, x := range list {
			if m.Domain(m.Var(x)).Size() == 2 {
				booleans++
			}
		}
		if 4*booleans > 3*len(list) {
			return list
		}
	}
	return nil
}

// raised lists the choices that are taken. To keep only those leaves room to take any other.
func raised(m *model.Model, choices []int, base model.Assignment) []int {
	return slices.DeleteFunc(slices.Clone(choices), func(x int) bool { return base[x] == m.Domain(m.Var(x)).Min() })
}

// granted has the variables that are terms of the objective, and at their best. To keep only those
// lets everything else move to make room for more.
func (g *graph) granted() []movers {
	plain := slices.DeleteFunc(slices.Clone(g.costs), func(c cost) bool { return !c.isPlain })
	if len(plain) < 2 || 2*len(plain) < len(g.costs) {
		return nil
	}
	return []movers{{name: "granted", of: func(base model.Assignment) (atBest []int) {
		for _, c := range plain {
			if value, _ := c.term.Eval(base); c.sign*value == c.least {
				atBest = append(atBest, c.scope[0])
			}
		}
		return atBest
	}}}
}
