package search

import (
	"slices"
	"sync"

	"github.com/starfold/starfold/internal/lcg"
)

// A clausePool carries short learnt clauses, and so root facts too, between workers.
type clausePool struct {
	mutex   sync.Mutex
	clauses []sharedClause
	dropped int // how many older ones there were
}

type sharedClause struct {
	literals   []lcg.Portable
	glue, from int
}

// Clauses within these limits are worth their cost to another worker.
const mostSharedGlue, longestShared = 4, 24

func (p *clausePool) put(c sharedClause, mostKept int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.clauses = append(p.clauses, c)
	if len(p.clauses) > 2*mostKept {
		p.clauses, p.dropped = slices.Clone(p.clauses[mostKept:]), p.dropped+mostKept
	}
}

// since returns the clauses from a position on, and the next position.
func (p *clausePool) since(position int) ([]sharedClause, int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.clauses[max(position-p.dropped, 0):], p.dropped + len(p.clauses)
}

// isOwn holds for a literal that no other worker has, such as one that breaks a symmetry.
func (w *worker) isOwn(l lit) bool { return !w.IsPortable(l, w.shape) }

func (w *worker) export(clause []lit, glue int) {
	if glue > mostSharedGlue || len(clause) > longestShared || slices.ContainsFunc(clause, w.isOwn) {
		return
	}
	w.board.clauses.put(sharedClause{w.portable(clause), glue, w.number}, int(w.Thresholds().SharedClauses))
}

func (w *worker) importClauses() {
	if w.board.clauses == nil {
		return
	}
	var fresh []sharedClause
	fresh, w.imported = w.board.clauses.since(w.imported)
	for _, shared := range fresh {
		if shared.from != w.number && !w.IsRefuted() {
			w.AddLearnt(w.own(shared.literals), shared.glue)
		}
	}
}

func (w *worker) portable(literals []lit) []lcg.Portable {
	portable := make([]lcg.Portable, len(literals))
	for i, l := range literals {
		portable[i] = w.Portable(l)
	}
	return portable
}

// own returns to the root.
func (w *worker) own(portable []lcg.Portable) []lit {
	w.Backtrack(0)
	literals := make([]lit, len(portable))
	for i, p := range portable {
		literals[i] = w.Own(p)
	}
	return literals
}

// WantsToDivide reports that there has long been no solution, which suggests that there
// is none. A list cannot go on from such a division, which takes any literal.
func (w *worker) WantsToDivide() bool {
	_, isDiving := w.scheduler.current.strategy.(*dive)
	return !w.lists && (isDiving || w.Failures() >= w.Thresholds().LongRace && !w.IsLearningFutile())
}

// Donate gives the other branch of the highest open decision to a worker that is idle.
func (w *worker) Donate(to *worker) bool {
	var plans []plan
	switch current := w.scheduler.current.strategy.(type) {
	case *dive:
		// Only the dives divide. The other strategies keep the whole problem, which one of them may yet find easy.
		branch, isOpen := w.splitFor(to, current.tree)
		if isOpen {
			to.diving.take(branch)
		}
		return isOpen
	case *listing:
		if !current.hasOpenDecision() {
			return false
		}
		plans = onlyListing
	default:
		if w.diving.tree.isDivided {
			return false
		}
		plans = slices.DeleteFunc(portfolio(), func(p plan) bool { return p.name == "dive" })
	}
	wasDivided := w.tree.isDivided
	branch, isOpen := w.splitFor(to, w.tree)
	if !isOpen {
		return false
	}
	if !wasDivided {
		w.keepTo(w.tree)
		w.scheduler.keepOnly(plans)
	}
	to.keepTo(branch)
	to.scheduler = newScheduler(to, plans)
	return true
}

// splitFor returns a branch in the literals of another worker, which is ready for it then.
func (w *worker) splitFor(to *worker, t *tree) (branch *tree, isOpen bool) {
	if branch, isOpen = t.split(w.Engine, w.isOwn); isOpen {
		branch.path = to.own(w.portable(branch.path))
		t.isDivided, branch.isDivided = true, true
		to.isExhausted, to.atSolution = false, false
	}
	return branch, isOpen
}

// keepTo has all strategies search under the path of a tree.
func (w *worker) keepTo(t *tree) {
	w.tree = t
	w.Hold(&t.path)
}

func (s *scheduler) keepOnly(plans []plan) {
	s.seats = slices.DeleteFunc(s.seats, func(seat *seat) bool {
		i := slices.IndexFunc(plans, func(p plan) bool { return p.name == seat.name })
		if i >= 0 {
			seat.plan = plans[i]
		}
		return i < 0
	})
}
