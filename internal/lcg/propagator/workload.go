package propagator

import (
	"cmp"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// checkWorkload fits the work that tasks are sure to do between an earliest start and a latest end (energetic
// reasoning: Erschler and Lopez). That sees tasks which the time-table does not, as they are still free to move.
// It is for the root, where it often ends a proof at once. Below that, its long reasons cost more than it gains.
func (p *cumulative) checkWorkload(e *lcg.Engine) bool {
	if int64(len(p.cores)) > e.Thresholds().OrderedTasks || !p.isWorkCountable(e) {
		return true
	}
	for _, backwards := range []bool{false, true} {
		var tasks []core
		var ends []int64
		for _, c := range p.cores {
			if c.refresh(e, backwards); !c.isEmpty() {
				tasks, ends = append(tasks, c), append(ends, c.latest+c.length)
			}
		}
		slices.SortFunc(tasks, func(a, b core) int { return cmp.Compare(b.earliest, a.earliest) })
		slices.Sort(ends)
		for _, end := range slices.Compact(ends) {
			if !fitWorkBefore(e, tasks, end, e.Max(p.capacity)) {
				return false
			}
		}
	}
	return true
}

// isWorkCountable reports that no work, and no room for it, can overflow.
func (p *cumulative) isWorkCountable(e *lcg.Engine) bool {
	var work, reach float64
	for _, c := range p.cores {
		length := float64(max(e.Min(c.Length), 0))
		work += length * float64(e.Min(c.Height))
		reach = max(reach, float64(e.Max(c.Start))+length, -float64(e.Min(c.Start)))
	}
	return work+2*reach*float64(e.Max(p.capacity)) < lcg.Limit
}

// fitWorkBefore tries ever longer windows up to an end. The tasks are in the order of their earliest starts, from the last.
func fitWorkBefore(e *lcg.Engine, tasks []core, end, capacity int64) bool {
	e.Spend(int64(len(tasks)) / 2)
	sure := func(c *core) int64 { return max(min(c.length, end-c.latest), 0) }
	var work, mostExtra int64
	var greediest *core // the one that would add most, at its earliest start
	for i := range tasks {
		c := &tasks[i]
		if c.earliest >= end {
			continue
		}
		work += sure(c) * c.height
		if extra := (min(c.length, end-c.earliest) - sure(c)) * c.height; extra > mostExtra {
			mostExtra, greediest = extra, c
		}
		spare := capacity*(end-c.earliest) - work
		if spare < 0 {
			return e.Fail(lcg.Given)
		}
		if spare < mostExtra {
			if !e.SetMin(greediest.start, end-sure(greediest)-spare/greediest.height, lcg.Given) {
				return false
			}
			mostExtra = 0
		}
	}
	return true
}
