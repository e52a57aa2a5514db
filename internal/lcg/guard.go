package lcg

import "slices"

// NewGuard returns a literal for [Assumptions.Guard]. Solutions need not fix it.
func (e *Engine) NewGuard() Lit { return e.newLit(atom{}) }

// factLevel is the highest level whose literals learning leaves out of a clause.
func (e *Engine) factLevel() int32 {
	if e.assumed.Guard == True {
		return 0
	}
	return 1
}

// Forget returns to the root, and deletes the long learnt clauses and all that have a guard.
// The guard is then free to stand for other literals.
func (e *Engine) Forget(guard Lit) {
	e.Backtrack(0)
	s := &e.clauses
	isStale := func(w watch) bool { return w.target >= s.firstLearnt || w.target == binary && w.blocker == guard.Not() }
	watchers := []Lit{guard}
	for clause := s.firstLearnt; int(clause) < len(s.arena); clause = s.next(clause) {
		watchers = append(watchers, s.literals(clause)[0].Not(), s.literals(clause)[1].Not())
	}
	e.watches[guard] = slices.DeleteFunc(e.watches[guard], func(w watch) bool {
		if w.target == binary {
			watchers = append(watchers, w.blocker.Not())
		}
		return w.target == binary
	})
	slices.Sort(watchers)
	for _, l := range slices.Compact(watchers) {
		e.watches[l] = slices.DeleteFunc(e.watches[l], isStale)
	}
	for clause := s.firstLearnt; int(clause) < len(s.arena); clause = s.next(clause) {
		s.learnt, s.learntLengths = s.learnt-1, s.learntLengths-len(s.literals(clause))
		if s.arena[clause+glueField] <= sharpGlue {
			s.sharp--
		}
	}
	s.arena = s.arena[:s.firstLearnt]
	// With no clause left to hold them, lazy literals would only slow bounds down.
	if e.lazy.live > e.lazy.kept+len(e.atoms)/4 {
		e.assumed = Assumptions{}
		e.Tidy()
	}
}
