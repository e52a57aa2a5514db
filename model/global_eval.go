package model

import (
	"cmp"
	"slices"
)

// Holds reports whether all terms are defined under a, and satisfy g.
func (g Global) Holds(a Assignment) bool {
	x := make([][]int64, len(g.Lists))
	for i, list := range g.Lists {
		var defined bool
		if x[i], defined = evalAll(make([]int64, 0, len(list)), list, a); !defined {
			return false
		}
	}
	switch g.Kind {
	case KindAllDifferent:
		return areDistinct(slices.DeleteFunc(x[0], func(v int64) bool { return slices.Contains(x[1], v) }))
	case KindCircuit, KindSubcircuit:
		return isCircuit(x[0], g.Kind == KindSubcircuit)
	case KindRoutes:
		return areRoutes(x[0], x[1])
	case KindInverse:
		return isInverse(x[0], x[1])
	case KindLexLess:
		return slices.Compare(x[0], x[1]) < 0
	case KindLexLessOrEqual:
		return slices.Compare(x[0], x[1]) <= 0
	case KindPrecedence:
		return appearInOrder(x[0], x[1])
	case KindRegular:
		return g.Automaton.accepts(x[0])
	case KindCardinality:
		return totalsWithin(x[0], slices.Repeat([]int64{1}, len(x[0])), x[1], x[2], x[3])
	case KindBinPacking:
		return isPacking(x[0], x[1], x[2], x[3])
	case KindCumulative:
		return peakLoad(x[0], x[1], x[2]) <= x[3][0]
	default:
		return areApart(x, g.Kind == KindNoOverlap)
	}
}

func areDistinct(values []int64) bool {
	slices.Sort(values)
	n := len(values)
	return len(slices.Compact(values)) == n
}

func isCircuit(next []int64, mayBeLeftOut bool) bool {
	start, members := 0, 0
	for node, successor := range next {
		if successor < 0 || successor >= int64(len(next)) {
			return false
		}
		if successor != int64(node) || !mayBeLeftOut {
			start, members = node, members+1
		}
	}
	for node, steps := start, 1; steps <= members; steps++ {
		if node = int(next[node]); node == start {
			return steps == members
		}
	}
	return members == 0
}

func areRoutes(next, firsts []int64) bool {
	isVisited := make([]bool, len(next))
	for _, stop := range firsts {
		for ; stop != 0; stop = next[stop-1] {
			if stop < 0 || stop > int64(len(next)) || isVisited[stop-1] {
				return false
			}
			isVisited[stop-1] = true
		}
	}
	return !slices.Contains(isVisited, false)
}

func isInverse(x, y []int64) bool {
	for i, j := range x {
		if j < 0 || j >= int64(len(y)) || y[j] != int64(i) {
			return false
		}
	}
	return true
}

func appearInOrder(terms, values []int64) bool {
	for i := 1; i < len(values); i++ {
		if at := slices.Index(terms, values[i]); at >= 0 && !slices.Contains(terms[:at], values[i-1]) {
			return false
		}
	}
	return true
}

func (a *Automaton) accepts(word []int64) bool {
	states := map[int]bool{a.Start: true}
	for _, value := range word {
		next := map[int]bool{}
		for _, t := range a.Transitions {
			if t.Value == value && states[t.From] {
				next[t.To] = true
			}
		}
		states = next
	}
	return slices.ContainsFunc(a.Final, func(state int) bool { return states[state] })
}

// totalsWithin adds up the weights of the terms that equal each value.
func totalsWithin(terms, weights, values, least, most []int64) bool {
	totals := map[int64]int64{}
	for i, term := range terms {
		totals[term] += weights[i]
	}
	for i, value := range values {
		if totals[value] < least[i] || totals[value] > most[i] {
			return false
		}
	}
	return true
}

func isPacking(bins, sizes, least, most []int64) bool {
	numbers := make([]int64, len(least))
	for b := range numbers {
		numbers[b] = int64(b)
	}
	isNoBin := func(b int64) bool { return b < 0 || b >= int64(len(numbers)) }
	return !slices.ContainsFunc(bins, isNoBin) && totalsWithin(bins, sizes, numbers, least, most)
}

func peakLoad(starts, lengths, heights []int64) (peak int64) {
	type change struct{ time, height int64 }
	var changes []change
	for i, start := range starts {
		if lengths[i] > 0 {
			changes = append(changes, change{start, heights[i]}, change{start + lengths[i], -heights[i]})
		}
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Compare(a.time, b.time) })
	load := int64(0)
	for i, c := range changes {
		if load += c.height; i+1 == len(changes) || changes[i+1].time > c.time {
			peak = max(peak, load)
		}
	}
	return peak
}

// areApart takes starts and lengths by turns.
func areApart(x [][]int64, zeroIsExempt bool) bool {
	for i := range x[0] {
		for j := range i {
			apart := false
			for d := 0; d < len(x); d += 2 {
				starts, lengths := x[d], x[d+1]
				apart = apart || starts[i]+lengths[i] <= starts[j] || starts[j]+lengths[j] <= starts[i] ||
					zeroIsExempt && (lengths[i] == 0 || lengths[j] == 0)
			}
			if !apart {
				return false
			}
		}
	}
	return true
}
