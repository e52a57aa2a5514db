package lcg

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/starfold/starfold/internal/audit"
)

// An Exchange carries short learnt clauses and the best solution between searches.
type Exchange struct {
	best    atomic.Pointer[incumbent]
	mutex   sync.Mutex
	clauses []sharedClause
	dropped int // how many older ones there were
}

type incumbent struct {
	cost   int64
	values []int64 // of the unknowns
}

type sharedClause struct {
	literals []portable
	glue     Lit
	from     int
}

// A portable literal means the same in every engine that was built alike. Those made
// during search have other numbers there, and go by their meaning.
type portable struct {
	Lit
	meaning atom
}

func (e *Engine) portable(l Lit) portable { return portable{l, e.atoms[l>>1]} }

// own is for the root.
func (e *Engine) own(p portable) Lit {
	v, sign := View{index: 2 * p.meaning.integer, scale: 1}, p.Lit&1
	switch {
	case !p.meaning.isLazy:
		return p.Lit
	case p.meaning.kind == atMost:
		return e.LessOrEqual(v, p.meaning.value) ^ sign
	}
	return e.Equal(v, p.meaning.value) ^ sign
}

// Shape is equal for engines that were built alike, until they search.
func (e *Engine) Shape() [4]int {
	return [4]int{len(e.atoms), len(e.integers), len(e.unknowns), len(e.propagators.all)}
}

func (x *Exchange) offer(solution *incumbent) {
	for x != nil {
		if best := x.best.Load(); best != nil && best.cost <= solution.cost || x.best.CompareAndSwap(best, solution) {
			return
		}
	}
}

// export shares the clause that was just learnt, if it is short.
func (s *Search) export(glue int) {
	const mostGlue, longest = 4, 24
	x, learnt, mostKept := s.goal.Exchange, s.analysis.learnt, int(s.thresholds.SharedClauses)
	if x == nil || glue == 0 || glue > mostGlue || len(learnt) > longest {
		return
	}
	shared := sharedClause{make([]portable, len(learnt)), Lit(glue), s.goal.Worker}
	for i, l := range learnt {
		shared.literals[i] = s.portable(l)
	}
	x.mutex.Lock()
	defer x.mutex.Unlock()
	if x.clauses = append(x.clauses, shared); len(x.clauses) > 2*mostKept {
		x.clauses, x.dropped = slices.Clone(x.clauses[mostKept:]), x.dropped+mostKept
	}
}

// isOvertaken reports whether another search has found a better solution.
func (s *Search) isOvertaken() bool {
	if s.goal.Exchange == nil || s.goal.Minimize == nil {
		return false
	}
	best := s.goal.Exchange.best.Load()
	return best != nil && best.cost <= -s.Now().RootMin(s.goal.Minimize.Neg())
}

func (s *Search) importShared() {
	x := s.goal.Exchange
	if x == nil {
		return
	}
	if s.isOvertaken() {
		best := x.best.Load()
		s.Backtrack(0)
		s.aimAt(best.values)
		s.SetMax(*s.goal.Minimize, best.cost-1, Given)
	}
	x.mutex.Lock()
	fresh := x.clauses[max(s.imported-x.dropped, 0):]
	s.imported = x.dropped + len(x.clauses)
	x.mutex.Unlock()
	var literals []Lit
	for _, shared := range fresh {
		if shared.from == s.goal.Worker || s.refuted {
			continue
		}
		s.Backtrack(0)
		literals = literals[:0]
		for _, p := range shared.literals {
			literals = append(literals, s.own(p))
		}
		if audit.Enabled {
			s.auditClause("a shared clause", literals)
		}
		s.addClause(literals, shared.glue)
	}
}

// WantsToDivide reports that there has long been no solution, which suggests that there
// is none. A list cannot go on from such a division, which takes any literal.
func (s *Search) WantsToDivide() bool {
	return !s.goal.Lists && (s.isDiving || s.failures >= s.thresholds.LongRace && !s.isLearningFutile())
}

// Donate gives the other branch of the highest open decision to a search that is idle.
func (s *Search) Donate(to *Search) bool {
	l := &s.listing
	depth := slices.Index(l.isSecond, false)
	if depth < 0 {
		isOpen := func(v View) bool { return !s.IsFixed(v) }
		depth = len(l.literals)
		if s.level() <= depth || l.isOn && !slices.ContainsFunc(s.goal.Decisions, isOpen) && s.levelThatFixed(s.goal.Decisions) <= depth {
			return false
		}
		l.literals, l.isSecond = append(l.literals, s.literals[s.levels[depth].literals]), append(l.isSecond, false)
	}
	l.isSecond[depth] = true
	to.Backtrack(0)
	given := listing{isOn: l.isOn, isSecond: slices.Clone(l.isSecond[:depth+1]), first: l.first}
	for _, literal := range l.literals[:depth+1] {
		given.literals = append(given.literals, to.own(s.portable(literal)))
	}
	given.literals[depth] ^= 1
	to.listing, to.exhausted, to.atSolution, to.isDiving = given, false, false, s.isDiving
	s.dive.isDivided, to.dive = true, dive{isDivided: true}
	return true
}

// Bytes estimates the memory of an engine.
func (e *Engine) Bytes() int64 {
	const perAtom, perPropagator, forLearning = 256, 512, 32 << 20
	return forLearning + perAtom*int64(len(e.atoms)) + perPropagator*int64(len(e.propagators.all)) + 8*int64(len(e.clauses.arena))
}
