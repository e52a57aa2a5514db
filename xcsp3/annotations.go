package xcsp3

import (
	"slices"
	"strconv"
	"strings"

	"github.com/starfold/starfold/model"
)

// annotations turns advice on search into hints. None changes an answer.
func (r *reader) annotations(e *element) {
	for _, heuristic := range e.all("varHeuristic") {
		heuristic.attribute("lc", "") // Clause learning goes back to the last conflict anyway.
		for _, part := range heuristic.children {
			if order, isKnown := variableOrder(part); isKnown {
				r.Model.AddHint(model.Hint{Terms: r.advised(part), Variable: order})
			}
		}
	}
	for _, heuristic := range e.all("valHeuristic") {
		for _, part := range heuristic.children {
			if order, isKnown := valueOrders[part.name]; isKnown {
				r.Model.AddHint(model.Hint{Terms: r.advised(part), Value: order[part.attribute("type", "value")]})
			} else if part.name == "static" {
				r.staticValueOrder(part)
			}
		}
	}
	for _, decision := range e.all("decision") {
		r.Model.AddHint(model.Hint{Terms: r.terms(decision.childOrSelf("list"))})
	}
	for _, restarts := range e.all("restarts") {
		r.Model.SetRestarts(restartsOf(restarts))
	}
	// Every variable is printed, and the solver chooses how hard to propagate.
	for _, output := range e.all("output") {
		r.terms(output.childOrSelf("list"))
	}
	for _, strength := range slices.Concat(e.all("filtering"), e.all("prepro"), e.all("search")) {
		for _, name := range [...]string{"type", "consistency", "branching"} {
			strength.attribute(name, "")
		}
		strength.textUsed = true
	}
	if err := r.Model.Err(); err != nil {
		fail(e.line, "%w", err)
	}
	e.finish()
}

// advised reads the variables of a heuristic, which are all of them if it lists none.
func (r *reader) advised(e *element) []model.Expr {
	e.used = true
	terms := r.terms(e)
	if strings.TrimSpace(e.text) == "" {
		r.charge(e.line, termBytes*r.Model.NumVars())
		for x := range r.Model.NumVars() {
			terms = append(terms, r.Model.Var(x))
		}
	}
	return terms
}

// variableOrder leaves a measure that it lacks, such as dom/wdeg, to the solver's own.
func variableOrder(e *element) (_ model.VariableOrder, isKnown bool) {
	switch e.name {
	case "static":
		return model.InputOrder, true
	case "random":
		return model.AnyVariable, true
	}
	return map[string]model.VariableOrder{
		"min lexico": model.InputOrder, "min dom": model.SmallestDomain, "max dom": model.LargestDomain,
		"max deg": model.LargestDegree, "max ddeg": model.LargestDegree,
	}[e.name+" "+strings.ToLower(e.attribute("type", ""))], e.name == "min" || e.name == "max"
}

// valueOrders goes by element, and then by type.
var valueOrders = map[string]map[string]model.ValueOrder{
	"min": {"value": model.MinValue}, "max": {"value": model.MaxValue}, "random": {"value": model.RandomValue},
}

// staticValueOrder asks for the least rank in the order, with other values last.
func (r *reader) staticValueOrder(e *element) {
	e.used = true
	order := r.constants(e, r.values(e.attributeAsElement("order")))
	keys := slices.Compact(slices.Sorted(slices.Values(order)))
	ranks := make([]int64, len(keys))
	for rank, value := range slices.Backward(order) {
		i, _ := slices.BinarySearch(keys, value)
		ranks[i] = int64(rank)
	}
	hint := model.Hint{Value: model.MinValue}
	for _, x := range r.terms(e) {
		if listed := r.again(model.In(x, model.Consts(keys...)...)); len(keys) > 0 {
			hint.Terms = append(hint.Terms, model.If(listed, model.Lookup{Of: x, Keys: keys, Values: ranks}, model.Const(len(order))))
		}
	}
	r.Model.AddHint(hint)
}

func restartsOf(e *element) model.Restarts {
	const usualCutoff = 100
	sequence := map[string]model.Sequence{"luby": model.LubyRestarts, "geometric": model.GeometricRestarts}[strings.ToLower(e.attribute("type", "luby"))]
	factor, err := strconv.ParseFloat(e.attribute("factor", "1"), 64)
	if err != nil || sequence == model.NoRestarts {
		fail(e.line, "<restarts> takes the type luby or geometric, and a number as its factor")
	}
	return model.Restarts{Sequence: sequence, Scale: int64(e.number("cutoff", usualCutoff, 1)), Base: factor}
}
