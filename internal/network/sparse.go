package network

import (
	"context"
	"math/bits"

	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/internal/network/kernel"
)

// sparse is the layout for networks of any size.
type sparse struct {
	ctx         context.Context
	unsupported func(n *kernel.Neighbourhood, values, words, lost, hits []uint64)
	variables   []sparseVariable
	words       []uint64 // all domains, then one zero word
	owner       []int32  // the variable of each word
	size        []int32
	stale       staleBlocks

	queue  sizeQueue
	trail  []removal
	levels []int
	fixed  []int32 // since the last propagate

	lost, hits               []uint64 // the kernel's results
	failedConstraint, failed int32
}

type sparseVariable struct {
	firstWord, endWord int32
	reach              int32
	rows               kernel.Neighbourhood
	constraints        []int32 // of each lane of rows
	wide               []wideArc
}

// A removal is values that one word lost.
type removal struct {
	values         uint64
	word, variable int32
}

func (s *sparse) domain(x int32) relation.Set {
	v := &s.variables[x]
	return s.words[v.firstWord:v.endWord]
}

func (s *sparse) sizes() []int32 { return s.size }

func (s *sparse) assign(x, a int32) {
	for i, others := range s.domain(x) {
		if int32(i) == a>>6 {
			others &^= 1 << (a & 63)
		}
		if others != 0 {
			s.discard(s.variables[x].firstWord+int32(i), others)
		}
	}
}

func (s *sparse) remove(x, a int32) { s.discard(s.variables[x].firstWord+a>>6, 1<<(a&63)) }

// discard takes values that it has from a word, and reports whether the
// variable has any left.
func (s *sparse) discard(word int32, values uint64) bool {
	y := s.owner[word]
	s.trail = append(s.trail, removal{values, word, y})
	s.words[word] &^= values
	size := s.size[y] - int32(bits.OnesCount64(values))
	s.size[y] = size
	s.stale.mark(y)
	if size <= 1 {
		if size == 0 {
			return false
		}
		s.fixed = append(s.fixed, y)
	}
	if size <= s.variables[y].reach {
		s.queue.push(y, size)
	}
	return true
}

// propagate also fails when the context ends. The search must therefore look
// at the context before it trusts a refutation.
func (s *sparse) propagate(fixed []int32) (_ []int32, ok bool) {
	const pollEvery = 64
	for steps := 1; ; steps++ {
		x := s.queue.pop()
		if x < 0 {
			fixed, s.fixed = append(fixed, s.fixed...), s.fixed[:0]
			return fixed, true
		}
		if !s.narrowNeighbours(x) {
			return fixed, false
		}
		if steps%pollEvery == 0 && s.ctx.Err() != nil {
			s.failedConstraint = none
			return fixed, false
		}
	}
}

func (s *sparse) narrowNeighbours(x int32) bool {
	v := &s.variables[x]
	if v.rows.Stride > 0 {
		s.unsupported(&v.rows, s.words[v.firstWord:v.endWord], s.words, s.lost, s.hits)
		for i, hits := range s.hits[:relation.Words(v.rows.Stride)] {
			for ; hits != 0; hits &= hits - 1 {
				lane := i<<6 + bits.TrailingZeros64(hits)
				if word := v.rows.Words[lane]; !s.discard(word, s.lost[lane]) {
					s.failedConstraint, s.failed = v.constraints[lane], s.owner[word]
					return false
				}
			}
		}
	}
	for i := range v.wide {
		if w := &v.wide[i]; !s.revise(x, w) {
			s.failedConstraint, s.failed = w.constraint, w.neighbour
			return false
		}
	}
	return true
}

func (s *sparse) blame() (constraint, wiped int32) { return s.failedConstraint, s.failed }

func (s *sparse) save() { s.levels = append(s.levels, len(s.trail)) }

func (s *sparse) restore() {
	mark := s.levels[len(s.levels)-1]
	for _, r := range s.trail[mark:] {
		s.words[r.word] |= r.values
		s.size[r.variable] += int32(bits.OnesCount64(r.values))
		s.stale.mark(r.variable)
	}
	s.levels, s.trail, s.fixed = s.levels[:len(s.levels)-1], s.trail[:mark], s.fixed[:0]
	s.queue.clear()
}
