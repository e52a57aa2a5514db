package main

import (
	"bufio"
	"fmt"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/model"
)

// competitionPrinter writes the lines of the XCSP3 competition.
type competitionPrinter struct {
	*bufio.Writer
	instance   *instance
	statistics bool
}

var statusLines = map[starfold.Status]string{
	starfold.Unknown:       "s UNKNOWN",
	starfold.Satisfiable:   "s SATISFIABLE",
	starfold.Unsatisfiable: "s UNSATISFIABLE",
	starfold.Optimal:       "s OPTIMUM FOUND",
}

func (p competitionPrinter) solution(a model.Assignment) error {
	_, err := fmt.Fprintln(p, "v", p.instance.xcsp3.FormatSolution(a))
	return err
}

func (p competitionPrinter) improvement(a model.Assignment) {
	fmt.Fprint(p, "o")
	for _, o := range p.instance.Objectives() {
		value, _ := o.Term.Eval(a)
		fmt.Fprint(p, " ", value)
	}
	fmt.Fprintln(p)
}

func (p competitionPrinter) unsupported() { fmt.Fprintln(p, "s UNSUPPORTED") }

func (p competitionPrinter) finish(a *answer) {
	fmt.Fprintln(p, statusLines[a.Status])
	if a.Solution != nil && !a.listed {
		_ = p.solution(a.Solution)
	}
	switch {
	case a.Count != nil:
		fmt.Fprintln(p, "d FOUND SOLUTIONS", a.Count)
	case a.listed || a.Status == starfold.Optimal || a.Solution != nil && a.stopped == "":
		fmt.Fprintln(p, "d FOUND SOLUTIONS", a.Stats.Solutions)
	}
	if a.Count != nil || a.complete {
		fmt.Fprintln(p, "d COMPLETE EXPLORATION")
	}
	if a.bound != nil {
		fmt.Fprintln(p, "c bound", *a.bound)
	}
	if a.stopped != "" {
		fmt.Fprintln(p, "c stopped by", a.stopped)
	}
	for _, f := range relaxationFigures(p.instance, a.Stats.Relaxation) {
		if p.statistics {
			fmt.Fprintln(p, "c relaxation", f.snake, f.value)
		}
	}
	fmt.Fprintf(p, "c %d variables, %d eliminated, %d failures, %.3f s\n",
		a.Stats.Variables, a.Stats.Eliminated, a.Stats.Failures, a.Stats.Time.Seconds())
}
