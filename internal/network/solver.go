package network

import (
	"context"
	"math/big"
	"sync/atomic"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/network/kernel"
	"github.com/starfold/starfold/internal/team"
	"github.com/starfold/starfold/internal/threshold"
	"github.com/starfold/starfold/model"
)

// Options configure a search. The zero value is the default search.
type Options struct {
	// Paper asks for the solver of the paper's experiments: arc consistency,
	// dom/deg, least value first and no restarts.
	Paper bool
	Seed  uint64
	// Kernel defaults to the fastest available.
	Kernel kernel.Kernel
	// Threads is the most to use.
	Threads int
	// Progress, if set, is called now and then during search.
	Progress func()

	forceSparse bool
	budget      budget
}

// A Solver lists or counts the solutions of a problem. Variables outside every
// constraint, such as the centres of stars, are never searched (Corollary 2).
type Solver struct {
	ctx         context.Context
	problem     *pairwise.Problem
	core        *pairwise.Problem // on the constrained variables
	options     Options
	tables      tables
	team        *team.Team[*search]
	current     model.Assignment // as numbers, for those
	counted     atomic.Int64     // failures in counting
	constrained []int32
	isolated    []int32
	numbers     []uint64 // of the isolated variables' values, as an odometer
}

// New returns a solver for p, whose methods stop when the context ends.
func New(ctx context.Context, p *pairwise.Problem, o Options) *Solver {
	if o.Kernel.Name == "" {
		o.Kernel = kernel.Available()[0]
	}
	if o.budget == (budget{}) {
		t := threshold.Of(ctx)
		o.budget = budget{int(t.RowValues), t.RowBytes, t.ResidueBytes}
	}
	s := &Solver{ctx: ctx, problem: p}
	core := &pairwise.Problem{Constraints: make([]pairwise.Constraint, len(p.Constraints))}
	renumbered := make([]int32, len(p.Domains))
	for x, incident := range p.Incidence() {
		if len(incident) == 0 {
			s.isolated = append(s.isolated, int32(x))
			continue
		}
		renumbered[x] = int32(len(s.constrained))
		s.constrained, core.Domains = append(s.constrained, int32(x)), append(core.Domains, p.Domains[x])
	}
	for i, c := range p.Constraints {
		c.X, c.Y = renumbered[c.X], renumbered[c.Y]
		core.Constraints[i] = c
	}
	if audit.Enabled {
		ctx = s.followWitness(ctx)
		s.ctx = ctx
	}
	lead := newSearch(ctx, core, o, tables{})
	s.core, s.options, s.tables, s.numbers = core, o, lead.tables, make([]uint64, len(s.isolated))
	s.team = team.New(lead, func(number int) (*search, error) { return s.fork(number), ctx.Err() }, team.Options{Threads: o.Threads, Stretch: threshold.Of(ctx).NetworkAlone, Progress: o.Progress})
	return s
}

func (s *Solver) fork(number int) *search {
	o := s.options
	o.Seed += uint64(number) << 32
	return newSearch(s.ctx, s.core, o, s.tables)
}

// Effort returns the work so far.
func (s *Solver) Effort() team.Effort {
	return s.team.Effort().Plus(team.Effort{Failures: s.counted.Load()})
}

// Close stops any further threads.
func (s *Solver) Close() { s.team.Close() }

// Next returns a solution that it has not returned before, or reports that
// there is none.
func (s *Solver) Next() (_ model.Assignment, ok bool, err error) {
	if s.problem.Refuted {
		return nil, false, nil
	}
	if s.current == nil || !s.advanceIsolated() {
		if s.current, err = s.team.Next(); s.current == nil {
			return nil, false, err
		}
	}
	solution := make(model.Assignment, len(s.problem.Domains))
	for i, x := range s.constrained {
		solution[x] = s.problem.Domains[x].Value(uint64(s.current[i]))
	}
	for i, x := range s.isolated {
		solution[x] = s.problem.Domains[x].Value(s.numbers[i])
	}
	return solution, true, nil
}

// advanceIsolated reports false once the odometer has come full circle.
func (s *Solver) advanceIsolated() bool {
	for i := len(s.numbers) - 1; i >= 0; i-- {
		if s.numbers[i]++; s.numbers[i] < s.problem.Domains[s.isolated[i]].Size() {
			return true
		}
		s.numbers[i] = 0
	}
	return false
}

// Count returns the number of all solutions. It must follow the first call of
// Next, if that found one, and it ends the use of s.
func (s *Solver) Count() (*big.Int, error) {
	s.Close()
	count, err := s.countConstrained()
	if err != nil {
		return nil, err
	}
	factors := []*big.Int{count}
	for _, x := range s.isolated {
		factors = append(factors, new(big.Int).SetUint64(s.problem.Domains[x].Size()))
	}
	return Product(factors), nil
}

// Product multiplies halves, so that long lists don't take quadratic time.
func Product(factors []*big.Int) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return factors[0]
	}
	half := len(factors) / 2
	return new(big.Int).Mul(Product(factors[:half]), Product(factors[half:]))
}
