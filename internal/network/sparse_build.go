package network

import (
	"context"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/internal/network/kernel"
)

// A budget limits the memory that a sparse layout spends on speed.
type budget struct {
	// maxRowValues is the largest domain whose constraints are copied into rows.
	maxRowValues           int
	rowBytes, residueBytes int64
}

func newSparse(ctx context.Context, p *pairwise.Problem, t *tables, stale staleBlocks, o Options) *sparse {
	s := &sparse{
		ctx: ctx, unsupported: o.Kernel.Unsupported, stale: stale,
		variables: make([]sparseVariable, len(p.Domains)),
		size:      make([]int32, paddedForBest(len(p.Domains))),
		queue:     sizeQueue{bucketOf: make([]uint8, len(p.Domains))},
	}
	for x, d := range p.Domains {
		first := int32(len(s.words))
		s.words = append(s.words, relation.FullSet(d.Len())...)
		for range relation.Words(d.Len()) {
			s.owner = append(s.owner, int32(x))
		}
		s.variables[x] = sparseVariable{firstWord: first, endWord: int32(len(s.words)), reach: t.reach[x]}
		s.size[x] = int32(d.Len())
		if s.size[x] <= t.reach[x] {
			s.queue.push(int32(x), s.size[x])
		}
		if s.size[x] == 1 {
			s.fixed = append(s.fixed, int32(x))
		}
	}
	s.words = append(s.words, 0)
	lanes, left := 0, o.budget
	for x := range p.Domains {
		if ctx.Err() == nil {
			s.layOut(p, int32(x), t, &left)
		}
		lanes = max(lanes, len(s.variables[x].rows.Words), relation.Words(p.Domains[x].Len()))
	}
	s.lost, s.hits = alignedWords(lanes), make([]uint64, relation.Words(lanes))
	return s
}

// layOut copies the constraints on x into rows where the budget allows, and
// makes wide arcs of the others.
func (s *sparse) layOut(p *pairwise.Problem, x int32, t *tables, left *budget) {
	v, values := &s.variables[x], p.Domains[x].Len()
	var copied []arc
	for _, a := range t.arcs[x] {
		neighbourValues := p.Domains[a.neighbour].Len()
		bytes := relation.Bytes(values, neighbourValues)
		if max(values, neighbourValues) > left.maxRowValues || bytes > left.rowBytes {
			v.wide = append(v.wide, newWideArc(a, &p.Constraints[a.constraint], left))
			continue
		}
		left.rowBytes -= bytes
		copied = append(copied, a)
		for word := s.variables[a.neighbour].firstWord; word < s.variables[a.neighbour].endWord; word++ {
			v.rows.Words, v.constraints = append(v.rows.Words, word), append(v.constraints, a.constraint)
		}
	}
	v.rows.Stride = len(v.rows.Words)
	for len(v.rows.Words)%kernel.Lanes != 0 {
		v.rows.Words = append(v.rows.Words, int32(len(s.words)-1))
	}
	// Aligned rows load faster, but padding short ones would multiply them.
	if v.rows.Stride > 2*kernel.Lanes {
		v.rows.Stride = len(v.rows.Words)
	}
	if v.rows.Rows = t.sparseRows[x]; v.rows.Rows != nil {
		return
	}
	v.rows.Rows = alignedWords(values*v.rows.Stride + kernel.Lanes)
	t.sparseRows[x] = v.rows.Rows
	lane := 0
	for _, a := range copied {
		supports := p.Constraints[a.constraint].From(x)
		for value := range values {
			for i, word := range supports.Row(value) {
				v.rows.Rows[value*v.rows.Stride+lane+i] = ^word
			}
		}
		lane += relation.Words(supports.Columns())
	}
}
