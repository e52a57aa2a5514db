package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/flatzinc"
	"github.com/starfold/starfold/internal/files/input"
	"github.com/starfold/starfold/internal/unbounded"
	"github.com/starfold/starfold/internal/unbounded/widen"
	"github.com/starfold/starfold/model"
)

func checkFlatZinc(ctx context.Context, in *flatzinc.Instance, name string, text io.Reader) (count int, err error) {
	for solution, err := range in.Solutions(ctx, name, text) {
		if err != nil {
			return 0, err
		}
		if _, err := completeOutputs(ctx, in, solution.Values, nil); err != nil {
			return 0, &input.Error{File: name, Line: solution.Line, Err: err}
		}
		count++
	}
	if count == 0 {
		return 0, &input.Error{File: name, Line: 1, Err: errors.New("there is no solution to check")}
	}
	return count, nil
}

// completeOutputs searches for values of the variables that a solution does not print.
func completeOutputs(ctx context.Context, in *flatzinc.Instance, values [][]int64, claimed *int64) (model.Assignment, error) {
	m, constraints := in.Declared()
	matching, err := in.Matching(values)
	if err != nil {
		return nil, err
	}
	constraints = append(constraints, matching...)
	if objective, _ := m.Objective(); objective != nil && claimed != nil {
		constraints = append(constraints, model.Eq(objective, model.Const(*claimed)))
	}
	result, err := widen.Solve(ctx, unbounded.New(ctx, m, constraints).WithoutObjective(), widen.Settings{})
	if result.Solution != nil || err != nil {
		return result.Solution, err
	}
	if err := in.CheckOutputs(values); err != nil {
		return nil, fmt.Errorf("not a solution: %w", err)
	}
	if result.Status != starfold.Unsatisfiable {
		return nil, fmt.Errorf("cannot tell whether this is a solution, as %s", result.Reason)
	}
	return nil, errors.New("not a solution: no values of the other variables satisfy the constraints")
}

// outputValues takes the outputs out of a JSON object.
func outputValues(in *flatzinc.Instance, object map[string]json.RawMessage) (values [][]int64, err error) {
	for _, o := range in.Outputs {
		raw, given := object[o.Name]
		if !given {
			return nil, fmt.Errorf("not a solution: %s has no value", o.Name)
		}
		list, err := o.ParseValue(string(raw))
		if err != nil {
			return nil, fmt.Errorf("not a solution: %.40s is not a value of %s", raw, o.Name)
		}
		values = append(values, list)
		delete(object, o.Name)
	}
	return values, requireNoMore(object)
}
