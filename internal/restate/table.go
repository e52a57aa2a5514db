package restate

import (
	"encoding/binary"
	"slices"

	"github.com/starfold/starfold/internal/matrix/pairwise"
	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/internal/presolve/simplify"
	"github.com/starfold/starfold/model"
)

var tableLimits = pairwise.Limits{Values: 1 << 14, Pairs: 1 << 16, AllPairs: 1 << 28}

const (
	// mostTuplesForExpression is the largest table that may replace an expression.
	mostTuplesForExpression = 1000
	// A table may grow by this factor.
	mostGrowth = 2
)

// A draft is a table, or a matrix that will be merged with the others on its pair.
type draft struct {
	table   model.Table
	x, y    model.Var
	allowed *relation.Matrix
}

func (p *planner) tabulate(c model.Constraint) (_ draft, ok bool) {
	scope, budget := simplify.Distinct(c.Scope()), mostTuplesForExpression
	table, isTable := c.(model.Table)
	if isTable {
		budget = max(budget, mostGrowth*table.Tuples.Len())
	}
	switch _, isGlobal := c.(model.Global); {
	case isGlobal || len(scope) < 2 || !p.source.CanTabulate(scope):
		return draft{}, false
	case len(scope) == 2:
		x, y := scope[0], scope[1]
		if allowed, err := p.tabulator.Matrix(p.ctx, c, int32(x.Index()), int32(y.Index()), p.listed(x), p.listed(y)); err == nil {
			return draft{x: x, y: y, allowed: allowed}, p.fewerAreForbidden(allowed) && pairs(allowed)-allowed.Len() <= budget || allowed.Len() <= budget
		}
	}
	if isTable {
		table, ok = p.onRoots(table, scope, budget)
	}
	return draft{table: table}, ok
}

func pairs(m *relation.Matrix) int { return m.Rows() * m.Columns() }

func (p *planner) fewerAreForbidden(allowed *relation.Matrix) bool {
	return p.source.HasConflicts && 2*allowed.Len() > pairs(allowed)
}

// listed gives equal domains the same pointer, so that their constraints share matrices.
func (p *planner) listed(v model.Var) *pairwise.Domain {
	name := p.Domain(v).String()
	if p.domains[name] == nil {
		p.domains[name] = pairwise.NewDomain(p.Domain(v))
	}
	return p.domains[name]
}

// onRoots turns a table on functions into one on their arguments.
func (p *planner) onRoots(t model.Table, scope []model.Var, budget int) (_ model.Table, ok bool) {
	columns, sources := make([]int, len(t.Terms)), make([]func(int64) []int64, len(t.Terms))
	for i, term := range t.Terms {
		root, hasRoot := simplify.Root(term)
		columns[i], sources[i] = slices.Index(scope, root), p.preimages(term)
		if sources[i] == nil || !hasRoot && columns[i] >= 0 {
			return t, false
		}
	}
	result := model.Table{Terms: model.Exprs(scope), Tuples: model.NewTuples(len(scope)), Forbidden: t.Forbidden}
	row := slices.Repeat([]int64{model.Any}, len(scope))
	var fill func(source, i int)
	fill = func(source, i int) {
		switch {
		case result.Tuples.Len() > budget:
		case i == len(t.Terms):
			result.Tuples.Append(row...)
		case t.Tuples.At(source, i) == model.Any:
			fill(source, i+1)
		default:
			for _, key := range sources[i](t.Tuples.At(source, i)) {
				if column := columns[i]; column < 0 || row[column] == key {
					fill(source, i+1)
				} else if row[column] == model.Any {
					row[column] = key
					fill(source, i+1)
					row[column] = model.Any
				}
			}
		}
	}
	for source := range t.Tuples.Len() {
		fill(source, 0)
	}
	return result, result.Tuples.Len() <= budget
}

// preimages returns the inverse of a term on at most one variable, or nil.
func (p *planner) preimages(term model.Expr) func(int64) []int64 {
	root, isUnary := simplify.Root(term)
	sources := map[int64][]int64{}
	switch k, isConst := term.(model.Const); {
	case isConst:
		sources[int64(k)] = []int64{0}
	case simplify.IsVar(term):
		return func(value int64) []int64 {
			return slices.DeleteFunc([]int64{value}, func(int64) bool { return !p.Domain(root).Contains(value) })
		}
	case !isUnary || p.Domain(root).Size() > simplify.SmallDomain:
		return nil
	default:
		for i, image := range p.Values(term, root) {
			sources[image] = append(sources[image], p.Keys(root)[i])
		}
	}
	return func(value int64) []int64 { return sources[value] }
}

// collectTables merges the matrices on each pair. Equal tables share their tuples.
func (p *planner) collectTables() {
	var merged []draft
	places := map[[2]model.Var]int{}
	for _, d := range slices.Concat(p.drafts...) {
		place, known := places[[2]model.Var{d.x, d.y}]
		switch {
		case d.allowed == nil:
			p.addTable(d.table)
		case known:
			merged[place].allowed = merged[place].allowed.Intersect(d.allowed)
		default:
			places[[2]model.Var{d.x, d.y}], merged = len(merged), append(merged, d)
		}
	}
	shared := map[string]*model.Tuples{}
	var cells []int64
	var name []byte
	for _, d := range merged {
		isForbidden := p.fewerAreForbidden(d.allowed)
		if d.allowed.Len() == pairs(d.allowed) {
			continue
		}
		rows, columns := slices.Collect(p.Domain(d.x).All()), slices.Collect(p.Domain(d.y).All())
		cells, name = cells[:0], name[:0]
		for a, first := range rows {
			for b, second := range columns {
				if d.allowed.Has(a, b) != isForbidden {
					cells, name = append(cells, first, second), binary.AppendVarint(binary.AppendVarint(name, first), second)
				}
			}
		}
		if shared[string(name)] == nil {
			shared[string(name)] = model.NewTuples(2)
			shared[string(name)].AppendRows(cells)
		}
		p.addTable(model.Table{Terms: []model.Expr{d.x, d.y}, Tuples: shared[string(name)], Forbidden: isForbidden})
	}
}

// addTable writes no empty table, which some solvers cannot read.
func (p *planner) addTable(t model.Table) {
	if t.Tuples.Len() > 0 {
		p.Tables = append(p.Tables, t)
	} else if !t.Forbidden {
		p.Refuted = true
	}
}
