package network

import (
	"context"

	"github.com/starfold/starfold/internal/audit"
	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/threshold"
)

// A state is a node of the search tree: domains, with the degrees and nogoods
// that follow them.
type state struct {
	tables
	ctx        context.Context
	thresholds *threshold.Set
	witness    *audit.Witness
	problem    *pairwise.Problem
	layout     layout
	sizes      []int32
	degrees    *degrees
	nogoods    nogoods

	cliques         []clique
	matching        matching
	cliquesMaySleep bool

	fixed  []int32 // the variables with one value, in the order of their fixing
	levels []int   // the length of fixed at each save

	learnsWeights bool
	failures      int64
}

// tables are what search only reads, and so what several can share.
type tables struct {
	arcs       [][]arc
	reach      []int32
	denseRows  []uint64
	sparseRows [][]uint64
}

func newState(ctx context.Context, p *pairwise.Problem, o Options, shared tables) *state {
	s := &state{tables: shared, ctx: ctx, thresholds: threshold.Of(ctx), witness: audit.Of(ctx), problem: p, learnsWeights: !o.Paper}
	weights := make([]int32, len(p.Constraints))
	for i, c := range p.Constraints {
		// A merged constraint keeps the weight of its parts, or elimination
		// would hide how constrained its variables are.
		if weights[i] = unitWeight; !o.Paper {
			weights[i] *= c.Parts
		}
	}
	if s.arcs == nil {
		s.arcs, s.reach, s.sparseRows = arcsOf(p), reachOf(ctx, p), make([][]uint64, len(p.Domains))
	}
	s.degrees = newDegrees(s.arcs, weights, o.Kernel.Best, s.thresholds.WeightsBeforeDecay)
	if fitsDense(p) && !o.forceSparse {
		s.layout = newDense(p, &s.tables, o.Kernel)
	} else {
		s.layout = newSparse(ctx, p, &s.tables, s.degrees.stale, o)
	}
	s.sizes = s.layout.sizes()
	if !o.Paper {
		s.cliques, s.cliquesMaySleep = findCliques(ctx, p), true
	}
	for _, c := range s.cliques {
		for i, m := range c.members {
			c.members[i].word = &s.layout.domain(m.variable)[0]
		}
	}
	return s
}

// value returns the least value of x.
func (s *state) value(x int32) int32 { return int32(s.layout.domain(x).First()) }

// propagate reports whether the domains survive constraints and nogoods.
func (s *state) propagate() bool {
	hadWitness := audit.Enabled && s.hasWitness()
	for again := true; again; {
		known := len(s.fixed)
		var ok bool
		s.fixed, ok = s.layout.propagate(s.fixed)
		if audit.Enabled && hadWitness {
			s.auditStep("arc consistency", ok)
		}
		if !ok {
			s.failures++
			s.learnWeight()
			return false
		}
		again = false
		for _, x := range s.fixed[known:] {
			s.degrees.setFixed(x, true)
		}
		for _, x := range s.fixed[known:] {
			removed, ok := s.visitNogoods(x)
			if audit.Enabled && hadWitness {
				s.auditStep("a nogood", ok)
			}
			if !ok {
				s.failures++
				return false
			}
			again = again || removed
		}
		if !again && len(s.cliques) > 0 {
			again, ok = s.filterCliques()
			if audit.Enabled && hadWitness {
				s.auditStep("matching in a clique", ok)
			}
			if !ok {
				s.failures++
				return false
			}
		}
	}
	return true
}

// learnWeight blames the failed constraint, the more so the fewer values its
// other end had (after Wattez, Lecoutre, Paparrizou and Tabary).
func (s *state) learnWeight() {
	if !s.learnsWeights {
		return
	}
	if constraint, wiped := s.layout.blame(); constraint != none {
		other := s.problem.Constraints[constraint].Other(wiped)
		s.degrees.bump(constraint, wiped, other, int32(1+4*unitWeight/s.layout.domain(other).Len()))
	}
}

func (s *state) save() {
	s.levels = append(s.levels, len(s.fixed))
	s.layout.save()
}

func (s *state) restore() {
	mark := s.levels[len(s.levels)-1]
	for _, x := range s.fixed[mark:] {
		s.degrees.setFixed(x, false)
	}
	s.levels, s.fixed = s.levels[:len(s.levels)-1], s.fixed[:mark]
	s.layout.restore()
}
