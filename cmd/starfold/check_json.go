package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/starfold/starfold/model"
	"github.com/starfold/starfold/xcsp3"
)

// checkJSON checks the solution of each object in a stream.
func checkJSON(ctx context.Context, in *instance, name string, text io.Reader) (count int, err error) {
	data, err := io.ReadAll(text)
	decoder := json.NewDecoder(bytes.NewReader(data))
	start, listed := 0, false
	for err == nil {
		var object struct {
			Status    string                     `json:"status"`
			Objective json.Number                `json:"objective"`
			Solution  map[string]json.RawMessage `json:"solution"`
		}
		start = len(data) - len(bytes.TrimLeft(data[decoder.InputOffset():], " \t\n"))
		if err = decoder.Decode(&object); err != nil || object.Solution == nil {
			continue
		}
		var claimed *int64
		if claimed, err = in.parseObjective(object.Objective); err == nil {
			_, err = checkObject(ctx, in, object.Solution, claimed)
		}
		// The closing object of a list repeats its last solution.
		if listed = listed || object.Status == ""; !listed || object.Status == "" {
			count++
		}
	}
	if errors.Is(err, io.EOF) {
		if count > 0 {
			return count, nil
		}
		start, err = 0, errors.New(`there is no "solution" to check`)
	}
	return 0, &xcsp3.Error{File: name, Line: 1 + bytes.Count(data[:start], []byte{'\n'}), Err: err}
}

func checkObject(ctx context.Context, in *instance, object map[string]json.RawMessage, claimed *int64) (model.Assignment, error) {
	if !in.isFlatZinc {
		a := make(model.Assignment, in.NumVars())
		return a, checkValues(in.xcsp3, object, claimed, a)
	}
	values, err := outputValues(in.flatzinc, object)
	if err != nil {
		return nil, err
	}
	return completeOutputs(ctx, in.flatzinc, values, claimed)
}

func requireNoMore(object map[string]json.RawMessage) error {
	if len(object) > 0 {
		return fmt.Errorf("%.40s is not declared", slices.Min(slices.Collect(maps.Keys(object))))
	}
	return nil
}

// checkValues also puts them into a.
func checkValues(instance *xcsp3.Instance, values map[string]json.RawMessage, claimed *int64, a model.Assignment) error {
	m := instance.Model
	for x := range a {
		name := m.Name(m.Var(x))
		raw, given := values[name]
		if !given {
			return fmt.Errorf("not a solution: %s has no value", name)
		}
		var ok bool
		if a[x], ok = parseValue(instance, m.Var(x), raw); !ok {
			return fmt.Errorf("not a solution: %.40s is not a value of %s", raw, name)
		}
		delete(values, name)
	}
	if err := requireNoMore(values); err != nil {
		return err
	}
	if err := instance.Check(a); err != nil {
		return fmt.Errorf("not a solution: %w", err)
	}
	if objective, _ := m.Objective(); objective != nil && claimed != nil {
		if value, _ := objective.Eval(a); value != *claimed {
			return fmt.Errorf("the objective is %d, not %d", value, *claimed)
		}
	}
	return nil
}

func parseValue(instance *xcsp3.Instance, v model.Var, raw json.RawMessage) (value int64, ok bool) {
	var symbol string
	if raw[0] != '"' {
		ok = raw[0] != 'n' && json.Unmarshal(raw, &value) == nil
		return value, ok
	}
	if json.Unmarshal(raw, &symbol) != nil {
		return 0, false
	}
	for value := range instance.Model.Domain(v).All() {
		if name, isSymbolic := instance.Symbol(v, value); !isSymbolic || name == symbol {
			return value, isSymbolic
		}
	}
	return 0, false
}
