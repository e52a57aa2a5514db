package presolve

import (
	"math"

	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

// sparse has the objective, the sums and the clauses by columns. Less is better in each row.
type sparse struct {
	bounds             []model.Interval
	rows               []sparseRow
	columns            [][]sparseCell // of each variable, in the order of the rows
	positive, negative []uint64       // for each variable, a hash of the rows where it has that sign
	isStepped          []bool         // it has several values, and no gaps
	others             locks          // by all that is not in a column
}

const objectiveRow = 0

type sparseRow struct {
	members []int32 // nil for the objective
	slack   int64   // the limit less the least sum
	excess  int64   // the greatest sum less the limit
}

type sparseCell struct {
	row         int32
	coefficient int64
}

func firstRow(column []sparseCell) int32 {
	if len(column) == 0 {
		return math.MaxInt32
	}
	return column[0].row
}

// readSparse returns nil if presolve has stopped.
func readSparse(s *sums) *sparse {
	n := len(s.bounds)
	m := &sparse{
		bounds: s.bounds, rows: make([]sparseRow, 1), columns: make([][]sparseCell, n),
		positive: make([]uint64, n), negative: make([]uint64, n), isStepped: make([]bool, n), others: newLocks(s.bounds),
	}
	for x, b := range s.bounds {
		m.isStepped[x] = b.Min < b.Max && s.vars.domain(s.vars.Model.Var(x)).Size()-1 == uint64(b.Max-b.Min)
	}
	sign := int64(1)
	if _, maximize := s.source.Objective(); maximize {
		sign = -1
	}
	for _, objective := range s.goals.objective {
		for _, t := range simplify.AsLinear(objective).Terms {
			m.addTerm(t.Atom, sign*t.Coefficient)
		}
	}
	m.rows[objectiveRow].members = nil
	isRow := make([]bool, len(s.entries))
	for w := range s.live() {
		if s.stopped() {
			return nil
		}
		isRow[w.entry] = true
		for _, sign := range w.signs() {
			least, most := w.activity(sign)
			m.rows = append(m.rows, sparseRow{slack: sign*w.limit - least, excess: most - sign*w.limit})
			for _, t := range w.terms {
				m.addTerm(t.Atom, sign*t.Coefficient)
			}
		}
	}
	for i, e := range s.entries {
		if s.stopped() {
			return nil
		}
		if !isRow[i] && !m.addClause(e) {
			m.others.addEntry(e)
		}
	}
	return m
}

// addTerm adds to the last row.
func (m *sparse) addTerm(atom model.Expr, coefficient int64) {
	v, isVar := atom.(model.Var)
	if !isVar {
		m.others.add(atom, flippedIf(coefficient < 0, lockedUp))
		return
	}
	x, last := v.Index(), len(m.rows)-1
	m.rows[last].members = append(m.rows[last].members, int32(x))
	m.columns[x] = append(m.columns[x], sparseCell{int32(last), coefficient})
	if coefficient > 0 {
		m.positive[x] |= 1 << (last % 64)
	} else {
		m.negative[x] |= 1 << (last % 64)
	}
}

// addClause reports whether e is a disjunction of tests on different variables of two values.
func (m *sparse) addClause(e entry) bool {
	c, _ := e.constraint.(model.Call)
	if c.Op != model.OpOr || len(c.Args) != len(e.scope) {
		return false
	}
	terms := make([]simplify.Term, len(c.Args))
	for i, arg := range c.Args {
		test, _ := arg.(model.Call)
		if terms[i] = m.literal(test); terms[i].Coefficient == 0 {
			return false
		}
	}
	m.rows = append(m.rows, sparseRow{slack: int64(len(terms) - 1), excess: 1})
	for _, t := range terms {
		m.addTerm(t.Atom, t.Coefficient)
	}
	return true
}

// literal returns a term that is less by one where the test holds, or else the zero term.
func (m *sparse) literal(test model.Call) (t simplify.Term) {
	sum, _ := simplify.AsComparison(test)
	v, scale, isAffine := sum.Affine()
	if !isAffine || m.bounds[v.Index()].Max-m.bounds[v.Index()].Min != 1 {
		return t
	}
	truthAt := func(value int64) int64 {
		truth, _ := model.Call{Op: test.Op, Args: model.Consts(scale*value, -sum.Constant)}.Eval(nil)
		return truth
	}
	return simplify.Term{Atom: v, Coefficient: truthAt(m.bounds[v.Index()].Min) - truthAt(m.bounds[v.Index()].Max)}
}
