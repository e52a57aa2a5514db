package main

import (
	"encoding/json"
	"fmt"
	"math/big"
	"strconv"

	"github.com/starfold/starfold/internal/files/decimal"
	"github.com/starfold/starfold/model"
)

// unit is what the model's objective counts, if that of the file is a float.
func (in *instance) unit() *big.Rat {
	if in.flatzinc == nil {
		return nil
	}
	return in.flatzinc.ObjectiveUnit
}

// formatObjective writes a value or bound of the model's objective as one of the file's, and "" for nil.
func (in *instance) formatObjective(value *int64) json.Number {
	switch {
	case value == nil:
		return ""
	case in.unit() == nil:
		return json.Number(strconv.FormatInt(*value, 10))
	}
	return json.Number(decimal.Format(decimal.Times(*value, in.unit())))
}

func (in *instance) parseObjective(text json.Number) (*int64, error) {
	value, err := text.Int64()
	isValue := err == nil
	if in.unit() != nil {
		value, isValue = decimal.Units(string(text), in.unit())
	}
	if !isValue && text != "" {
		return nil, fmt.Errorf("not a solution: the objective cannot be %.40s", text)
	}
	return boundIf(value, isValue), nil
}

// allObjectives returns their values if there are several, and otherwise nil.
func allObjectives(m *model.Model, a model.Assignment) (values []int64) {
	if objectives := m.Objectives(); len(objectives) > 1 {
		for _, o := range objectives {
			value, _ := o.Term.Eval(a)
			values = append(values, value)
		}
	}
	return values
}
