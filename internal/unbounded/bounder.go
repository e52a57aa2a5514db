package unbounded

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// smallSteps is how often a variable passes on a small change. More would follow longer
// chains, and spend longer in loops such as x < y < x.
const smallSteps = 16

// A bounder narrows intervals by the constraints, and loses no solution within them.
type bounder struct {
	problem *Problem
	spans
	touches [][]int32 // for each variable, its constraints
	steps   []uint8
	queue   []int32
	queued  []bool
	refuted bool
}

func newBounder(p *Problem) *bounder {
	b := &bounder{problem: p, touches: make([][]int32, len(p.implied))}
	for i, c := range p.constraints {
		for _, v := range c.Scope() {
			b.touches[v.Index()] = append(b.touches[v.Index()], int32(i))
		}
	}
	b.reset()
	return b
}

// reset goes back to what the problem implies.
func (b *bounder) reset() {
	p := b.problem
	b.spans, b.refuted = slices.Clone(p.implied), p.refuted
	b.steps, b.queue, b.queued = make([]uint8, len(p.implied)), nil, make([]bool, len(p.constraints))
}

func (b *bounder) enqueue(i int32) {
	if !b.queued[i] {
		b.queued[i], b.queue = true, append(b.queue, i)
	}
}

func (b *bounder) propagate() {
	for len(b.queue) > 0 && !b.refuted && b.problem.ctx.Err() == nil {
		i := b.queue[0]
		b.queue, b.queued[i] = b.queue[1:], false
		switch c := b.problem.constraints[i].(type) {
		case model.Call:
			b.impose(c, true)
		case model.Table:
			b.narrowColumns(c)
		}
	}
}

func (b *bounder) narrowColumns(t model.Table) {
	if t.Forbidden {
		return
	}
	for i, term := range t.Terms {
		low, high := int64(Infinity), int64(-Infinity)
		for row := range t.Tuples.Len() {
			low, high = min(low, t.Tuples.At(row, i)), max(high, t.Tuples.At(row, i))
		}
		if low != model.Any {
			b.narrow(term, between(low, high))
		}
	}
}

func (b *bounder) narrowVariable(v model.Var, to model.Interval) {
	x := v.Index()
	old := b.spans[x]
	if isWithin(old, to) {
		return
	}
	span, d := common(old, to), b.problem.variables.Domain(v)
	if isEmpty(span) || !d.Contains(span.Min) || !d.Contains(span.Max) {
		if d = d.Intersect(model.Union(span)); d.IsEmpty() {
			b.refuted = true
			return
		}
		span = between(d.Min(), d.Max())
	}
	if b.spans[x] = span; !isLargeStep(old, span) {
		if b.steps[x] == smallSteps {
			return
		}
		b.steps[x]++
	}
	for _, i := range b.touches[x] {
		b.enqueue(i)
	}
}

func isLargeStep(from, to model.Interval) bool {
	width := func(s model.Interval) uint64 { return uint64(s.Max - s.Min) }
	return isInfinite(from.Min) != isInfinite(to.Min) || isInfinite(from.Max) != isInfinite(to.Max) || width(to) <= width(from)/2
}
