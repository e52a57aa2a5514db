package search

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// A tree is a depth-first walk over decisions. It needs no clause to block what it has
// seen, so its memory stays flat (after Gebser, Kaufmann and Schaub).
type tree struct {
	path      []lit
	isSecond  []bool // the other branch is done, or is another worker's
	isDivided bool
	// listed is a solution from before the walk, which a listing passes over.
	listed []int64
}

func (t *tree) push(l lit) { t.path, t.isSecond = append(t.path, l), append(t.isSecond, false) }

// leave moves on from the subtree under the first literals of the path. It reports whether
// any of the tree is left.
func (t *tree) leave(depth int) bool {
	for depth > 0 && t.isSecond[depth-1] {
		depth--
	}
	t.path, t.isSecond = t.path[:depth], t.isSecond[:depth]
	if depth > 0 {
		t.path[depth-1], t.isSecond[depth-1] = t.path[depth-1].Not(), true
	}
	return depth > 0
}

// split gives up the highest branch that is still to come, or else the other side of the
// engine's first decision below the path. It keeps one that only this engine has the literals for.
func (t *tree) split(e *lcg.Engine, isOwn func(lit) bool) (branch *tree, isOpen bool) {
	depth := slices.Index(t.isSecond, false)
	if depth < 0 {
		if depth = len(t.path); e.Level() <= depth || isOwn(e.DecisionAt(depth)) {
			return nil, false
		}
		t.push(e.DecisionAt(depth))
	}
	if slices.ContainsFunc(t.path[:depth+1], isOwn) {
		return nil, false
	}
	t.isSecond[depth] = true
	branch = &tree{path: slices.Clone(t.path[:depth+1]), isSecond: slices.Clone(t.isSecond[:depth+1]), listed: t.listed}
	branch.path[depth] = branch.path[depth].Not()
	return branch, true
}
