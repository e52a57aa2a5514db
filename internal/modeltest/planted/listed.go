package planted

import (
	"slices"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

// sample returns some values of a term: all of a small variable's, or else those around the
// solution's and a few far ones.
func (b *builder) sample(term model.Expr) []int64 {
	const mostValues = 80
	v, _ := term.(model.Var)
	if d := b.m.Domain(v); !d.IsEmpty() && d.Size() <= mostValues {
		return slices.Collect(d.All())
	}
	bounds, _ := b.m.Bounds(term)
	value := b.value(term)
	return slices.Collect(model.Values(append(b.integers(4, bounds.Min, bounds.Max), value-1, value, value+1, value+3)...).All())
}

func (b *builder) table() {
	terms := b.someTerms(b.Between(2, 4))
	own, columns := b.values(terms), make([][]int64, len(terms))
	combinations := 1
	for i, term := range terms {
		columns[i] = b.sample(term)
		combinations *= len(columns[i])
	}
	t := model.Table{Terms: terms, Tuples: model.NewTuples(len(terms)), Forbidden: b.OneIn(3)}
	starEvery := modeltest.Pick(b.Random, 8, 1000)
	for range min(combinations/2, modeltest.Pick(b.Random, 20, 100, 300)) {
		row := make([]int64, len(terms))
		for i := range row {
			if row[i] = modeltest.Pick(b.Random, columns[i]...); b.OneIn(starEvery) {
				row[i] = model.Any
			}
		}
		if !slices.EqualFunc(row, own, func(cell, value int64) bool { return cell == value || cell == model.Any }) {
			t.Tuples.Append(row...)
		}
	}
	if !t.Forbidden {
		t.Tuples.Append(own...)
	}
	b.add(t)
}

// function makes a variable one of one or two others, by a table.
func (b *builder) function() { b.functionOf(b.Between(1, 2)) }

func (b *builder) functionOf(arguments int) {
	const mostRows = 400
	terms := model.Exprs(b.someVars(arguments + 1))
	own, rows := b.values(terms), [][]int64{{}}
	for _, term := range terms[:arguments] {
		var longer [][]int64
		for _, value := range b.sample(term) {
			for _, row := range rows {
				longer = append(longer, append(slices.Clip(row), value))
			}
		}
		rows = longer
	}
	rows = slices.DeleteFunc(rows[:min(len(rows), mostRows)], func(row []int64) bool { return slices.Equal(row, own[:arguments]) || b.OneIn(12) })
	images := b.sample(terms[arguments])
	for i := range rows {
		rows[i] = append(rows[i], modeltest.Pick(b.Random, images...))
	}
	b.add(model.Allowed(terms, append(rows, own)))
}

// relation forbids a share of the pairs of two variables, near where random networks are hardest.
func (b *builder) relation() {
	pair := model.Exprs(b.someVars(2))
	own, xs, ys := b.values(pair), b.sample(pair[0]), b.sample(pair[1])
	var rows [][]int64
	for _, x := range xs {
		for _, y := range ys {
			// The solution's values get more conflicts, or they would stand out by having one less.
			if row := []int64{x, y}; !slices.Equal(row, own) && (b.OneIn(4) || (x == own[0] || y == own[1]) && b.OneIn(min(len(xs), len(ys)))) {
				rows = append(rows, row)
			}
		}
	}
	b.add(model.Forbidden(pair, rows))
}

// binary adds a constraint that leaves the model a binary network.
func (b *builder) binary() {
	vars := b.someVars(4)
	x, y := vars[0], vars[1]
	switch b.IntN(10) {
	case 0:
		b.functionOf(1)
	case 1, 2, 3:
		b.add(b.comparison(modeltest.Pick(b.Random, model.Dist(x, y), model.Add(x, y), model.Mod(model.Mul(x, y), model.Const(5)))))
	default:
		slices.SortFunc(vars, func(x, y model.Var) int { return int(b.value(x) - b.value(y)) })
		b.add(model.AllDifferent(slices.CompactFunc(vars, func(x, y model.Var) bool { return b.value(x) == b.value(y) })))
	}
}

func (b *builder) predicate() { b.predicateOn(b.someTerms(b.Between(1, 3))) }

// predicateOn panics on a value that a term cannot have, which is its caller's fault.
func (b *builder) predicateOn(terms []model.Expr) {
	const modulus = 3
	allowed := make([]model.Domain, len(terms))
	for i, term := range terms {
		bounds, _ := b.m.Bounds(term)
		if allowed[i] = model.Union(bounds); isVar(term) {
			allowed[i] = b.m.Domain(term.(model.Var))
		}
	}
	residue := model.Mod(model.Add(terms...), model.Const(modulus))
	forbidden := (b.value(residue) + 1) % modulus
	b.plain = append(b.plain, model.Ne(residue, model.Const(forbidden)))
	b.constraints = append(b.constraints, model.Satisfies(terms, func(values []int64) bool {
		total := int64(0)
		for i, value := range values {
			if total += value; !allowed[i].Contains(value) {
				panic("a predicate was called outside its domains")
			}
		}
		return total%modulus != forbidden
	}))
}

func isVar(e model.Expr) bool {
	_, ok := e.(model.Var)
	return ok
}
