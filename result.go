package starfold

import (
	"errors"
	"math/big"
	"time"

	"github.com/starfold/starfold/internal/lcg/relax"
	"github.com/starfold/starfold/internal/lcg/relax/cut"
	"github.com/starfold/starfold/internal/presolve"
	"github.com/starfold/starfold/internal/search"
	"github.com/starfold/starfold/internal/team"
	"github.com/starfold/starfold/model"
)

var (
	// ErrUnsupported means that the model is valid, but beyond the solver or
	// the chosen search. The message says which part, or which limit.
	ErrUnsupported = search.ErrUnsupported
	// ErrOption means that an option has a value outside its range.
	ErrOption = errors.New("unknown option value")
	// ErrInternal means that the solver's answer failed the check against the
	// model. That is a bug in Starfold, or a Predicate that is not pure.
	ErrInternal = errors.New("the solver's answer failed its check")
)

// A Status says what is known about a model.
type Status int

const (
	// Unknown means that the call stopped before it knew anything.
	Unknown Status = iota
	// Satisfiable means that a solution was found.
	Satisfiable
	// Unsatisfiable means that there is proved to be none.
	Unsatisfiable
	// Optimal means that the solution is proved to be the best.
	Optimal
)

// String returns "UNKNOWN", "SAT", "UNSAT" or "OPT".
func (s Status) String() string {
	switch s {
	case Satisfiable:
		return "SAT"
	case Unsatisfiable:
		return "UNSAT"
	case Optimal:
		return "OPT"
	default:
		return "UNKNOWN"
	}
}

// A Result is the outcome of [Solve] or [Count].
type Result struct {
	Status Status
	// Solution is nil unless one was found.
	Solution model.Assignment
	// Objective is the value of the objective in Solution, if there are both.
	Objective int64
	// Objectives has the value of each, if the model has several. Objective and Bound are about the first.
	Objectives []int64
	// Bound is a value of the objective that no solution can beat, if there is an objective.
	// It equals Objective once that is proved optimal.
	Bound int64
	// Count is the number of solutions. It is nil unless [Count] finished.
	Count *big.Int
	// Core has, if [Solver.Solve] found no solution, the positions of some assumptions with
	// which alone there is none. It need not be minimal.
	Core  []int
	Stats Stats
}

// Stats measure the work of one call.
type Stats struct {
	// Variables is the number that the model declares.
	Variables int
	// Eliminated is how many of those were substituted away or found constant.
	Eliminated int
	// ByRule splits Eliminated up.
	ByRule ByRule
	// Bound is as in [Result], so far.
	Bound int64
	// SolutionBy and BoundBy name the strategies that found the best solution and the bound, for
	// people to read. They may be empty, and the names may change between releases.
	SolutionBy, BoundBy string
	// Failures is the number of dead ends in search.
	Failures int64
	// Nodes is the number of decisions, and Restarts how often search began again.
	Nodes, Restarts int64
	// Solutions is the number returned so far.
	Solutions int64
	// Relaxation is zero unless the linear relaxation has run.
	Relaxation RelaxationStats
	// EliminateTime is the part of Time that elimination took.
	EliminateTime time.Duration
	// Time is the wall time since the call began.
	Time time.Duration
}

// RelaxationStats measure the linear relaxation, on the first thread.
type RelaxationStats struct {
	// Rows is how many the simplex has now, and Iterations how many steps it has taken.
	Rows, Iterations int64
	// The cuts that were added, by kind.
	Gomory, Rounding, Cover, Clique, ZeroHalf, Subtour int64
	// RootBound is the bound on the objective after its last run at the root, if HasRootBound.
	RootBound    int64
	HasRootBound bool
}

func relaxationStats(s relax.Stats) RelaxationStats {
	c := s.Cuts
	return RelaxationStats{s.Rows, s.Iterations, c[cut.Gomory], c[cut.Rounding], c[cut.Cover], c[cut.Clique], c[cut.ZeroHalf], c[cut.Subtour], s.RootBound, s.HasRootBound}
}

// ByRule says how many variables each rule of elimination removed.
type ByRule struct {
	// Constant counts those that were left with one value.
	Constant int
	// Affine counts those that an equation gives as a·x + b.
	Affine int
	// Function counts the other functions of one variable, and all that were found
	// from the values of a binary constraint.
	Function int
	// Helper counts those that only served to state a relation between others.
	Helper int
	// Gauss counts those that were solved for in a longer linear equation.
	Gauss int
	// Join counts the functional columns of tables.
	Join int
}

func (s *Stats) setEffort(e team.Effort) {
	s.Failures, s.Nodes, s.Restarts = e.Failures, e.Nodes, e.Restarts
}

func (s *Stats) setEliminated(c presolve.Counts, took time.Duration) {
	r := ByRule{c[presolve.Constant], c[presolve.Affine], c[presolve.Function], c[presolve.Helper], c[presolve.Gauss], c[presolve.Join]}
	s.ByRule, s.Eliminated, s.EliminateTime = r, r.Constant+r.Affine+r.Function+r.Helper+r.Gauss+r.Join, took
}
