package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
	"time"

	"github.com/starfold/starfold"
	"github.com/starfold/starfold/model"
)

type settings struct {
	instances int
	limit     time.Duration
	// plainFailures cuts a plain search off.
	plainFailures int
	// only, if set, keeps to the experiments whose names have it.
	only  string
	cache cache
}

// A mode is a search, with or without elimination.
type mode int

const (
	paperWith mode = iota
	paperWithout
	defaultWith
	defaultWithout
	modeCount
)

func (m mode) options() []starfold.Option {
	return []starfold.Option{
		starfold.WithSearch([...]starfold.Search{starfold.PaperSearch, starfold.AutoSearch}[m/2]),
		starfold.WithElimination([...]starfold.Elimination{starfold.LinearElimination, starfold.NoElimination}[m%2]),
	}
}

// An outcome is of one run. If that was cut off, it is what was spent until then.
type outcome struct {
	failures, seconds float64
	status            starfold.Status
}

func (e *experiment) run(ctx context.Context, s settings) error {
	for i, r := range e.rows {
		log.Printf("%s, row %d of %d: e = %d, nf = %d, t = %g", e.name, i+1, len(e.rows), r.Constraints, r.Functions, r.Tightness)
		for _, m := range e.modes {
			r.outcomes[m] = make([]outcome, s.instances)
		}
		for instance := range s.instances {
			if err := r.solve(ctx, instance, e.modes, s); err != nil {
				return err
			}
		}
	}
	return nil
}

// solve runs one instance in each mode, and fails if two answers differ.
func (r *row) solve(ctx context.Context, instance int, modes []mode, s settings) (err error) {
	p := r.Parameters
	p.Seed = uint64(instance + 1)
	problem, answer := p.Model(), starfold.Unknown
	for _, m := range modes {
		name := strings.NewReplacer("{", "", "}", "", " ", "_").Replace(fmt.Sprint(p, m))
		o, isCached := s.cache.load(name)
		if !isCached {
			o, err = measure(ctx, problem, m, s.limit)
			err = cmp.Or(err, s.cache.save(name, o))
		}
		if err != nil {
			return err
		}
		if answer = cmp.Or(answer, o.status); o.status != starfold.Unknown && o.status != answer {
			return fmt.Errorf("the answers for %+v differ", p)
		}
		r.outcomes[m][instance] = o
	}
	return nil
}

func measure(ctx context.Context, problem *model.Model, m mode, limit time.Duration) (outcome, error) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	before := processTime()
	result, err := starfold.Solve(ctx, problem, m.options()...)
	if err != nil && !errors.Is(err, context.DeadlineExceeded) {
		return outcome{}, err
	}
	return outcome{float64(result.Stats.Failures), (processTime() - before).Seconds(), result.Status}, nil
}

func (r *row) meanFailures(m mode) (mean float64) {
	for _, o := range r.outcomes[m] {
		mean += o.failures / float64(len(r.outcomes[m]))
	}
	return mean
}

func (r *row) totalSeconds(m mode) (total float64) {
	for _, o := range r.outcomes[m] {
		total += o.seconds
	}
	return total
}

func (r *row) unfinished(m mode) (count int) {
	for _, o := range r.outcomes[m] {
		if o.status == starfold.Unknown {
			count++
		}
	}
	return count
}
