package local

// circuitDegree counts the members that are not on the longest cycle.
func circuitDegree(n int, mayBeLeftOut bool) func(next []int64) int64 {
	visitedAt := make([]int, n)
	return func(next []int64) int64 {
		clear(visitedAt)
		members, longest, clock := 0, 0, 0
		for start := range int64(n) {
			if mayBeLeftOut && next[start] == start {
				continue
			}
			members++
			at, began := start, clock
			for ; at >= 0 && at < int64(n) && visitedAt[at] == 0; at = next[at] {
				clock++
				visitedAt[at] = clock
			}
			if at >= 0 && at < int64(n) && visitedAt[at] > began && (!mayBeLeftOut || next[at] != at) {
				longest = max(longest, clock-visitedAt[at]+1)
			}
		}
		return int64(members - longest)
	}
}

// routesDegree counts the stops that no vehicle visits, and the vehicles that do not return.
func routesDegree(n int) func(next []int64) int64 {
	isVisited := make([]bool, n)
	return func(next []int64) int64 {
		clear(isVisited)
		degree := int64(n)
		for _, stop := range next[n:] {
			for ; stop > 0 && stop <= int64(n) && !isVisited[stop-1]; stop = next[stop-1] {
				isVisited[stop-1] = true
				degree--
			}
			degree += truth(stop != 0)
		}
		return degree
	}
}

// lexDegree counts the places that are too great, before the first that is less.
func lexDegree(n int, strict bool) func(x []int64) int64 {
	return func(x []int64) (degree int64) {
		for i := range n {
			if x[i] < x[n+i] {
				return degree
			}
			degree += truth(x[i] > x[n+i])
		}
		return degree + truth(strict)
	}
}

// precedenceDegree counts the terms that come before the value that should precede theirs.
func precedenceDegree(n int) func(x []int64) int64 {
	return func(x []int64) (degree int64) {
		for i := n + 1; i < len(x); i++ {
			for _, value := range x[:n] {
				degree += truth(value == x[i])
				if value == x[i-1] {
					break
				}
			}
		}
		return degree
	}
}
