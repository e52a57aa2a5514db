package lcg

import (
	"math"
	"slices"

	"github.com/starfold/starfold/internal/threshold"
)

const lastLearntLimit = 60_000

func (s *clauseStore) reduceDue(t *threshold.Set) bool {
	if frugal := int(t.FrugalLearnt); s.isFrugal && s.learnt > max(frugal, s.kept+frugal/2) {
		return true
	}
	return s.learnt > max(s.learntLimit, int(t.FirstLearnt)) || s.learntLengths > max(s.lengthsLimit, int(t.LearntLiterals))
}

// worth ranks learnt clauses. Recent use counts most, but a clause of low glue
// (Audemard and Simon) is forgiven a longer idleness.
func (s *clauseStore) worth(clause int32, now Lit) float32 {
	idle, glue := float32(uint32(now-s.arena[clause+usedField])), float32(s.arena[clause+glueField])
	return -idle * min(glue*glue, 4*glue+32)
}

// leastWorth returns that of the clauses to keep: the better half, or all if they are few. What counts
// as few rises with each reduction, or search could learn and lose the same clauses for ever.
func (s *clauseStore) leastWorth(now Lit) float32 {
	if s.learnt*s.learnt <= s.reductions {
		return -math.MaxFloat32
	}
	worths := make([]float32, 0, s.learnt)
	for clause := int32(0); int(clause) < len(s.arena); clause = s.next(clause) {
		if s.arena[clause+glueField] > 0 {
			worths = append(worths, s.worth(clause, now))
		}
	}
	slices.Sort(worths)
	return worths[len(worths)/2]
}

func (s *clauseStore) next(clause int32) int32 { return clause + headerLength + int32(s.arena[clause]) }

// IsUntidy reports whether learnt clauses or lazy literals have piled up.
func (e *Engine) IsUntidy() bool {
	return e.clauses.reduceDue(e.thresholds) || e.recycleDue()
}

// Tidy returns to the root to reduce what was learnt. It spares what the
// current assignment rests on, so that search can get back there.
func (e *Engine) Tidy() {
	keep := slices.Concat(e.assumed.Given, e.assumed.Path, e.lazy.borrowed)
	if e.lazy.held != nil {
		keep = append(keep, *e.lazy.held...)
	}
	for _, l := range e.literals {
		a := &e.assigned[l>>1]
		if a.reason.tag == clauseTag && a.level > 0 {
			e.clauses.arena[a.reason.data+usedField] = e.analysis.clock
		}
		// A cut that another one merely passed is not needed to get back.
		if cause := a.reason.tag >> 1; cause < 0 || e.atoms[cause].kind == plain || e.atoms[cause].integer != e.atoms[l>>1].integer {
			keep = append(keep, l)
		}
	}
	e.Backtrack(0)
	if e.Propagate() {
		e.reduce(keep)
	}
}

// reduce deletes the worse half of the learnt clauses and recycles lazy literals,
// except those in keep. It runs at a fixed point of the root, where no clause is
// a reason that will ever be expanded.
func (e *Engine) reduce(keep []Lit) {
	s := &e.clauses
	leastWorth := s.leastWorth(e.analysis.clock)
	inUse := e.dropClauseWatches()
	old := clauseStore{arena: s.arena}
	*s = clauseStore{arena: s.arena[:0], reductions: s.reductions + 1, learntLimit: min(max(s.learntLimit, int(e.thresholds.FirstLearnt))+int(e.thresholds.LearntStep), lastLearntLimit)}
	var open []Lit
	var next int32 // read before the clause is overwritten
	for clause := int32(0); int(clause) < len(old.arena); clause = next {
		next = old.next(clause)
		glue, used, literals := old.arena[clause+glueField], old.arena[clause+usedField], old.literals(clause)
		if glue > 0 && old.worth(clause, e.analysis.clock) < leastWorth || slices.ContainsFunc(literals, e.IsTrue) {
			continue
		}
		open = slices.DeleteFunc(append(open[:0], literals...), e.IsFalse)
		e.attach(open, glue, used)
		for _, l := range open {
			inUse[l>>1] = true
		}
	}
	for _, l := range keep {
		inUse[l>>1] = true
	}
	s.learntLimit, s.lengthsLimit = max(s.learntLimit, s.learnt+s.learnt/2), s.learntLengths+s.learntLengths/2
	s.kept = s.learnt
	e.recycle(inUse)
}

// dropClauseWatches leaves only subscriptions and open binary clauses, and
// returns the variables that have some.
func (e *Engine) dropClauseWatches() (inUse []bool) {
	inUse = make([]bool, len(e.atoms))
	for l, watches := range e.watches {
		if !e.isOpen(Lit(l)) {
			e.watches[l] = nil
		} else if len(watches) > 0 {
			e.watches[l] = slices.DeleteFunc(watches, func(w watch) bool { return w.target >= 0 || e.holds[w.blocker] })
			inUse[l>>1] = inUse[l>>1] || len(e.watches[l]) > 0
		}
	}
	return inUse
}
