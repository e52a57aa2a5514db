package search

import "math"

// pseudoCosts remember how much the relaxation rose when each column was rounded down or up,
// for each unit that it moved (Bénichou and others). The product of the two ranks the columns.
type pseudoCosts struct {
	columns [][2]average
	all     [2]average // for a column that has none yet
	last    branching
}

type average struct{ total, count float64 }

type branching struct {
	isPending      bool
	column, side   int
	distance, cost float64
	failures       int64
}

const down, up = 0, 1

func (a *average) add(sample float64) { a.total, a.count = a.total+sample, a.count+1 }

func (p *pseudoCosts) estimate(column, side int) float64 {
	own, all := p.columns[column][side], p.all[side]
	return (own.total + (all.total+1e-6)/(all.count+1)/4) / (own.count + 1.0/4)
}

// learn takes the cost after the last branch. One that failed rose to the ceiling at least.
func (p *pseudoCosts) learn(w *worker, cost float64) {
	b := &p.last
	if !b.isPending {
		return
	}
	b.isPending = false
	gain := (cost - b.cost) / b.distance
	if w.Failures() > b.failures {
		const failureFactor = 4 // Without a ceiling, a failure counts as so many usual gains.
		gain = failureFactor * (p.all[b.side].total + 1e-6) / (p.all[b.side].count + 1)
		if w.descent.ceiling != noBetter {
			gain = (float64(w.descent.ceiling) + 1 - b.cost) / b.distance
		}
	} else if gain >= 0 {
		p.all[b.side].add(gain)
	}
	if gain >= 0 {
		p.columns[b.column][b.side].add(gain)
	}
}

// choose returns a column whose value is a fraction, or -1. To round, it takes the one that is
// nearest to being rounded up, which decides the most. Columns with large domains come last: they
// are amounts, such as flows, and mostly whole once the choices are made.
func (p *pseudoCosts) choose(w *worker, columns []view, values []float64, toRound bool) (best int) {
	const tolerance = 1e-5
	p.columns = append(p.columns, make([][2]average, len(columns)-len(p.columns))...)
	best, bestScore, isBestSmall := -1, math.Inf(-1), false
	w.Spend(int64(len(columns)) / 2)
	for column, value := range values {
		v, fraction := columns[column], value-math.Floor(value)
		if !(fraction > tolerance && fraction < 1-tolerance && value > float64(w.Min(v)) && value < float64(w.Max(v))) {
			continue
		}
		score, isSmall := fraction, w.Size(v) <= w.Thresholds().SmallDomain
		if !toRound {
			score = p.merit(w, column, v, fraction)
		}
		if best < 0 || isSmall && !isBestSmall || isSmall == isBestSmall && score > bestScore {
			best, bestScore, isBestSmall = column, score, isSmall
		}
	}
	return best
}

// merit also counts a column's part in conflicts (Achterberg and Berthold). That decides where
// no single branch moves the bound.
func (p *pseudoCosts) merit(w *worker, column int, v view, fraction float64) float64 {
	const leastGain, baseActivity = 1e-9, 2 // The latter is in conflicts.
	gains := max(fraction*p.estimate(column, down), leastGain) * max((1-fraction)*p.estimate(column, up), leastGain)
	return gains * w.Activity(v, baseActivity)
}

func (p *pseudoCosts) branch(w *worker, column int, v view, value, cost float64, toRound bool) lit {
	const mostlyUp = 0.3
	below, fraction := min(max(int64(math.Floor(value)), w.Min(v)), w.Max(v)-1), value-math.Floor(value)
	p.last = branching{isPending: true, column: column, side: down, distance: fraction, cost: cost, failures: w.Failures()}
	if !toRound && fraction < mostlyUp {
		return w.LessOrEqual(v, below)
	}
	p.last.side, p.last.distance = up, 1-fraction
	return w.LessOrEqual(v, below).Not()
}
