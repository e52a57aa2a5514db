package search

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/compile"
)

// A listing walks a tree over the decisions, and learns under its path. It takes over from all
// other strategies after the first solution, and passes over that one when it meets it again.
type listing struct {
	run
	hints []*brancher
}

var onlyListing = []plan{{name: "listing", build: newListing, share: always(1)}}

func newListing(w *worker) strategy {
	l := &listing{}
	l.run = run{w: w, decide: l.decision}
	if w.followsHints {
		l.hints = w.branchers(hintsOnDecisions(w.program.Goal))
	}
	return l
}

// listOn moves past the current solution.
func (w *worker) listOn() {
	if _, isListing := w.scheduler.current.strategy.(*listing); !isListing {
		w.keepTo(&tree{listed: minima(w.Engine, w.program.Goal.Decisions)})
		w.Backtrack(0)
		w.scheduler = newScheduler(w, onlyListing)
		return
	}
	t := w.tree
	for level, depth := len(t.path), w.LevelThatFixed(w.program.Goal.Decisions); level < depth; level++ {
		t.push(w.DecisionAt(level))
	}
	w.isExhausted = !t.leave(len(t.path))
	w.Backtrack(max(len(t.path)-1, 0))
}

func (l *listing) work(ticks int64) outcome {
	w, result := l.w, l.run.work(ticks)
	isAt := func(v view, value int64) bool { return w.Min(v) == value }
	if result != solved || w.tree.listed == nil || !slices.EqualFunc(w.program.Goal.Decisions, w.tree.listed, isAt) {
		return result
	}
	w.tree.listed = nil
	w.listOn()
	return busy
}

// decision fixes the decisions before anything else. Large domains are halved at every other
// step, which keeps the path short.
func (l *listing) decision() lit {
	if d := l.w.branchOnFirst(l.hints); d != lcg.NoDecision {
		return d
	}
	if d := l.w.branch(l.w.decisions); d != lcg.NoDecision {
		return d
	}
	return l.w.MostActiveLiteral()
}

// hasOpenDecision reports whether a branch can be given away. One on anything but the
// decisions would meet the same solution on both of its sides.
func (l *listing) hasOpenDecision() bool {
	w, decisions := l.w, l.w.program.Goal.Decisions
	isOpen := func(v view) bool { return !w.IsFixed(v) }
	return slices.Contains(w.tree.isSecond, false) || slices.ContainsFunc(decisions, isOpen) || w.LevelThatFixed(decisions) > len(w.tree.path)
}

// hintsOnDecisions cuts the hints down to what the decisions determine, for the same reason.
func hintsOnDecisions(goal compile.Goal) (kept []compile.Hint) {
	isDecision := map[view]bool{}
	for _, v := range goal.Decisions {
		base := v.Base()
		isDecision[base] = true
	}
	for _, h := range goal.Hints {
		part := compile.Hint{Hint: h.Hint}
		for i, v := range h.Views {
			if base, _, _ := v.Split(); h.Start == nil && (isDecision[base] || !goal.Projects) {
				part.Views = append(part.Views, v)
				if h.Degrees != nil {
					part.Degrees = append(part.Degrees, h.Degrees[i])
				}
			}
		}
		kept = append(kept, part)
	}
	return kept
}
