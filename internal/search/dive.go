package search

import "github.com/starfold/starfold/internal/lcg"

// A dive is a plain depth-first search, for problems where a learnt clause only repeats the
// decisions. It is several times faster at each node, and resumes where its last turn ended.
type dive struct {
	w      *worker
	tree   *tree
	decide func() lit
	end    int64 // the ticks at which its turn ends, or 0 between turns
}

func newDive(w *worker) strategy {
	if len(w.given) > 0 {
		return nil
	}
	w.diving = &dive{w: w, decide: w.freeDecision}
	if w.followsHints {
		w.diving.decide = w.hintedDecision
	}
	w.diving.take(new(tree))
	return w.diving
}

func (d *dive) take(t *tree) {
	d.tree, d.end = t, 0
	d.w.Hold(&t.path)
}

// promise is for a tree that threads have divided, as each waits for all parts to be done.
func (d *dive) promise() float64 {
	if d.tree.isDivided {
		return 2 * diveShare(d.w)
	}
	return 0
}

// diveShare is half of the effort, or most where clauses are all but the decisions.
func diveShare(w *worker) float64 {
	const allButDecisions, most = 0.975, 4
	share := 8.0
	switch {
	case !w.IsLearningFutile() && !w.diving.tree.isDivided:
		return 0
	case w.followsHints:
		share = 1
	}
	if w.GlueShare() > allButDecisions {
		return most * share
	}
	return share
}

// diveLength grows with the run, as each turn has to find its way back first.
func (w *worker) diveLength() int64 { return max(w.Thresholds().DiveTicks, w.Ticks()/16) }

func (d *dive) work(ticks int64) outcome {
	w, t := d.w, d.tree
	if d.end == 0 {
		w.Backtrack(0)
		d.end = w.Ticks() + w.diveLength()
	}
	for stop := w.Ticks() + ticks; w.Ticks() < stop; {
		failed := w.Level()
		if w.IsRefuted() {
			return exhausted
		}
		switch ok := w.PropagateProblem(); {
		case w.Err() != nil:
			return busy
		case !ok:
		case w.IsUntidy():
			w.Tidy()
			continue
		case w.Level() == len(t.path):
			if !d.descend() {
				return solved
			}
			continue
		case w.IsFalse(t.path[w.Level()]):
			failed++
		default:
			w.Decide(t.path[w.Level()])
			continue
		}
		if !t.leave(failed) {
			return exhausted
		}
		w.Backtrack(len(t.path) - 1)
	}
	if w.Ticks() < d.end {
		return busy
	}
	d.end = 0
	w.Backtrack(0)
	return rested
}

func (d *dive) descend() bool {
	l := d.w.Decision(d.decide)
	if l != lcg.NoDecision && l != lcg.Again {
		d.tree.push(l)
		d.w.Decide(l)
	}
	return l != lcg.NoDecision
}
