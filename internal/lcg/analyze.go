package lcg

import (
	"slices"

	"github.com/starfold/starfold/internal/audit"
)

// analysis is the scratch space for learning from a conflict.
type analysis struct {
	marks            []mark // by Boolean variable
	touched          []int32
	conflict, learnt []Lit
	pending          []Lit // antecedents, as a stack
	signs            []Lit // those that a trial has to restore
	clock            Lit   // counts conflicts, in the type of the clause arena
	scratch          []int64
	factLevel        int32

	levelSeenAt []Lit   // by level: the clock when it was last in a clause
	strongest   []int32 // by bound: 1 + the place of its literal in learnt
}

type mark uint8

const (
	unmarked mark = iota
	inClause
	redundant
	needed
)

// mostAnalysisTicks ends the tracing of one conflict, which is then blamed on all decisions. A long sum
// can prune each of its terms for a reason as long as itself, and those would take seconds to add up.
const mostAnalysisTicks = 1 << 22

func (e *Engine) decisionsUpTo(level int32) (decisions []Lit) {
	for _, l := range e.literals {
		if cause := e.assigned[l>>1]; cause.reason == decided && cause.level > 0 && cause.level <= level {
			decisions = append(decisions, l)
		}
	}
	return decisions
}

// learn turns the explained conflict into a clause, and jumps back to where that propagates.
func (e *Engine) learn(level int) {
	before, a := e.level(), &e.analysis
	e.Backtrack(level) // An optional propagator can find a conflict late.
	a.clock, a.factLevel = a.clock+1, e.factLevel()
	e.resolveToFirstUIP(int32(level))
	glue := e.markLevels()
	e.minimise()
	e.dropWeakerBounds()
	a.unmark()
	for _, l := range a.learnt {
		if atom := &e.atoms[l>>1]; atom.isFleeting {
			atom.isFleeting = false
			e.bump(l.variable())
		}
	}
	if guard := e.assumed.Guard; guard != True {
		a.learnt = append(a.learnt, guard.Not())
	}
	e.order.decay()
	if audit.Enabled {
		e.auditClause("a learnt clause", a.learnt)
	}
	e.assert(glue)
	e.futility.observe(before, glue, before-e.level(), e.thresholds.FutileWindow)
	e.clauses.isFrugal = e.IsLearningFutile()
	if e.onLearn != nil {
		e.onLearn(a.learnt, glue)
	}
}

func (a *analysis) unmark() {
	for _, v := range a.touched {
		a.marks[v] = unmarked
	}
}

// assert keeps the learnt clause, and makes its first literal true.
func (e *Engine) assert(glue int) {
	a := &e.analysis
	if len(a.learnt) == 1 {
		e.Backtrack(0)
		e.assign(a.learnt[0], Given)
		return
	}
	for i := 2; i < len(a.learnt); i++ {
		if e.assigned[a.learnt[i]>>1].position > e.assigned[a.learnt[1]>>1].position {
			a.learnt[1], a.learnt[i] = a.learnt[i], a.learnt[1]
		}
	}
	e.Backtrack(int(e.assigned[a.learnt[1]>>1].level))
	e.assign(a.learnt[0], e.attach(a.learnt, Lit(glue), a.clock))
}

// resolveToFirstUIP leaves in learnt a clause with one literal of the level, first.
func (e *Engine) resolveToFirstUIP(level int32) {
	a := &e.analysis
	a.learnt, a.touched, a.pending = append(a.learnt[:0], False), a.touched[:0], append(a.pending[:0], a.conflict...)
	for open, position, end := 0, len(e.literals), e.ticks+mostAnalysisTicks; ; {
		if e.ticks > end {
			end = Limit
			if decisions := e.decisionsUpTo(level); len(decisions) > 0 && e.assigned[decisions[len(decisions)-1]>>1].level == level {
				a.unmark()
				a.learnt, a.touched, a.pending, open, position = a.learnt[:1], a.touched[:0], decisions, 0, len(e.literals)
			}
		}
		e.ticks += 2 * int64(len(a.pending))
		for _, l := range a.pending {
			v := l.variable()
			if a.marks[v] != unmarked || e.assigned[v].level <= a.factLevel {
				continue
			}
			a.marks[v], a.touched = inClause, append(a.touched, v)
			e.bump(v)
			if e.assigned[v].level == level {
				open++
			} else {
				a.learnt = append(a.learnt, l.Not())
			}
		}
		for position--; a.marks[e.literals[position]>>1] == unmarked; {
			position--
		}
		l := e.literals[position]
		if open--; open == 0 {
			a.learnt[0] = l.Not()
			return
		}
		why := e.assigned[l>>1].reason
		if why.tag == clauseTag {
			e.clauses.arena[why.data+usedField] = a.clock
		}
		a.pending = e.appendAntecedents(a.pending[:0], l, why, int32(position))
		if audit.Enabled {
			e.auditReason("an explanation", l, a.pending, why, int32(position))
		}
	}
}

// markLevels returns the number of levels in the clause.
func (e *Engine) markLevels() (glue int) {
	a := &e.analysis
	for len(a.levelSeenAt) <= e.level() {
		a.levelSeenAt = append(a.levelSeenAt, 0)
	}
	for _, l := range a.learnt {
		if level := e.assigned[l>>1].level; a.levelSeenAt[level] != a.clock {
			a.levelSeenAt[level] = a.clock
			glue++
		}
	}
	return glue
}

// minimise drops the literals that the others imply (Sörensson and Biere).
func (e *Engine) minimise() {
	a := &e.analysis
	kept := a.learnt[:1]
	for _, l := range a.learnt[1:] {
		if !e.isImplied(l.Not(), 0) {
			kept = append(kept, l)
		}
	}
	a.learnt = kept
}

// isImplied reports whether the true literal l follows from the clause's others.
func (e *Engine) isImplied(l Lit, depth int) bool {
	const maxDepth = 12
	a, cause := &e.analysis, e.assigned[l>>1]
	if !e.isCheapToExpand(cause.reason) || depth > maxDepth {
		return false
	}
	start := len(a.pending)
	a.pending = e.appendAntecedents(a.pending, l, cause.reason, cause.position)
	implied := true
	for i, end := start, len(a.pending); i < end && implied; i++ {
		v := a.pending[i].variable()
		level := e.assigned[v].level
		if level > a.factLevel && a.marks[v] == unmarked {
			result := needed
			if a.levelSeenAt[level] == a.clock && e.isImplied(a.pending[i], depth+1) {
				result = redundant
			}
			a.marks[v], a.touched = result, append(a.touched, v)
		}
		implied = a.marks[v] != needed
	}
	a.pending = a.pending[:start]
	return implied
}

// dropWeakerBounds keeps, of several bounds on one side of a variable, only the
// one that implies the others.
func (e *Engine) dropWeakerBounds() {
	a := &e.analysis
	if len(a.strongest) < len(e.bounds) {
		a.strongest = make([]int32, len(e.bounds))
	}
	side := func(l Lit) *int32 { return &a.strongest[2*e.atoms[l>>1].integer+int32(l&1)] }
	for i, l := range a.learnt {
		if e.atoms[l>>1].kind != atMost {
			continue
		}
		place := side(l)
		if *place == 0 {
			*place = int32(i + 1)
			continue
		}
		// The first literal was assigned last, and so is never the weaker one.
		other := &a.learnt[*place-1]
		if (e.atoms[l>>1].value > e.atoms[*other>>1].value) != l.isNegated() {
			*other = l
		}
		a.learnt[i] = False
	}
	a.learnt = slices.DeleteFunc(a.learnt, func(l Lit) bool {
		if e.atoms[l>>1].kind == atMost {
			*side(l) = 0
		}
		return l == False
	})
}

func (e *Engine) bump(v int32) {
	if a := &e.atoms[v]; a.kind != plain {
		e.integers[a.integer].activity += e.order.increment
		if a.isFleeting {
			return
		}
	}
	if e.order.bump(v) {
		for i := range e.integers {
			e.integers[i].activity *= rescale
		}
	}
}
