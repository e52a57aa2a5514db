package simplex

import (
	"errors"
	"fmt"
	"math"
	"math/big"
)

const unlimited = math.MaxInt64

var infinity = math.Inf(1)

// A problem is a linear program as plain data, to check answers against.
type problem struct {
	columns []testColumn
	rows    []testRow
}

type testColumn struct{ cost, lower, upper float64 }

type testRow struct {
	columns      []int32
	coefficients []float64
	lower, upper float64
}

func (r *testRow) add(column int, coefficient float64) {
	r.columns = append(r.columns, int32(column))
	r.coefficients = append(r.coefficients, coefficient)
}

func (p *problem) load() *Solver {
	s := New()
	for _, c := range p.columns {
		s.AddColumn(c.cost, c.lower, c.upper)
	}
	for _, r := range p.rows {
		s.AddRow(r.columns, r.coefficients, r.lower, r.upper)
	}
	return s
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-7*(1+math.Abs(b)) }

// combine returns yᵀA, exactly.
func (p *problem) combine(y []Entry) []*big.Rat {
	sums := make([]*big.Rat, len(p.columns))
	for j := range sums {
		sums[j] = new(big.Rat)
	}
	for _, e := range y {
		r := p.rows[e.Row]
		for k, j := range r.columns {
			sums[j].Add(sums[j], product(exact(e.Value), exact(r.coefficients[k])))
		}
	}
	return sums
}

// bound returns exactly what y proves of the costs times a weight, and -∞ if y
// asks for an infinite side. With weight 0, a positive bound proves infeasibility.
func (p *problem) bound(y []Entry, weight float64) float64 {
	total := new(big.Rat)
	for _, e := range y {
		side := p.rows[e.Row].lower
		if e.Value < 0 {
			side = p.rows[e.Row].upper
		}
		if math.IsInf(side, 0) {
			return -infinity
		}
		total.Add(total, product(exact(e.Value), exact(side)))
	}
	for j, sum := range p.combine(y) {
		c := p.columns[j]
		reduced, side := sum.Sub(exact(weight*c.cost), sum), c.lower
		if reduced.Sign() < 0 {
			side = c.upper
		}
		total.Add(total, product(reduced, exact(side)))
	}
	return rounded(total)
}

// verify checks the certificate that goes with a status.
func (p *problem) verify(s *Solver, status Status) error {
	switch status {
	case Failed:
		return errors.New("failed")
	case Infeasible:
		margin := p.bound(s.Ray(), 0)
		if margin <= 0 {
			return fmt.Errorf("the ray has margin %g", margin)
		}
		return nil
	case Optimal:
		err := p.verifyValues(s.Values(), s.Objective())
		if err != nil {
			return err
		}
	}
	bound := p.bound(s.Duals(), 1)
	if !near(bound, s.Objective()) {
		return fmt.Errorf("%v at %g, but the duals prove %g", status, s.Objective(), bound)
	}
	return nil
}

func (p *problem) verifyValues(x []float64, objective float64) error {
	cost, costSize := 0.0, 1.0
	for j, c := range p.columns {
		if !near(x[j], min(max(x[j], c.lower), c.upper)) {
			return fmt.Errorf("column %d is %g, outside %v", j, x[j], c)
		}
		cost += c.cost * x[j]
		costSize += math.Abs(c.cost * x[j])
	}
	if math.Abs(cost-objective) > 1e-7*costSize {
		return fmt.Errorf("the values cost %g, not %g", cost, objective)
	}
	for i, r := range p.rows {
		sum, size := 0.0, 1.0
		for k, j := range r.columns {
			sum += r.coefficients[k] * x[j]
			size += math.Abs(r.coefficients[k]) * (1 + math.Abs(x[j]))
		}
		if max(r.lower-sum, sum-r.upper) > 1e-8*size {
			return fmt.Errorf("row %d is %g, outside [%g, %g]", i, sum, r.lower, r.upper)
		}
	}
	return nil
}

func (p *problem) verifyTableauRow(s *Solver, column int) error {
	for j, sum := range p.combine(s.TableauRow(column)) {
		want := 0.0
		if j == column {
			want = 1
		}
		if s.IsBasic(j) && !near(rounded(sum), want) {
			return fmt.Errorf("the tableau row of %d is %g on %d", column, rounded(sum), j)
		}
	}
	return nil
}
