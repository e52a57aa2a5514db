package lcg

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// A Goal says what a search is for.
type Goal struct {
	// Decisions are the views by which solutions differ.
	Decisions []View
	// Projects says that the decisions need not determine the views of the hints.
	Projects bool
	// Minimize, if set, makes each solution better than the one before. It is at
	// least the sum of the Costs, whose value is that of a solution.
	Minimize *View
	Costs    []View
	// Hints are the model's own search. Unless FollowHints is set, they only
	// lead some runs.
	Hints       []Brancher
	FollowHints bool
	// RunLength, if set, gives the failures in each run that follows the hints.
	RunLength func(run int64) int64
	Seed      uint64
	// Lists says that more than one solution may be asked for.
	Lists bool
	// Exchange, if set, connects searches of engines that were built alike. Worker numbers
	// them, and varies their styles.
	Exchange *Exchange
	Worker   int
}

// A Search finds one solution after another.
type Search struct {
	*Engine
	goal                  Goal
	failures              int64
	found                 int64
	atSolution, exhausted bool
	imported              int // the position in the exchange
	random                *rand.Rand

	runs, runEnd    int64
	decisions, rest Brancher
	switches        Brancher   // the Boolean unknowns
	listingHints    []Brancher // those parts of the goal's that are on decisions
	listing         listing
	mix             mix
	dive            dive
	descent         descent
}

// NewSearch starts to search an engine, to which nothing is added afterwards.
func NewSearch(e *Engine, goal Goal) *Search {
	e.lazy.enabled = true
	s := &Search{Engine: e, goal: goal, random: rand.New(rand.NewPCG(goal.Seed, 0))}
	s.runEnd = s.runLength()
	s.decisions, s.rest = Brancher{Views: goal.Decisions}, Brancher{Views: e.unknowns, Variable: FirstOpen}
	s.switches = Brancher{Views: slices.DeleteFunc(slices.Clone(e.unknowns), func(v View) bool { return !v.isLit }), Variable: FirstOpen}
	for i := range goal.Hints {
		goal.Hints[i].strains = e.newStrains(goal.Hints[i].Views)
	}
	s.dive.jump, e.clauses.firstLearnt = 2, int32(len(e.clauses.arena))
	if s.listingHints = goal.Hints; !goal.FollowHints {
		s.listingHints = nil
	} else if goal.Projects {
		s.listingHints = e.onlyOn(goal.Hints, goal.Decisions)
	}
	if goal.Seed != 0 {
		for _, v := range goal.Decisions {
			*e.activityOf(v) = s.random.Float64()
		}
	}
	return s
}

// Failures returns the number of conflicts so far.
func (s *Search) Failures() int64 { return s.failures }

// Run moves to the next solution, and reports whether there is one. Without an objective
// it gives each assignment of the decisions once. It returns early if pause says so.
func (s *Search) Run(pause func() bool) (found, paused bool, err error) {
	for again := true; again; again = found && s.listing.isRepeat(s) {
		switch {
		case !s.atSolution:
		case s.goal.Minimize != nil:
			s.demandBetter()
		default:
			s.leaveSolution()
		}
		found, paused = s.solve(pause)
		if s.atSolution = found; found {
			s.found++
		}
	}
	if found || paused {
		return found, paused, nil
	}
	return false, false, s.err
}

func (s *Search) solve(pause func() bool) (found, paused bool) {
	for !s.refuted && !s.exhausted && s.Err() == nil {
		if pause() {
			return false, true
		}
		switch {
		case !s.Propagate():
			if s.err == nil {
				s.failures++
			}
			if s.err == nil && !s.refuted {
				s.resolveConflict()
			}
		case s.clauses.reduceDue(s.thresholds) || s.lazy.recycleDue(s.thresholds):
			s.tidy(slices.Concat(s.listing.literals, s.dive.parked.literals))
		case s.switchIsDue():
			s.switchDive()
		case s.failures >= s.runEnd && !s.isDiving || s.isOvertaken():
			s.restart()
		case s.level() < len(s.listing.literals):
			s.followPath()
		default:
			l := s.decision()
			if l == noDecision {
				return true, false
			}
			s.decide(l)
		}
	}
	return false, false
}

func (s *Search) restart() {
	s.runs++
	s.runEnd = s.failures + s.runLength()
	s.descent.stride = 0
	// Each further worker leans towards one style.
	favourite := styleCount
	if s.goal.Worker > 0 {
		favourite = style(s.goal.Worker % int(styleCount))
	}
	s.mix.next(s.ticks, len(s.goal.Hints) > 0, favourite)
	s.descent.plan(s.mix.current == byLiterals && s.hasBest)
	s.Backtrack(len(s.listing.literals))
	s.importShared()
}

func (s *Search) runLength() int64 {
	switch {
	case !s.goal.FollowHints:
		return s.thresholds.RestartUnit * Luby(s.runs/2+1)
	case s.goal.RunLength != nil:
		return s.goal.RunLength(s.runs + 1)
	}
	return Limit
}

// Luby returns the i-th term of 1, 1, 2, 1, 1, 2, 4...
func Luby(i int64) int64 {
	for i&(i+1) != 0 {
		i -= 1<<(bits.Len64(uint64(i))-1) - 1
	}
	return (i + 1) / 2
}

// decision returns the literal to try next, or noDecision at a solution.
func (s *Search) decision() Lit {
	if s.isDiving {
		if s.goal.FollowHints {
			if l := s.branchOnFirst(s.goal.Hints); l != noDecision {
				return l
			}
		}
		return cmp.Or(s.branch(&s.decisions), s.branch(&s.rest))
	}
	if l := s.ambitiousBound(); l != noDecision {
		return l
	}
	if s.listing.isOn {
		return s.listingDecision()
	}
	if s.mix.current == byLiterals && !s.goal.FollowHints {
		if l := s.mostActiveLiteral(); l != noDecision {
			return l
		}
	}
	if s.mix.current != byVariables || s.goal.FollowHints {
		if l := s.branchOnFirst(s.goal.Hints); l != noDecision {
			return l
		}
	}
	// What still creeps hangs on a choice that is open, such as which term is the greatest.
	if s.creep.hasPaused {
		if l := s.branch(&s.switches); l != noDecision {
			return l
		}
	}
	if l := s.branch(&s.decisions); l != noDecision {
		return l
	}
	return s.branch(&s.rest)
}
