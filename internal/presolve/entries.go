package presolve

import (
	"slices"

	"github.com/starfold/starfold/internal/presolve/basis"
	"github.com/starfold/starfold/model"
)

// An entry is a constraint in normal form.
type entry struct {
	constraint model.Constraint // nil once it is removed
	scope      []model.Var      // sorted, without repeats
	origin     int              // the constraint of the source that it came from, or -1
	basis      *basis.Set       // those that imply it, if they are tracked
	writtenAt  int
	tabulated  bool
	locked     bool // a rule has used it since the last rewrite
}

// unwritten is the time of an entry that is not in normal form yet.
const unwritten = -1

func unsourced(c model.Constraint) entry { return entry{constraint: c, origin: -1} }

type entries []entry

func (s entries) anyLocked(list []int) bool {
	return slices.ContainsFunc(list, func(i int) bool { return s[i].locked })
}

// occurrences lists the entries of each variable. A variable of the objective, the
// projection or a hint is pinned: only a function of one variable may replace it. The
// exception is an objective that is one variable, and only there to name a sum.
func (p *problem) occurrences() (lists [][]int, pinned []bool) {
	lists = make([][]int, len(p.vars.states))
	counts, total := make([]int32, len(lists)), 0
	for _, e := range p.entries {
		for _, v := range e.scope {
			counts[v.Index()]++
		}
		total += len(e.scope)
	}
	room := make([]int, total)
	for x, count := range counts {
		lists[x], room = room[:0:count], room[count:]
	}
	for i, e := range p.entries {
		for _, v := range e.scope {
			lists[v.Index()] = append(lists[v.Index()], i)
		}
	}
	terms := slices.DeleteFunc(slices.Clone(p.goals.objective), func(objective model.Expr) bool {
		v, isVar := objective.(model.Var)
		if !isVar || len(lists[v.Index()]) != 1 {
			return false
		}
		_, isEquation := asEquation(p.entries[lists[v.Index()][0]].constraint)
		return isEquation
	})
	return lists, p.vars.marks(append(terms, p.goals.searched()...))
}
