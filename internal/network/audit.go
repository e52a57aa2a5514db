package network

import (
	"context"
	"fmt"
	"slices"

	"github.com/starfold/starfold/internal/audit"
)

// followWitness returns a context whose witness is on the constrained variables, as value numbers.
func (s *Solver) followWitness(ctx context.Context) context.Context {
	w := audit.Of(ctx)
	if w == nil {
		return ctx
	}
	numbers := make([]int64, len(s.constrained))
	for i, x := range s.constrained {
		numbers[i] = int64(s.problem.Domains[x].Number(w.Values[x]))
	}
	return audit.With(ctx, numbers)
}

// lostVariable returns one whose domain lacks the witness's value, or none.
func (s *state) lostVariable() int32 {
	for x, number := range s.witness.Values {
		if !s.layout.domain(int32(x)).Has(int(number)) {
			return int32(x)
		}
	}
	return none
}

func (s *state) hasWitness() bool { return s.witness.IsActive() && s.lostVariable() == none }

// auditStep follows a step that began with the witness in the domains.
func (s *state) auditStep(step string, consistent bool) {
	if x := s.lostVariable(); x != none {
		s.witness.Fail(step, fmt.Sprintf("a constraint on variable %d of the network", x))
	} else if !consistent && s.ctx.Err() == nil {
		s.witness.Fail(step, "a failure of the network")
	}
}

func (s *state) isInWitness(l literal) bool { return s.witness.Values[l.variable] == int64(l.value) }

// agreesWith reports whether the witness lies under some decisions.
func (s *state) agreesWith(decisions []decision) bool {
	return s.witness.IsActive() && !slices.ContainsFunc(decisions, func(d decision) bool { return s.isInWitness(d.literal) == d.refuted })
}

// auditNode checks that the domains have the witness while the cube and the path do.
func (s *search) auditNode() {
	if s.agreesWith(s.cube) && s.agreesWith(s.path) {
		s.auditStep("backtracking, restarting or dividing", true)
	}
}

func (s *search) auditNogood(nogood []literal) {
	if s.agreesWith(s.cube) && !slices.ContainsFunc(nogood, func(l literal) bool { return !s.isInWitness(l) }) {
		s.witness.Fail("a learnt nogood", fmt.Sprint("the pairs of variable and value ", nogood))
	}
}
