package main

import (
	"fmt"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/model"
)

// An answer is what one solver says of one problem.
type answer struct {
	solver   string
	status   starfold.Status
	solution model.Assignment
	// trouble is the error, panic or crash with which the solver gave up.
	trouble string
	// isOutOfRange means that the solver's integers are too small, so that it did not run.
	isOutOfRange bool
	// fault is the evidence against the answer, if there is any.
	fault string
}

func (a answer) closes(m *model.Model) bool {
	objective, _ := m.Objective()
	isComplete := a.status == starfold.Optimal || a.status == starfold.Unsatisfiable ||
		a.status == starfold.Satisfiable && objective == nil
	return isComplete && a.fault == ""
}

func (a answer) format(m *model.Model) string {
	objective, _ := m.Objective()
	switch {
	case a.isOutOfRange:
		return a.solver + " n/a"
	case objective != nil && a.solution != nil:
		return fmt.Sprintf("%s %s %d", a.solver, a.status, objectiveIn(m, a.solution))
	}
	return fmt.Sprintf("%s %s", a.solver, a.status)
}

func objectiveIn(m *model.Model, solution model.Assignment) int64 {
	objective, _ := m.Objective()
	value, _ := objective.Eval(solution)
	return value
}

// judge sets the fault of each answer that is shown wrong. The only evidence is a solution that
// passes the model's own check. That settles every disagreement, as one side always has a solution.
func judge(p problem, answers []answer) {
	var witnesses []answer
	if p.Solution != nil {
		witnesses = append(witnesses, answer{solver: "the generator", solution: p.Solution})
	}
	for i, a := range answers {
		if a.solution == nil {
			continue
		}
		if err := p.Model.Check(a.solution); err != nil {
			answers[i].fault = "its solution is none: " + err.Error()
			continue
		}
		witnesses = append(witnesses, a)
	}
	for i := range answers {
		for _, witness := range witnesses {
			if answers[i].fault == "" {
				answers[i].fault = refutation(p.Model, answers[i], witness)
			}
		}
	}
}

func refutation(m *model.Model, claim, witness answer) string {
	switch claim.status {
	case starfold.Unsatisfiable:
		return witness.solver + " has a solution"
	case starfold.Optimal:
		_, maximize := m.Objective()
		claimed, reached := objectiveIn(m, claim.solution), objectiveIn(m, witness.solution)
		if reached != claimed && (reached > claimed) == maximize {
			return fmt.Sprintf("%s reaches %d", witness.solver, reached)
		}
	default:
	}
	return ""
}
