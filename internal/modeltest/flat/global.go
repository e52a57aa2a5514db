package flat

import (
	"fmt"
	"slices"

	"github.com/starfold/starfold/model"
)

func (w *writer) global(g model.Global) {
	x := mapped(g.Lists, func(list []model.Expr) []term { return mapped(list, w.definedTerm) })
	switch g.Kind {
	case model.KindAllDifferent:
		w.allDifferent(x[0], x[1])
	case model.KindCircuit, model.KindSubcircuit:
		w.circuit(x[0], g.Kind == model.KindSubcircuit)
	case model.KindRoutes:
		w.routes(x[0], x[1])
	case model.KindInverse:
		w.inverse(x[0], x[1])
	case model.KindLexLess, model.KindLexLessOrEqual:
		w.lex(x[0], x[1], g.Kind == model.KindLexLessOrEqual)
	case model.KindPrecedence:
		w.precedence(x[0], x[1])
	case model.KindRegular:
		w.regular(x[0], g.Automaton)
	case model.KindCardinality:
		w.totalsWithin(x[0], slices.Repeat([]term{constant(1)}, len(x[0])), x[1], x[2], x[3])
	case model.KindBinPacking:
		w.totalsWithin(w.indices(x[0], len(x[2])), x[1], positions(len(x[2])), x[2], x[3])
	case model.KindCumulative:
		w.cumulative(x[0], x[1], x[2], x[3][0])
	case model.KindNoOverlap, model.KindNoOverlapStrict:
		w.noOverlap(x, g.Kind == model.KindNoOverlap)
	default:
		w.fail(fmt.Errorf("cannot write the global %s", g.Kind))
	}
}

func positions(length int) []term {
	list := make([]term, length)
	for i := range list {
		list[i] = constant(int64(i))
	}
	return list
}

// indices states that the terms are positions in a list, and returns them with such bounds.
func (w *writer) indices(terms []term, length int) []term {
	return mapped(terms, func(x term) term {
		w.require(w.isIndex(x, length))
		return w.clamp(x, length)
	})
}

func (w *writer) allDifferent(terms, exempt []term) {
	if w.dialect.allDifferent != "" && len(exempt) == 0 && len(terms) > 1 {
		w.post(w.dialect.allDifferent, w.list(terms))
		return
	}
	for i, x := range terms {
		for _, y := range terms[:i] {
			w.require(w.differ(y, x), w.isAmong(x, exempt))
		}
	}
}

func (w *writer) circuit(next []term, mayBeLeftOut bool) {
	next = w.indices(next, len(next))
	if len(next) <= 1 {
		return
	}
	native := w.dialect.circuit
	if mayBeLeftOut {
		native = w.dialect.subcircuit
	}
	// CP-SAT calls a circuit invalid, not unsatisfiable, if it leaves a successor without values.
	if native != "" && (mayBeLeftOut || !hasLoopOrRepeat(next)) {
		w.post(native, w.list(next))
		return
	}
	// In a permutation, the walk from the last member must meet every member.
	w.allDifferent(next, nil)
	nodes := positions(len(next))
	isLeftOut, start := slices.Repeat([]literal{never}, len(next)), constant(0)
	if mayBeLeftOut {
		for i, node := range nodes {
			isLeftOut[i] = w.equal(next[i], node)
			start = w.choose(isLeftOut[i], start, node)
		}
	}
	walk := []term{start}
	for i := range len(next) - 1 {
		walk = append(walk, w.element(walk[i], next))
	}
	for i, node := range nodes {
		w.require(isLeftOut[i], w.isAmong(node, walk))
	}
}

// routes has each stop entered once, and the walk from each reach the depot.
func (w *writer) routes(next, firsts []term) {
	depot, all := constant(0), w.indices(slices.Concat(next, firsts), len(next)+1)
	w.allDifferent(all, []term{depot})
	following := append([]term{depot}, all[:len(next)]...)
	for _, stop := range positions(len(next) + 1)[1:] {
		w.require(w.isAmong(stop, all))
		for range next {
			stop = w.element(stop, following)
		}
		w.require(w.equal(stop, depot))
	}
}

func hasLoopOrRepeat(next []term) bool {
	for i, x := range next {
		if x == constant(int64(i)) || slices.Contains(next[:i], x) {
			return true
		}
	}
	return false
}

func (w *writer) inverse(x, y []term) {
	x = w.indices(x, len(y))
	switch {
	case len(y) == 0:
	case w.dialect.inverse != "" && len(x) == len(y):
		w.post(w.dialect.inverse, w.list(x), w.list(w.indices(y, len(x))))
	default:
		for i, position := range positions(len(x)) {
			w.enforce(w.difference(w.element(x[i], y), position), isZero)
		}
	}
}

func (w *writer) lex(x, y []term, mayBeEqual bool) {
	rest := known(mayBeEqual)
	for i := range slices.Backward(x) {
		rest = w.and(w.atMost(single(x[i]), y[i]), w.or(w.less(x[i], y[i]), rest))
	}
	w.require(rest)
}

func (w *writer) precedence(terms, values []term) {
	for i := 1; i < len(values); i++ {
		seen := never
		for _, x := range terms {
			w.require(seen, w.differ(x, values[i]))
			seen = w.or(seen, w.equal(x, values[i-1]))
		}
	}
}

// totalsWithin bounds the constant weights of the terms that equal each value.
func (w *writer) totalsWithin(terms, weights, values, least, most []term) {
	for i, v := range values {
		var total sum
		for j, x := range terms {
			total = w.plus(total, weights[j].Min, single(w.indicator(w.equal(x, v))))
		}
		w.enforceAtMost(single(least[i]), total)
		w.enforceAtMost(total, single(most[i]))
	}
}
