package main

import (
	"bufio"
	"fmt"
	"time"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/model"
)

// flatZincPrinter writes what the MiniZinc driver expects of a solver.
type flatZincPrinter struct {
	*bufio.Writer
	instance   *instance
	statistics bool
	text       []byte
}

func (p *flatZincPrinter) solution(a model.Assignment) error {
	p.text = p.instance.flatzinc.AppendSolution(p.text[:0], a)
	_, err := p.Write(p.text)
	return err
}

func (*flatZincPrinter) improvement(model.Assignment) {}

func (*flatZincPrinter) unsupported() {}

func (p *flatZincPrinter) finish(a *answer) {
	if a.Solution != nil && !a.listed && !a.unbounded {
		_ = p.solution(a.Solution)
	}
	switch {
	case a.unbounded:
		fmt.Fprintln(p, "=====UNBOUNDED=====")
	case a.Status == starfold.Unknown:
		fmt.Fprintln(p, "=====UNKNOWN=====")
	case a.Status == starfold.Unsatisfiable:
		fmt.Fprintln(p, "=====UNSATISFIABLE=====")
	case a.Status == starfold.Optimal || a.complete:
		fmt.Fprintln(p, "==========")
	}
	if a.Count != nil {
		p.statistic("count", a.Count.String())
	}
	if p.statistics {
		p.writeStatistics(a)
	}
	if a.Count != nil || p.statistics {
		fmt.Fprintln(p, "%%%mzn-stat-end")
	}
}

func (p *flatZincPrinter) statistic(name, value string) {
	fmt.Fprintln(p, "%%%mzn-stat:", name+"="+value)
}

func (p *flatZincPrinter) writeStatistics(a *answer) {
	seconds := func(d time.Duration) string { return fmt.Sprintf("%.3f", d.Seconds()) }
	if a.Solution != nil && p.instance.optimises() {
		p.statistic("objective", p.instance.formatObjective(&a.Objective).String())
	}
	if a.bound != nil {
		p.statistic("objectiveBound", p.instance.formatObjective(a.bound).String())
	}
	p.statistic("nSolutions", fmt.Sprint(a.Stats.Solutions))
	p.statistic("nodes", fmt.Sprint(a.Stats.Nodes))
	p.statistic("restarts", fmt.Sprint(a.Stats.Restarts))
	p.statistic("failures", fmt.Sprint(a.Stats.Failures))
	p.statistic("variables", fmt.Sprint(a.Stats.Variables))
	p.statistic("eliminated", fmt.Sprint(a.Stats.Eliminated))
	for _, f := range relaxationFigures(p.instance, a.Stats.Relaxation) {
		p.statistic(f.camel, f.value.String())
	}
	p.statistic("initTime", seconds(a.readTime))
	p.statistic("eliminateTime", seconds(a.Stats.EliminateTime))
	p.statistic("solveTime", seconds(a.Stats.Time-a.readTime))
}
