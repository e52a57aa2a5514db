package flatzinc

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/starfold/starfold/model"
)

var variableOrders = map[string]model.VariableOrder{
	"input_order":      model.InputOrder,
	"first_fail":       model.SmallestDomain,
	"anti_first_fail":  model.LargestDomain,
	"smallest":         model.SmallestMin,
	"largest":          model.LargestMax,
	"occurrence":       model.LargestDegree,
	"most_constrained": model.MostConstrained,
	"max_regret":       model.LargestRegret,
	"dom_w_deg":        model.AnyVariable,
	"impact":           model.AnyVariable,
}

var valueOrders = map[string]model.ValueOrder{
	"indomain":               model.MinValue,
	"indomain_min":           model.MinValue,
	"indomain_max":           model.MaxValue,
	"indomain_split":         model.LowerHalf,
	"indomain_reverse_split": model.UpperHalf,
	"indomain_split_random":  model.RandomHalf,
	"indomain_middle":        model.MiddleValue,
	"indomain_median":        model.MedianValue,
	"indomain_random":        model.RandomValue,
	"indomain_interval":      model.FirstInterval,
	"outdomain_min":          model.AllButMin,
	"outdomain_max":          model.AllButMax,
	"outdomain_median":       model.AllButMedian,
	"outdomain_random":       model.AllButRandom,
}

var sequences = map[string]model.Sequence{
	"restart_constant": model.ConstantRestarts,
	"restart_linear":   model.LinearRestarts,
	"restart_luby":     model.LubyRestarts,
}

// searchAnnotations takes warm starts first, because those of an item have no order.
func (r *reader) searchAnnotations(line int, notes []value) {
	for _, wanted := range [2]bool{true, false} {
		for _, note := range notes {
			if strings.HasPrefix(note.text, "warm_start") == wanted {
				r.searchAnnotation(line, note)
			}
		}
	}
	r.requireValid(line)
}

func (r *reader) searchAnnotation(line int, note value) {
	switch c := (&call{reader: r, line: line, name: note.text, args: note.items}); c.name {
	case "seq_search", "warm_start_array":
		c.requireArguments(1)
		for _, part := range c.args[0].members() {
			r.searchAnnotation(line, part)
		}
	case "int_search", "bool_search":
		if len(c.args) != 3 {
			c.requireArguments(4)
		}
		r.Model.AddHint(model.Hint{Terms: c.terms(0), Variable: choice(c, 1, variableOrders), Value: choice(c, 2, valueOrders)})
	case "warm_start":
		if c.requireArguments(2); c.args[0].kind == itemsKind {
			c.warn(c.name + " of sets or floats")
			return
		}
		c.requireLength(len(c.constants(1)), c.terms(0))
		r.Model.AddHint(model.Hint{Terms: c.terms(0), Start: c.constants(1)})
	case "relax_and_reconstruct":
		c.requireArguments(2)
		// To keep nothing is a plain restart.
		if percent := min(c.constant(1), 100); percent > 0 {
			r.Model.AddHint(model.Hint{Terms: c.terms(0), KeepPercent: int(percent)})
		}
		c.keepForOtherSolvers()
	case "restart_none":
		r.Model.SetRestarts(model.Restarts{})
	case "restart_constant", "restart_linear", "restart_luby":
		c.requireArguments(1)
		r.Model.SetRestarts(model.Restarts{Sequence: sequences[c.name], Scale: max(c.constant(0), 1)})
	case "restart_geometric":
		c.requireArguments(2)
		r.Model.SetRestarts(model.Restarts{Sequence: model.GeometricRestarts, Base: max(c.number(0), 1), Scale: max(c.constant(1), 1)})
	default:
		c.warn(c.name)
		c.keepForOtherSolvers()
	}
}

// keepForOtherSolvers keeps the variables of an annotation in a reduced file.
func (c *call) keepForOtherSolvers() {
	if c.script != nil {
		c.script.foreign = appendVariables(c.script.foreign, c.args)
	}
}

// choice leaves it to the solver where a name is that of another solver's rule.
func choice[T model.VariableOrder | model.ValueOrder](c *call, i int, orders map[string]T) T {
	order, known := orders[c.args[i].text]
	if !known {
		c.warn(c.args[i].text)
	}
	return order
}

func (c *call) warn(name string) {
	c.Warnings = append(c.Warnings, &Error{File: c.file, Line: c.line, Err: fmt.Errorf("the annotation %.40q is %w, and is ignored", name, ErrUnsupported)})
}

func (c *call) number(i int) float64 {
	if number, err := strconv.ParseFloat(c.args[i].text, 64); err == nil && c.args[i].kind == floatKind {
		return number
	}
	return float64(c.constant(i))
}
