package relax

import (
	"math"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/lcg/propagator"
	"github.com/starfold/starfold/internal/simplex"
)

// A prover turns multipliers into exact sums, and keeps those for as long as they are reasons.
type prover struct {
	sums  []*propagator.Sum
	steps []step
	// How many of each are in use. Backtracking restores them.
	sumCount, stepCount int64

	totals  []int64 // by column, and zero between uses
	touched []int32
}

// A step is an inference from a sum.
type step struct{ sum, term int32 }

// largestSum is the most that the terms and limit of an exact sum may add up to.
const largestSum = 1 << 60

// scaleWithin returns an integer of at most the room. Its small factors make most
// multipliers exact, as their denominators are small.
func scaleWithin(room float64) float64 {
	const largest = 1 << 44 // Floats have no more to give.
	room = min(room, largest)
	for _, multiple := range [...]float64{720720, 2520, 12, 1} {
		if room >= multiple {
			return multiple * math.Exp2(math.Floor(math.Log2(room/multiple)))
		}
	}
	return room
}

// addUp returns a sum that follows from the rows, and from the objective's if it is given. It is
// the only way from floats to an inference, and is right for any multipliers. It returns nil
// for ones that are of no use.
func (p *prover) addUp(lp *program, multipliers []simplex.Entry, o *objective) *propagator.Sum {
	size := 0.0
	if o != nil {
		size = o.size
	}
	for _, m := range multipliers {
		size += math.Abs(m.Value) * lp.active[m.Row].size
	}
	// Rounding at most doubles a multiplier that it does not drop.
	scale := scaleWithin(largestSum / (2 * size))
	if !(size > 0 && scale > 0) || o != nil && scale < 1 {
		return nil
	}
	sum := p.next()
	for _, m := range multipliers {
		r, k := lp.active[m.Row], -int64(math.Round(m.Value*scale))
		side := r.Limit
		if k < 0 {
			side = r.least
		}
		if k != 0 && side != noLimit && side != noLeast {
			sum.Limit += k * side
			p.add(k, r)
			lp.e.Spend(int64(len(r.Columns)))
		}
	}
	if o != nil {
		p.add(int64(scale), &o.row)
		sum.Limit += int64(scale) * o.Limit
		sum.Terms = append(sum.Terms, o.limit.Times(-int64(scale)))
	}
	p.collect(lp, sum)
	return sum
}

func (p *prover) next() *propagator.Sum {
	if int(p.sumCount) == len(p.sums) {
		p.sums = append(p.sums, new(propagator.Sum))
	}
	sum := p.sums[p.sumCount]
	sum.Terms, sum.Limit = sum.Terms[:0], 0
	return sum
}

func (p *prover) add(k int64, r *row) {
	for i, column := range r.Columns {
		if p.totals[column] == 0 {
			p.touched = append(p.touched, column)
		}
		p.totals[column] += k * r.Coefficients[i]
	}
}

func (p *prover) collect(lp *program, sum *propagator.Sum) {
	root := lp.e.Now()
	for _, column := range p.touched {
		if k := p.totals[column]; lp.isWeight(column) {
			sum.Limit -= min(k, 0)
		} else if k != 0 {
			if v := lp.columns[column].Times(k); root.RootMin(v) == -root.RootMin(v.Neg()) {
				sum.Limit -= root.RootMin(v)
			} else {
				sum.Terms = append(sum.Terms, v)
			}
		}
		p.totals[column] = 0
	}
	lp.e.Spend(2 * int64(len(p.touched)))
	p.touched = p.touched[:0]
}

// propagate narrows by the latest sum, from one of its terms on. It returns false on a conflict.
func (p *prover) propagate(e *lcg.Engine, sum *propagator.Sum, firstPruned int) (pruned int, ok bool) {
	number := int32(p.sumCount)
	because := func(term int) lcg.Reason {
		if e.AtRoot() {
			return lcg.Given
		}
		if int64(number) == p.sumCount {
			e.Store(&p.sumCount, p.sumCount+1)
		}
		p.steps = append(p.steps[:p.stepCount], step{number, int32(term)})
		e.Store(&p.stepCount, p.stepCount+1)
		return e.Later(int32(p.stepCount - 1))
	}
	slack := sum.Limit
	for _, term := range sum.Terms {
		slack -= e.Min(term)
	}
	if slack < 0 {
		return 0, e.Fail(because(propagator.NoTerm))
	}
	for i, term := range sum.Terms {
		if least := e.Min(term); i >= firstPruned && e.Max(term)-least > slack {
			if pruned++; !e.SetMax(term, least+slack, because(i)) {
				return pruned, false
			}
		}
	}
	return pruned, true
}

// Explain gives the reason for one step.
func (r *Relaxation) Explain(past lcg.Past, data int32, reason []lcg.Lit) []lcg.Lit {
	if now := r.program.e.Failures(); now != r.explainedAt {
		r.explainedAt, r.Explained = now, r.Explained+1
	}
	s := r.steps[data]
	return r.sums[s.sum].Explain(past, s.term, reason)
}
