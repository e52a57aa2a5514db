package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/starfold/starfold/internal/modeltest/flat"
)

// A trial is a problem with its judged answers, of which the first is Starfold's.
type trial struct {
	problem
	answers []answer
}

func (s *settings) try(ctx context.Context, p problem) (*trial, error) {
	t := &trial{p, []answer{runStarfold(ctx, p.Model, s.limit)}}
	for _, other := range s.peers {
		a, err := other.answer(ctx, p.Plain, cache(s.cache))
		if err != nil {
			return nil, err
		}
		t.answers = append(t.answers, a)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	judge(p, t.answers)
	if s.keep == "" || !t.isNotable() {
		return t, nil
	}
	return t, t.keep(s.keep, s.peers)
}

func (t *trial) isClosedBy(solver string) bool {
	return slices.ContainsFunc(t.answers, func(a answer) bool { return a.solver == solver && a.closes(t.Model) })
}

func (t *trial) isBehindCPSAT() bool { return t.isClosedBy(cpSATName) && !t.isClosedBy(starfoldName) }

func (t *trial) isNotable() bool {
	return t.isBehindCPSAT() || slices.ContainsFunc(t.answers, func(a answer) bool { return a.fault != "" || a.trouble != "" })
}

func (t *trial) String() string {
	var claims []string
	var remarks strings.Builder
	for _, a := range t.answers {
		claims = append(claims, a.format(t.Model))
		if a.fault != "" {
			fmt.Fprintf(&remarks, "  %s is WRONG: %s\n", a.solver, a.fault)
		}
		if a.trouble != "" {
			fmt.Fprintf(&remarks, "  %s failed: %s\n", a.solver, a.trouble)
		}
	}
	return fmt.Sprintf("seed %s: %s\n%s", t.name, strings.Join(claims, ", "), &remarks)
}

// keep writes the verdict with the solutions, and the problem in each solver's dialect.
func (t *trial) keep(folder string, peers []peer) error {
	for _, p := range append([]peer{{name: starfoldName, dialect: flat.Starfold}}, peers...) {
		text, err := flat.Text(t.Plain, p.dialect)
		if errors.Is(err, flat.ErrRange) {
			continue
		}
		if err != nil {
			return err
		}
		if err := writeInto(folder, t.name+"."+strings.ToLower(p.name)+".fzn", []byte(text)); err != nil {
			return err
		}
	}
	verdict := fmt.Appendf(nil, "%splanted: %v\n", t, t.Solution)
	for _, a := range t.answers {
		verdict = fmt.Appendf(verdict, "%s: %v\n", a.solver, a.solution)
	}
	return writeInto(folder, t.name+".txt", verdict)
}
