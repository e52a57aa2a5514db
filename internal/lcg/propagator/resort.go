package propagator

import (
	"cmp"
	"slices"
)

// resort sorts by insertion, as the order seldom changes much between runs. Where it has, a general sort takes over.
func resort[T any](items []T, key func(*T) int64) {
	const movesForEach = 8
	moves := movesForEach * len(items)
	for i := 1; i < len(items) && moves >= 0; i++ {
		j := i
		for moved := key(&items[i]); j > 0 && moved < key(&items[j-1]); j-- {
			items[j], items[j-1] = items[j-1], items[j]
		}
		moves -= i - j
	}
	if moves < 0 {
		slices.SortFunc(items, func(a, b T) int { return cmp.Compare(key(&a), key(&b)) })
	}
}
