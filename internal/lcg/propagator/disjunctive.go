package propagator

import (
	"math"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// Disjunctive posts that no two tasks of positive length and height overlap, by
// edge finding (Carlier and Pinson): a task that cannot fit among a set of others
// before their deadline has to follow them all.
func Disjunctive(e *lcg.Engine, tasks []Task, priority lcg.Priority) {
	p := &disjunctive{sides: [2][]core{newCores(tasks), newCores(tasks)}, tails: make([]tail, len(tasks)+1)}
	watchTasks(e.Add(p, priority), tasks)
}

type disjunctive struct {
	sides  [2][]core // forwards and backwards in time, by earliest start
	tails  []tail
	reason []lit
}

// A tail describes the tasks from some place on that end by the deadline.
type tail struct {
	work   int64
	finish int64 // they cannot all end before this
	from   int   // the first of those that show it
}

func (p *disjunctive) Propagate(e *lcg.Engine) bool {
	for side, cores := range p.sides {
		for i := range cores {
			cores[i].refresh(e, side == 1)
		}
		resort(cores, func(c *core) int64 { return c.earliest })
		for i := range cores {
			if c := &cores[i]; !c.isEmpty() && !p.findEdges(e, cores, c.latest+c.length) {
				return false
			}
		}
	}
	return true
}

func (c *core) endsBy(deadline int64) bool { return !c.isEmpty() && c.latest+c.length <= deadline }

func (p *disjunctive) findEdges(e *lcg.Engine, cores []core, deadline int64) bool {
	e.Spend(int64(len(cores)) / 4)
	t := tail{finish: math.MinInt64}
	for i := range slices.Backward(cores) {
		if c := &cores[i]; c.endsBy(deadline) {
			if t.work += c.length; c.earliest+t.work > t.finish {
				t.finish, t.from = c.earliest+t.work, i
			}
			if t.finish > deadline {
				return e.Fail(e.Because(p.explainSet(e, cores, i, i, deadline)...))
			}
		}
		p.tails[i] = t
	}
	// The tightest set that starts before the task, if it is tighter than the one
	// that starts with it.
	first, crowdedUntil := 0, int64(math.MinInt64)
	for i := range cores {
		c := &cores[i]
		from, until := i, c.earliest+p.tails[i].work
		if until <= crowdedUntil {
			from, until = first, crowdedUntil
		}
		if c.endsBy(deadline) {
			first, crowdedUntil = from, until
		} else if t := p.tails[from]; !c.isEmpty() && until+c.length > deadline && t.finish > e.Min(c.start) {
			reason := p.explainSet(e, cores, from, t.from, deadline)
			p.reason = append(c.appendSize(e, reason), e.AtLeast(c.start, cores[from].earliest))
			if !e.SetMin(c.start, t.finish, e.Because(p.reason...)) {
				return false
			}
		}
	}
	return true
}

// explainSet says that the tasks from one place on lie between the start there and
// the deadline, and that those from a later place on start no earlier than it.
func (p *disjunctive) explainSet(e *lcg.Engine, cores []core, from, later int, deadline int64) []lit {
	p.reason = p.reason[:0]
	for i := from; i < len(cores); i++ {
		if i == later {
			from = later
		}
		if c := &cores[i]; c.endsBy(deadline) {
			p.reason = c.appendStartsWithin(e, p.reason, cores[from].earliest, deadline-c.length)
		}
	}
	return p.reason
}
