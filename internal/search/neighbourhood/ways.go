package neighbourhood

import (
	"cmp"
	"math"
	"slices"
)

func atRandom(r Request, movers []int, count int) []int {
	shuffled := slices.Clone(movers)
	for i := range count {
		j := i + r.IntN(len(shuffled)-i)
		shuffled[i], shuffled[j] = shuffled[j], shuffled[i]
	}
	return shuffled[:count]
}

// runs frees stretches of variables that were declared together, such as the rows of a matrix.
func runs(r Request, movers []int, count int) (freed []int) {
	const mostRuns = 4
	number := 1 + r.IntN(mostRuns)
	for range number {
		start := r.IntN(len(movers))
		for i := range (count + number - 1) / number {
			freed = append(freed, movers[(start+i)%len(movers)])
		}
	}
	return freed
}

// sameValues frees all that have some values, such as the items of a few bins.
func sameValues(r Request, movers []int, count int) []int {
	ranks := map[int64]float64{}
	return least(r, movers, count, func(x int) float64 {
		if _, isRanked := ranks[r.Base[x]]; !isRanked {
			ranks[r.Base[x]] = r.Float64()
		}
		return ranks[r.Base[x]]
	})
}

// window frees those with values near one, such as the tasks around a time.
func window(r Request, movers []int, count int) []int {
	centre := float64(r.Base[movers[r.IntN(len(movers))]])
	return least(r, movers, count, func(x int) float64 { return math.Abs(float64(r.Base[x]) - centre) })
}

// offRelaxation keeps what the linear relaxation agrees with (RINS: Danna, Rothberg and Le Pape).
func offRelaxation(r Request, movers []int, count int) []int {
	const noise = 0.3
	return least(r, movers, count, func(x int) float64 {
		if distance := math.Abs(r.Relaxed[x] - float64(r.Base[x])); distance > 1e-6 {
			return -(min(distance, 1) + noise) * r.Float64()
		}
		return 0
	})
}

// least returns the movers of least rank, with ties broken at random.
func least(r Request, movers []int, count int, rank func(x int) float64) []int {
	type ranked struct {
		variable int
		rank     float64
		tie      uint32
	}
	all := make([]ranked, len(movers))
	for i, x := range movers {
		all[i] = ranked{x, rank(x), r.Uint32()}
	}
	slices.SortFunc(all, func(a, b ranked) int { return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.tie, b.tie)) })
	freed := make([]int, count)
	for i := range freed {
		freed[i] = all[i].variable
	}
	return freed
}
