package simplify

import (
	"slices"

	"github.com/starfold/starfold/model"
)

// definitionOf spells a global constraint out as one condition, if it has one of a fair size.
func definitionOf(g model.Global) (_ model.Call, exists bool) {
	x, n := g.Lists, len(g.Lists[0])
	fits := func(parts, nodesInEach int) bool { return parts*nodesInEach <= largestNegation }
	switch {
	case g.Kind == model.KindAllDifferent && fits(n, n+len(x[1])):
		distinct := model.Sub(model.NValues(slices.Concat(x[0], x[1])...), model.NValues(x[1]...))
		return model.Eq(model.Add(distinct, model.Count(x[0], x[1]...)), model.Const(n)), true
	case g.Kind == model.KindInverse && fits(n, len(x[1])):
		return forAll(n, func(i int) model.Expr { return model.Eq(model.Element(x[0][i], x[1]...), model.Const(i)) }), true
	case g.Kind == model.KindPrecedence && fits(n*len(x[1]), n):
		return forAll(max(len(x[1])-1, 0), func(k int) model.Expr {
			return forAll(n, func(i int) model.Expr { return model.Or(model.Ne(x[0][i], x[1][k+1]), model.In(x[1][k], x[0][:i]...)) })
		}), true
	case g.Kind == model.KindCardinality && fits(len(x[1]), 2*n):
		return forAll(len(x[1]), func(k int) model.Expr { return between(x[2][k], model.Count(x[0], x[1][k]), x[3][k]) }), true
	case g.Kind == model.KindBinPacking && fits(len(x[2]), 2*n):
		return packs(x[0], x[1], x[2], x[3]), true
	case g.Kind == model.KindCumulative && fits(n*n, 16):
		return fitsCapacity(x[0], x[1], x[2], x[3][0]), true
	case (g.Kind == model.KindNoOverlap || g.Kind == model.KindNoOverlapStrict) && fits(n*n, 4*len(x)):
		return liesApart(x, g.Kind == model.KindNoOverlap), true
	}
	return model.Call{}, false
}

func listOf(n int, item func(i int) model.Expr) []model.Expr {
	list := make([]model.Expr, n)
	for i := range list {
		list[i] = item(i)
	}
	return list
}

func forAll(n int, condition func(i int) model.Expr) model.Call {
	return model.And(listOf(n, condition)...)
}

func between(least, e, most model.Expr) model.Call {
	return model.And(model.Le(least, e), model.Le(e, most))
}

func packs(bins, sizes, least, most []model.Expr) model.Call {
	isBin := func(i int) model.Expr { return between(zero, bins[i], model.Const(len(least)-1)) }
	return model.And(forAll(len(bins), isBin), forAll(len(least), func(b int) model.Expr {
		load := listOf(len(bins), func(i int) model.Expr { return model.Mul(sizes[i], model.Eq(bins[i], model.Const(b))) })
		return between(least[b], model.Add(load...), most[b])
	}))
}

// fitsCapacity looks where a task starts or ends, as the load only changes there.
func fitsCapacity(starts, lengths, heights []model.Expr, capacity model.Expr) model.Call {
	ends := listOf(len(starts), func(i int) model.Expr { return model.Add(starts[i], lengths[i]) })
	times := slices.Concat(starts, ends)
	return model.And(model.Le(zero, capacity), forAll(len(times), func(t int) model.Expr {
		load := listOf(len(starts), func(i int) model.Expr {
			return model.Mul(model.And(model.Le(starts[i], times[t]), model.Lt(times[t], ends[i])), heights[i])
		})
		return model.Le(model.Add(load...), capacity)
	}))
}

// liesApart takes starts and lengths by turns.
func liesApart(lists [][]model.Expr, zeroIsExempt bool) model.Call {
	return forAll(len(lists[0]), func(i int) model.Expr {
		return forAll(i, func(j int) model.Expr {
			var ways []model.Expr
			for extent := range slices.Chunk(lists, 2) {
				starts, lengths := extent[0], extent[1]
				ways = append(ways, model.Le(model.Add(starts[i], lengths[i]), starts[j]), model.Le(model.Add(starts[j], lengths[j]), starts[i]))
				if zeroIsExempt {
					ways = append(ways, model.Eq(lengths[i], zero), model.Eq(lengths[j], zero))
				}
			}
			return model.Or(ways...)
		})
	})
}
