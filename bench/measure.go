package main

import (
	"cmp"
	"context"
	"errors"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

type solver struct {
	name    string
	command []string
}

var useWallTime bool

// A measurement is of one whole process.
type measurement struct {
	answer    string  // empty if the run did not finish
	seconds   float64 // user and system time; twice the limit if unfinished
	megabytes int64
}

// verdicts recognise the answers of XCSP3 solvers, FlatZinc solvers and toulbar2.
var verdicts = []struct {
	answer  string
	pattern *regexp.Regexp
}{
	{"UNSAT", regexp.MustCompile(`(?m)^(s UNSATISFIABLE|=====UNSATISFIABLE=====|No solution in)`)},
	{"OPT", regexp.MustCompile(`(?m)^(s OPTIMUM|==========)`)},
	{"SAT", regexp.MustCompile(`(?m)^(s SATISFIABLE|----------|Optimum: 0)`)},
}

var colours = regexp.MustCompile("\x1b\\[[0-9;]*m")

func verdict(output []byte) string {
	output = colours.ReplaceAll(output, nil)
	for _, v := range verdicts {
		if v.pattern.Match(output) {
			return v.answer
		}
	}
	return ""
}

// measure takes the median of five runs if they are short.
func (s solver) measure(ctx context.Context, file, stem string, limit time.Duration) (measurement, error) {
	var runs []measurement
	for len(runs) == 0 || len(runs) < 5 && runs[0].seconds < 1 {
		m, err := s.runOnce(ctx, file, stem, limit)
		if err != nil {
			return m, err
		}
		runs = append(runs, m)
	}
	return median(runs), nil
}

func median(runs []measurement) measurement {
	slices.SortFunc(runs, func(a, b measurement) int { return cmp.Compare(a.seconds, b.seconds) })
	return runs[len(runs)/2]
}

func (s solver) runOnce(ctx context.Context, file, stem string, limit time.Duration) (measurement, error) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	args := make([]string, len(s.command))
	for i, word := range s.command {
		args[i] = strings.NewReplacer("{}", file, "{stem}", stem, "{name}", filepath.Base(stem)).Replace(word)
	}
	process := exec.CommandContext(ctx, args[0], args[1:]...)
	process.WaitDelay = time.Second
	started := time.Now()
	output, err := process.Output()
	// Some solvers put their answer in the exit status.
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited && ctx.Err() == nil {
		return measurement{}, err
	}
	state := process.ProcessState
	m := measurement{verdict(output), (state.UserTime() + state.SystemTime()).Seconds(), peakMegabytes(state)}
	if useWallTime {
		m.seconds = time.Since(started).Seconds()
	}
	if m.answer == "" || ctx.Err() != nil {
		m.answer, m.seconds = "", 2*limit.Seconds()
	}
	return m, nil
}

func (m measurement) cell() string {
	if m.answer == "" {
		return "unfinished"
	}
	return seconds(m.seconds)
}
