package planted

import (
	"slices"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// conditionalOrder says that if some condition holds, one task ends before another starts.
// Where the solution has them the other way round, the condition is false in it.
func (b *builder) conditionalOrder() {
	pair := b.someVars(2)
	gap, length := b.value(pair[1])-b.value(pair[0]), 1+b.Int64N(60)
	if gap > 0 && b.OneIn(2) {
		length = 1 + b.Int64N(gap)
	}
	order := model.Le(model.Add(pair[0], b.sizeOf(length)), pair[1])
	b.add(model.Implies(b.with(order.Holds(b.solution) && b.OneIn(2), b.atom(0)), order))
}

func (b *builder) resource() {
	if b.OneIn(2) {
		modeltest.Pick(b.Random, b.cumulative, b.noOverlap, b.noOverlap, b.machine)()
	}
}

// lengths are about the distances between the starts. A few are empty or negative.
func (b *builder) lengths(starts []model.Expr) []int64 {
	values := b.values(starts)
	longest := 2 + 2*(slices.Max(values)-slices.Min(values))/int64(len(values))
	lengths := b.integers(len(starts), 1, modeltest.Pick(b.Random, longest, min(longest, 60)))
	if b.OneIn(6) {
		lengths[0] = modeltest.Pick[int64](b.Random, 0, 0, -1)
	}
	return lengths
}

func (b *builder) sizesOf(values []int64) (terms []model.Expr) {
	for _, value := range values {
		terms = append(terms, b.sizeOf(value))
	}
	return terms
}

// cumulative has the least capacity that suits the solution.
func (b *builder) cumulative() {
	starts := b.someTerms(b.length())
	lengths := b.sizesOf(b.lengths(starts))
	heights := b.sizesOf(b.integers(len(starts), modeltest.Pick[int64](b.Random, 1, 1, 1, 1, 1, 1, 0, 0, -1), 4))
	capacity := int64(0)
	for !model.Cumulative(starts, lengths, heights, model.Const(capacity)).Holds(b.solution) {
		capacity++
	}
	b.add(model.Cumulative(starts, lengths, heights, b.sizeOf(capacity)))
}

// noOverlap shrinks each box until it fits among the earlier ones, or else leaves it out.
func (b *builder) noOverlap() {
	n, build := b.length(), modeltest.Pick(b.Random, model.NoOverlap, model.NoOverlapStrict)
	boxes := make([]model.Extent, modeltest.Pick(b.Random, 1, 1, 1, 2, 2, 3))
	starts, lengths := make([][]model.Expr, len(boxes)), make([][]int64, len(boxes))
	for d := range boxes {
		starts[d] = b.someTerms(n)
		lengths[d] = b.lengths(starts[d])
	}
	for i := range n {
		for divisor := int64(1); divisor <= 64; divisor *= 2 {
			more := slices.Clone(boxes)
			for d := range more {
				more[d].Add(starts[d][i], model.Const(lengths[d][i]/divisor))
			}
			if build(more...).Holds(b.solution) {
				boxes = more
				break
			}
		}
	}
	for d := range boxes {
		boxes[d].Lengths = b.sizesOf(b.values(boxes[d].Lengths))
	}
	b.add(build(boxes...))
}

// machine keeps tasks apart pair by pair. Some gaps are as long as the solution allows, and some pairs are left out.
func (b *builder) machine() {
	starts := b.someTerms(b.length())
	values, lengths := b.values(starts), b.lengths(starts)
	isBefore := func(i, j int) model.Expr {
		gap := lengths[i]
		if room := values[j] - values[i]; room > 0 && (room < gap || b.OneIn(4)) {
			gap = room
		}
		return model.Le(model.Add(starts[i], model.Const(gap)), starts[j])
	}
	for i := range starts {
		for j := range i {
			if values[i] != values[j] && !b.OneIn(20) {
				b.add(model.Or(isBefore(i, j), isBefore(j, i)))
			}
		}
	}
}
