// Command peers puts planted models through Starfold, CP-SAT and Gecode, and reports each claim
// that a checked solution refutes. It exits with 1 if one of those is Starfold's, and with 2 if
// it cannot run.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"sync"
	"time"
)

type settings struct {
	first  uint64
	models int
	jobs   int
	limit  time.Duration
	peers  []peer
	cache  string
	keep   string
	list   bool
}

func main() {
	var s settings
	cpSAT, gecode := newCPSAT(), newGecode()
	flag.Uint64Var(&s.first, "seed", 0, "the first seed")
	flag.IntVar(&s.models, "models", 100, "how many seeds; one in three also has a variant that may be unsatisfiable")
	flag.IntVar(&s.jobs, "jobs", 1, "how many models at once")
	flag.DurationVar(&s.limit, "limit", 2*time.Second, "time for Starfold and for CP-SAT: CPU time on Linux, wall time elsewhere")
	flag.DurationVar(&gecode.limit, "gecode-limit", time.Second/2, "time for Gecode")
	flag.StringVar(&cpSAT.program, "cp-sat", cpSAT.program, "the `program` of CP-SAT, or \"\" to go without")
	flag.StringVar(&gecode.program, "gecode", gecode.program, "the `program` of Gecode, or \"\" to go without")
	flag.StringVar(&s.cache, "cache", "", "keep the peers' runs in this `folder`, and do not repeat them")
	flag.StringVar(&s.keep, "keep", "", "write each model with a fault, or that Starfold leaves open behind CP-SAT, to this `folder`")
	flag.BoolVar(&s.list, "v", false, "print the answers for every model")
	flag.Parse()
	cpSAT.limit = s.limit
	for _, p := range []peer{cpSAT, gecode} {
		if p.program != "" {
			s.peers = append(s.peers, p)
		}
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	total, err := run(ctx, &s, os.Stdout)
	stop()
	switch {
	case err != nil:
		fmt.Fprintln(os.Stderr, "peers:", err)
		os.Exit(2)
	case len(total.faults[starfoldName]) > 0:
		os.Exit(1)
	}
}

func (s *settings) validate() error {
	if s.models < 1 || s.jobs < 1 || s.limit <= 0 {
		return errors.New("-models, -jobs and -limit must be positive")
	}
	for _, p := range s.peers {
		if err := p.validate(); err != nil {
			return err
		}
	}
	return nil
}

// run prints the summary of the trials that finished, even if it is stopped.
func run(ctx context.Context, s *settings, out io.Writer) (*summary, error) {
	if err := s.validate(); err != nil {
		return nil, err
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	total := newSummary()
	for t := range s.trials(ctx, fail) {
		total.add(t)
		if s.list || t.isNotable() {
			fmt.Fprint(out, t)
		}
	}
	total.write(out, s.peers)
	return total, context.Cause(ctx)
}

// trials yields those of all seeds as they finish.
func (s *settings) trials(ctx context.Context, fail context.CancelCauseFunc) <-chan *trial {
	seeds, finished := make(chan uint64), make(chan *trial)
	var workers sync.WaitGroup
	for range s.jobs {
		workers.Go(func() {
			for seed := range seeds {
				for _, p := range problems(seed) {
					t, err := s.try(ctx, p)
					if err != nil {
						fail(fmt.Errorf("seed %s: %w", p.name, err))
						break
					}
					finished <- t
				}
			}
		})
	}
	go func() {
		for i := 0; i < s.models && ctx.Err() == nil; i++ {
			seeds <- s.first + uint64(i)
		}
		close(seeds)
		workers.Wait()
		close(finished)
	}()
	return finished
}
