package lcg

import "slices"

// A listing walks a binary tree over the decisions, depth first, and searches
// under the path as assumptions. It needs no clause to block a solution, so its
// memory stays flat (after Gebser, Kaufmann and Schaub).
//
// The first solution comes from the unrestricted search, and is skipped when
// the walk meets it again.
type listing struct {
	isOn     bool
	literals []Lit  // the path
	isSecond []bool // its other branch is done
	first    []int64
}

func (l *listing) isRepeat(s *Search) bool {
	if l.first == nil || !slices.EqualFunc(s.goal.Decisions, l.first, func(v View, value int64) bool { return s.Min(v) == value }) {
		return false
	}
	l.first = nil
	return true
}

// leaveSolution moves the path past the current solution.
func (s *Search) leaveSolution() {
	if s.isDiving {
		s.listing, s.isDiving = s.dive.parked, false
	}
	l := &s.listing
	if !l.isOn {
		s.dive.parked = listing{}
		l.isOn, l.first = true, s.minima(s.goal.Decisions)
		s.Backtrack(0)
		return
	}
	depth := s.levelThatFixed(s.goal.Decisions)
	for level := len(l.literals); level < depth; level++ {
		l.literals, l.isSecond = append(l.literals, s.literals[s.levels[level].literals]), append(l.isSecond, false)
	}
	s.leaveSubtree(len(l.literals))
}

// levelThatFixed returns the level at which the last of the views was fixed.
func (e *Engine) levelThatFixed(views []View) int {
	level := int32(0)
	for _, v := range views {
		level = max(level, e.assigned[e.MinLit(v)>>1].level, e.assigned[e.MaxLit(v)>>1].level)
	}
	return int(level)
}

// leaveSubtree moves on from the subtree under the first literals of the path.
func (s *Search) leaveSubtree(depth int) {
	l := &s.listing
	for depth > 0 && l.isSecond[depth-1] {
		depth--
	}
	if l.literals, l.isSecond = l.literals[:depth], l.isSecond[:depth]; depth == 0 {
		s.exhausted = true
		return
	}
	l.literals[depth-1], l.isSecond[depth-1] = l.literals[depth-1].Not(), true
	s.Backtrack(depth - 1)
}

func (s *Search) followPath() {
	if l := s.listing.literals[s.level()]; s.IsFalse(l) {
		s.leaveSubtree(s.level() + 1)
	} else {
		s.Decide(l)
	}
}

// listingDecision fixes the decisions before anything else. Large domains are
// halved at every other step, which keeps the path short.
func (s *Search) listingDecision() Lit {
	if l := s.branchOnFirst(s.listingHints); l != noDecision {
		return l
	}
	if l := s.branch(&s.decisions); l != noDecision {
		return l
	}
	if l := s.mostActiveLiteral(); l != noDecision {
		return l
	}
	return s.branch(&s.rest)
}

// onlyOn cuts branchers down to views of the decisions. A branch on any other would
// meet the same solution on both of its sides.
func (e *Engine) onlyOn(branchers []Brancher, decisions []View) (kept []Brancher) {
	isDecision := map[View]bool{}
	for _, v := range decisions {
		base, _, _ := v.Split()
		isDecision[base] = true
	}
	for _, b := range branchers {
		part := Brancher{Variable: b.Variable, Value: b.Value}
		for i, v := range b.Views {
			if base, _, _ := v.Split(); isDecision[base] && b.Start == nil {
				if part.Views = append(part.Views, v); b.Degrees != nil {
					part.Degrees = append(part.Degrees, b.Degrees[i])
				}
			}
		}
		part.strains = e.newStrains(part.Views)
		kept = append(kept, part)
	}
	return kept
}
