package simplex

import (
	"math"
	"math/big"
)

func exact(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func product(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }

func rounded(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}

// A dictionary is a dense tableau in rationals. Each line says that its basic
// variable is line[0] + Σ line[k]·(variable nonbasic[k]), and all variables are
// at least zero. Line 0 is the objective.
type dictionary struct {
	lines           [][]*big.Rat
	basic, nonbasic []int
}

// exactOptimum is the oracle: the textbook dual simplex with Bland's rule. It
// measures each column from its cheaper bound, so that the start is dual feasible.
func (p *problem) exactOptimum() (optimum float64, feasible bool) {
	d := dictionary{nonbasic: []int{none}}
	costs := make([]float64, len(p.columns))
	for j, c := range p.columns {
		costs[j] = c.cost
		d.nonbasic = append(d.nonbasic, j)
	}
	d.addLine(p, costs, 0, 1)
	for j, c := range p.columns {
		unit := make([]float64, len(p.columns))
		unit[j] = 1
		d.addLine(p, unit, c.lower, 1)
		d.addLine(p, unit, c.upper, -1)
	}
	for _, r := range p.rows {
		dense := make([]float64, len(p.columns))
		for k, j := range r.columns {
			dense[j] = r.coefficients[k]
		}
		d.addLine(p, dense, r.lower, 1)
		d.addLine(p, dense, r.upper, -1)
	}
	for i := d.leaving(); i != none; i = d.leaving() {
		k := d.entering(i)
		if k == none {
			return 0, false
		}
		d.pivot(i, k)
	}
	return rounded(d.lines[0][0]), true
}

// addLine adds sign·(coefficients·x - side) as a basic variable.
func (d *dictionary) addLine(p *problem, coefficients []float64, side, sign float64) {
	if math.IsInf(side, 0) {
		return
	}
	line := []*big.Rat{exact(-sign * side)}
	for j, c := range p.columns {
		origin, direction := c.lower, 1.0
		if c.cost < 0 {
			origin, direction = c.upper, -1
		}
		line[0].Add(line[0], product(exact(sign*coefficients[j]), exact(origin)))
		line = append(line, exact(sign*direction*coefficients[j]))
	}
	d.basic = append(d.basic, len(p.columns)+len(d.lines))
	d.lines = append(d.lines, line)
}

func (d *dictionary) leaving() int {
	best := none
	for i := 1; i < len(d.lines); i++ {
		if d.lines[i][0].Sign() < 0 && (best == none || d.basic[i] < d.basic[best]) {
			best = i
		}
	}
	return best
}

func (d *dictionary) entering(i int) int {
	best, line, costs := none, d.lines[i], d.lines[0]
	for k := 1; k < len(line); k++ {
		if line[k].Sign() <= 0 {
			continue
		}
		if best == none {
			best = k
		}
		order := product(costs[k], line[best]).Cmp(product(costs[best], line[k]))
		if order < 0 || (order == 0 && d.nonbasic[k] < d.nonbasic[best]) {
			best = k
		}
	}
	return best
}

func (d *dictionary) pivot(i, k int) {
	solved := d.lines[i]
	factor := new(big.Rat).Inv(solved[k])
	factor.Neg(factor)
	solved[k] = exact(-1)
	for _, x := range solved {
		x.Mul(x, factor)
	}
	for other, line := range d.lines {
		multiple := line[k]
		if other == i || multiple.Sign() == 0 {
			continue
		}
		line[k] = exact(0)
		for l, x := range solved {
			if x.Sign() != 0 {
				line[l].Add(line[l], product(multiple, x))
			}
		}
	}
	d.basic[i], d.nonbasic[k] = d.nonbasic[k], d.basic[i]
}
