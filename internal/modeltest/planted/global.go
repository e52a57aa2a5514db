package planted

import (
	"slices"

	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/model"
)

func (b *builder) length() int { return modeltest.Pick(b.Random, 2, 3, 4, 5, 6, 7, 9, 12) }

func (b *builder) permutation(n int) (values []int64) {
	for _, value := range b.Perm(n) {
		values = append(values, int64(value))
	}
	return values
}

func (b *builder) global() {
	modeltest.Pick(b.Random, b.allDifferent, b.circuit, b.routes, b.inverse, b.lex, b.precedence,
		b.regular, b.cardinality, b.binPacking, b.cumulative, b.noOverlap, b.machine)()
}

func (b *builder) allDifferent() {
	n := b.length()
	if b.OneIn(2) {
		b.add(model.AllDifferent(b.termsOf(b.permutation(n), int64(n-b.IntN(2)))))
		return
	}
	terms := b.someTerms(n)
	var exempt, taken []int64
	if b.OneIn(3) {
		exempt = []int64{b.value(terms[0])}
	}
	for i, term := range terms {
		shift := int64(0)
		for slices.Contains(taken, b.value(term)+shift) && !slices.Contains(exempt, b.value(term)+shift) {
			shift++
		}
		if taken = append(taken, b.value(term)+shift); shift > 0 {
			terms[i] = model.Add(term, model.Const(shift))
		}
	}
	b.add(model.AllDifferent(terms, exempt...))
}

func (b *builder) circuit() {
	n := b.length()
	order, members, build := b.permutation(n), n, model.Circuit[model.Expr]
	if b.OneIn(2) {
		members, build = b.IntN(n+1), model.Subcircuit[model.Expr]
	}
	next := make([]int64, n)
	for i, node := range order {
		if next[node] = node; i < members {
			next[node] = order[(i+1)%members]
		}
	}
	b.add(build(b.termsOf(next, int64(n-1))))
}

func (b *builder) routes() {
	n := b.length()
	next, firsts := make([]int64, n), make([]int64, b.Between(1, 3))
	for _, position := range b.permutation(n) {
		vehicle := b.IntN(len(firsts))
		next[position], firsts[vehicle] = firsts[vehicle], position+1
	}
	b.add(model.Routes(b.termsOf(next, int64(n)), b.termsOf(firsts, int64(n))))
}

func (b *builder) inverse() {
	n := b.length()
	forth, back := b.permutation(n), make([]int64, n)
	for i, j := range forth {
		back[j] = int64(i)
	}
	b.add(model.Inverse(b.termsOf(forth[:n-b.IntN(2)], int64(n-1)), b.termsOf(back, int64(n-1))))
}

// lex ties the lists for a stretch, so that the later places matter.
func (b *builder) lex() {
	n := b.length()
	x, y := b.someTerms(n), b.someTerms(n)
	for i := range b.IntN(n + 1) {
		value := b.value(x[i])
		y[i] = b.termOf(value, value-2, value+2)
	}
	if slices.Compare(b.values(x), b.values(y)) > 0 {
		x, y = y, x
	}
	if strict := model.LexLess(x, y); strict.Holds(b.solution) && b.OneIn(2) {
		b.add(strict)
	} else {
		b.add(model.LexLessOrEqual(x, y))
	}
}

func (b *builder) precedence() {
	terms := b.someTerms(b.length())
	var order []int64
	for _, value := range b.values(terms) {
		if !slices.Contains(order, value) {
			order = append(order, value)
		}
	}
	order = append(order, slices.Max(order)+1)
	b.add(model.Precedence(terms, slices.DeleteFunc(order, func(int64) bool { return b.OneIn(3) })...))
}

func (b *builder) regular() {
	terms, states := b.someTerms(b.length()), b.Between(2, 6)
	a, state, isDeterministic := &model.Automaton{}, 0, b.OneIn(2)
	follow := func(from int, value int64) (to int) {
		i := slices.IndexFunc(a.Transitions, func(t model.Transition) bool { return t.From == from && t.Value == value })
		if i < 0 || !isDeterministic {
			i, a.Transitions = len(a.Transitions), append(a.Transitions, model.Transition{From: from, Value: value, To: b.IntN(states)})
		}
		return a.Transitions[i].To
	}
	for _, term := range terms {
		state = follow(state, b.value(term))
		for range states {
			follow(b.IntN(states), modeltest.Pick(b.Random, b.sample(term)...))
		}
	}
	a.Final = []int{state, b.IntN(states)}
	b.add(model.Regular(terms, b.MaybeBlurred(a)))
}

// limits returns the least and the most for each of some totals.
func (b *builder) limits(totals []int64) (least, most []model.Expr) {
	for _, total := range totals {
		low, high := b.sizeOf(total-b.Int64N(2)), b.sizeOf(total+b.Int64N(2))
		if b.OneIn(3) {
			low = b.termOf(total, 0, total+3)
			high = low
		}
		least, most = append(least, low), append(most, high)
	}
	return least, most
}

func (b *builder) cardinality() {
	terms := b.someTerms(b.length())
	var values []model.Expr
	var counts []int64
	for range b.Between(1, 4) {
		value := b.sizeOf(b.near(b.value(modeltest.Pick(b.Random, terms...))))
		values, counts = append(values, value), append(counts, b.value(model.Count(terms, value)))
	}
	least, most := b.limits(counts)
	b.add(model.Cardinality(terms, values, least, most))
}

func (b *builder) binPacking() {
	n, loads := b.length(), make([]int64, b.Between(2, 4))
	bins, sizes := b.integers(n, 0, int64(len(loads)-1)), b.integers(n, modeltest.Pick[int64](b.Random, 1, 1, 0, -1), 9)
	for i, bin := range bins {
		loads[bin] += sizes[i]
	}
	least, most := b.limits(loads)
	b.add(model.BinPacking(b.termsOf(bins, int64(len(loads)-1)), sizes, least, most))
}
