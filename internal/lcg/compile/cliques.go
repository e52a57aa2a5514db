package compile

import "slices"

// A rivalry is a graph on the model's variables, of pairs that keep out of each other's way.
type rivalry struct {
	gaps   map[[2]int]int64 // how far the second of a pair is behind the first, if it is behind
	rivals [][]int
}

func (r *rivalry) add(x, y int, ifBefore, ifAfter int64) {
	if r.gaps[[2]int{x, y}] > 0 {
		return
	}
	r.gaps[[2]int{x, y}], r.gaps[[2]int{y, x}] = ifBefore, ifAfter
	r.rivals = append(r.rivals, make([][]int, max(max(x, y)+1-len(r.rivals), 0))...)
	r.rivals[x], r.rivals[y] = append(r.rivals[x], y), append(r.rivals[y], x)
}

// cliques grows one from each pair that none has so far. Those that overlap could be very many, so
// it stops after a few times the work of the pairs.
func (r *rivalry) cliques(mostMembers int) (all [][]int) {
	const fewestMembers, workForPair = 4, 4
	isCovered, work := map[[2]int]bool{}, workForPair*len(r.gaps)
	for x, rivals := range r.rivals {
		for _, y := range rivals {
			if isCovered[[2]int{x, y}] || work < 0 {
				continue
			}
			clique := []int{x, y}
			for _, z := range rivals {
				work--
				if len(clique) < mostMembers && !slices.ContainsFunc(clique, func(member int) bool { return r.gaps[[2]int{member, z}] == 0 }) {
					clique = append(clique, z)
				}
			}
			for _, a := range clique {
				for _, b := range clique {
					isCovered[[2]int{a, b}] = true
				}
			}
			if work -= len(clique) * len(clique); len(clique) >= fewestMembers {
				all = append(all, clique)
			}
		}
	}
	return all
}
