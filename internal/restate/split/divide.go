// Package split cuts a problem into parts for a batch cluster, after the embarrassingly
// parallel search of Régin, Rezgui and Malapert: many small subproblems, dealt out so
// that their differences even out.
package split

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/starfold/starfold/internal/presolve/store"
	"github.com/starfold/starfold/model"
)

// A Box is a subproblem: some values for each of the variables that were split on.
type Box struct {
	Values []model.Domain
	// size is the logarithm of the search space that propagation leaves.
	size float64
}

// A Plan has disjoint boxes that together hold every solution.
type Plan struct {
	Variables []model.Var
	Parts     [][]Box
}

// Each part gets from about leastBoxes to mostBoxes. With no more than 64, the variable
// that selects a box keeps a small network small.
const leastBoxes, mostBoxes = 30, 64

type divider struct {
	store.Store
	ctx  context.Context
	plan Plan
	open []model.Var // that may still be split on
	all  int
}

// Divide makes a plan, in which only the candidates are split on. It is always the same.
func Divide(ctx context.Context, m *model.Model, candidates []model.Var, parts int) (*Plan, error) {
	d := &divider{ctx: ctx, plan: Plan{Parts: make([][]Box, parts)}, open: slices.Clone(candidates), all: m.NumVars()}
	for x := range m.NumVars() {
		d.NewVar(m.Domain(m.Var(x)))
	}
	for _, c := range m.Constraints() {
		if err := d.Add(ctx, c); errors.Is(err, store.ErrInconsistent) {
			return &d.plan, nil
		} else if err != nil {
			return nil, err
		}
		d.Commit()
	}
	boxes := []Box{{}}
	for len(boxes) > 0 && len(boxes) < leastBoxes*parts {
		v, found := d.choose(boxes)
		if !found {
			break
		}
		boxes = d.branch(boxes, v, mostBoxes*parts/len(boxes))
	}
	d.deal(d.measure(boxes))
	return &d.plan, ctx.Err()
}

// within calls visit for each box that propagation does not refute, with the store in it.
// Neighbouring boxes share the work for their common beginning.
func (d *divider) within(boxes []Box, depth int, visit func(Box)) {
	for len(boxes) > 0 && d.ctx.Err() == nil {
		if depth == len(d.plan.Variables) {
			visit(boxes[0])
			return
		}
		values, n := boxes[0].Values[depth], 1
		for n < len(boxes) && boxes[n].Values[depth].Equal(values) {
			n++
		}
		v, before := d.plan.Variables[depth], d.Save()
		if d.Add(d.ctx, model.And(model.Ge(v, model.Const(values.Min())), model.Le(v, model.Const(values.Max())))) == nil {
			d.within(boxes[:n], depth+1, visit)
		}
		d.Restore(before)
		boxes = boxes[n:]
	}
}

// choose takes the variable with the fewest values for its constraints, over some of the boxes.
func (d *divider) choose(boxes []Box) (_ model.Var, found bool) {
	const samples = 32
	var sample []Box
	for i := 0; i < len(boxes); i += 1 + len(boxes)/samples {
		sample = append(sample, boxes[i])
	}
	scores, visits := make([]float64, len(d.open)), 0
	score := func(Box) {
		for i, v := range d.open {
			if values := d.Values(int32(v.Index())).Size(); values > 1 {
				_, constraints := d.Star(int32(v.Index()))
				scores[i] += float64(1+constraints) / float64(values)
			}
		}
		visits++
	}
	if d.within(sample, 0, score); visits == 0 {
		d.within(boxes, 0, score)
	}
	if len(scores) == 0 || slices.Max(scores) == 0 {
		return model.Var{}, false
	}
	best := slices.Index(scores, slices.Max(scores))
	v := d.open[best]
	d.open = slices.Delete(d.open, best, best+1)
	return v, true
}

// branch cuts each box into runs of the values of v, at most some pieces of them.
func (d *divider) branch(boxes []Box, v model.Var, pieces int) (smaller []Box) {
	d.within(boxes, 0, func(b Box) {
		values, size := d.Values(int32(v.Index())), d.size()
		for _, run := range runs(values, uint64(pieces)) {
			share := math.Log(float64(run.Size()) / float64(values.Size()))
			smaller = append(smaller, Box{append(slices.Clip(b.Values), run), size + share})
		}
	})
	d.plan.Variables = append(d.plan.Variables, v)
	return smaller
}

func runs(set model.Domain, pieces uint64) (all []model.Domain) {
	for pieces = min(pieces, set.Size()); pieces > 0; pieces-- {
		left := set.Size() / pieces
		for span := range set.Intervals() {
			if width := uint64(span.Max - span.Min); width+1 < left {
				left -= width + 1
				continue
			}
			run := set.Intersect(model.Range(set.Min(), span.Min+int64(left-1)))
			all, set = append(all, run), set.Without(run)
			break
		}
	}
	return all
}

func (d *divider) size() (logarithm float64) {
	for x := range int32(d.all) {
		if root, _ := d.Star(x); root == x {
			logarithm += math.Log(float64(d.Values(x).Size()))
		}
	}
	return logarithm
}

// measure drops the boxes that fail at once, if they are few enough to try.
func (d *divider) measure(boxes []Box) (alive []Box) {
	const mostMeasured = 1 << 13
	if len(boxes) > mostMeasured {
		return boxes
	}
	d.within(boxes, 0, func(b Box) { alive = append(alive, Box{b.Values, d.size()}) })
	return alive
}

// deal goes to and fro, from the largest box down.
func (d *divider) deal(boxes []Box) {
	slices.SortStableFunc(boxes, func(a, b Box) int { return cmp.Compare(b.size, a.size) })
	parts := d.plan.Parts
	for i, b := range boxes {
		part := i % len(parts)
		if i/len(parts)%2 == 1 {
			part = len(parts) - 1 - part
		}
		parts[part] = append(parts[part], b)
	}
}
