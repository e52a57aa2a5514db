package lcg

import (
	"slices"
)

// A watch is visited when a literal becomes true.
type watch struct {
	blocker Lit   // while it is true, the watch needs no more than this look
	target  int32 // a clause, binary, or below that a subscription
}

const (
	binary            = -1 // the blocker is the other literal of the clause
	firstSubscription = -2 // and downwards; the blocker is the negation of its guard
)

// A clauseStore keeps the clauses of three or more literals in one arena. A
// clause is a header and then its literals, of which the first two are watched.
type clauseStore struct {
	arena       []Lit
	isFrugal    bool  // Few learnt clauses are worth keeping.
	firstLearnt int32 // Those of the problem come before it.
	sharp       int   // How many learnt ones have a low glue.
	kept        int   // How many learnt ones the last reduction left.
	reductions  int
	// How many are learnt, and their literals, with the limits that start a reduction.
	learnt, learntLimit         int
	learntLengths, lengthsLimit int
}

const (
	lengthField = iota
	glueField   // 0 for a clause of the problem
	usedField   // the conflict in which it last took part
	resumeField // where the last search for a watch stopped
	headerLength
)

func (s *clauseStore) literals(clause int32) []Lit {
	start := clause + headerLength
	return s.arena[start : start+int32(s.arena[clause])]
}

// AddClause requires, at the root, that one of the literals be true.
func (e *Engine) AddClause(literals ...Lit) { e.addClause(literals, 0) }

func (e *Engine) addClause(literals []Lit, glue Lit) {
	open := e.analysis.learnt[:0]
	for _, l := range literals {
		if e.holds[l] {
			return
		} else if !e.holds[l^1] {
			open = append(open, l)
		}
	}
	slices.Sort(open)
	open = slices.Compact(open)
	e.analysis.learnt = open
	for i := 1; i < len(open); i++ {
		if open[i] == open[i-1].Not() {
			return
		}
	}
	switch len(open) {
	case 0:
		e.Fail(Given)
	case 1:
		e.assign(open[0], Given)
	default:
		e.attach(open, glue, e.analysis.clock)
	}
}

// attach stores a clause, and returns the reason that it gives its first literal.
func (e *Engine) attach(literals []Lit, glue, used Lit) Reason {
	a, b := literals[0], literals[1]
	target, why := int32(binary), Both(b.Not(), True)
	if s := &e.clauses; len(literals) > 2 {
		if needed := headerLength + len(literals); len(s.arena)+needed > cap(s.arena) {
			s.arena = slices.Grow(s.arena, len(s.arena)+needed)
		}
		target = int32(len(s.arena))
		why = Reason{clauseTag, target}
		s.arena = append(append(s.arena, Lit(len(literals)), glue, used, 2), literals...)
		if glue > 0 {
			s.learnt, s.learntLengths = s.learnt+1, s.learntLengths+len(literals)
			if glue <= sharpGlue {
				s.sharp++
			}
		} else {
			s.firstLearnt = int32(len(s.arena))
		}
	}
	e.addWatch(a.Not(), watch{b, target})
	e.addWatch(b.Not(), watch{a, target})
	return why
}

func (e *Engine) addWatch(l Lit, w watch) {
	if e.watches[l] == nil {
		// Most lists stay short, and one allocation serves many of them.
		const firstCapacity, listsAtOnce = 4, 1024
		if len(e.spareWatches) == 0 {
			e.spareWatches = make([]watch, firstCapacity*listsAtOnce)
		}
		e.watches[l], e.spareWatches = e.spareWatches[:0:firstCapacity], e.spareWatches[firstCapacity:]
	}
	e.watches[l] = append(e.watches[l], w)
}

// visitWatches does unit propagation for a literal that became true, but not on the
// clauses from ignored on.
func (e *Engine) visitWatches(l Lit, ignored int32) bool {
	watches, holds, kept := e.watches[l], e.holds, 0
	e.ticks += int64(len(watches)) / 4
	for i, w := range watches {
		why := Both(l, True)
		switch {
		case holds[w.blocker] || w.target >= ignored:
			watches[kept] = w
			kept++
			continue
		case w.target >= 0:
			e.ticks += 3
			if w.blocker = e.rewatch(w.target, l.Not()); w.blocker == False {
				continue
			}
			why = Reason{clauseTag, w.target}
		case w.target != binary:
			e.advise(&e.propagators.onLiterals[firstSubscription-w.target], 1)
			watches[kept] = w
			kept++
			continue
		}
		watches[kept] = w
		if kept++; !e.Set(w.blocker, why) {
			e.watches[l] = append(watches[:kept], watches[i+1:]...)
			return false
		}
	}
	if kept < len(watches) {
		e.watches[l] = watches[:kept]
	}
	return true
}

// rewatch moves a watch off a false literal and returns False. If it need not
// or cannot, it returns the other watched literal, which must then be true.
func (e *Engine) rewatch(clause int32, falsified Lit) Lit {
	literals, holds := e.clauses.literals(clause), e.holds
	other := literals[0] ^ literals[1] ^ falsified
	if holds[other] {
		return other
	}
	// Going on from the last stop keeps long clauses linear (Gent).
	resume := &e.clauses.arena[clause+resumeField]
	i := int(*resume)
	for i < len(literals) && holds[literals[i]^1] {
		i++
	}
	if i == len(literals) {
		for i = 2; i < int(*resume) && holds[literals[i]^1]; {
			i++
		}
		if i == int(*resume) {
			return other
		}
	}
	*resume = Lit(i)
	literals[0], literals[1], literals[i] = other, literals[i], falsified
	e.addWatch(literals[1].Not(), watch{other, clause})
	return False
}
