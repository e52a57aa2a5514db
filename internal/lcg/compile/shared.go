package compile

import (
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/matrix/relation"
)

// Tables are the large parts of an engine that search only reads, in the order of their making.
type Tables struct {
	rows     []*propagator.Rows
	matrices []*relation.Matrix
}

// reuse takes the next one of an earlier engine, or else builds and records one.
func reuse[T propagator.Rows | relation.Matrix](earlier, recorded *[]*T, build func() *T) *T {
	if len(*earlier) == 0 {
		*recorded = append(*recorded, build())
		return (*recorded)[len(*recorded)-1]
	}
	next := (*earlier)[0]
	*earlier = (*earlier)[1:]
	return next
}

func (c *tabler) matrix(build func() *relation.Matrix) *relation.Matrix {
	return reuse(&c.replay.matrices, &c.made.matrices, build)
}
