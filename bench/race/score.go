package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"
)

// A race has a result for each instance and entrant. The first entrant is Starfold.
type race struct {
	title     string
	instances []instance
	entrants  []entrant
	results   [][]result
}

// shift keeps the shortest runs from deciding a ratio.
const shift = 0.1

func (in instance) isClosedBy(r result) bool {
	return r.Status == "OPT" || r.Status == "UNSAT" || r.Status == "SAT" && in.sense == 0
}

// compare is positive if the first answer is the better one.
func (in instance) compare(a, b result) int {
	rank := func(r result) int {
		if in.isClosedBy(r) {
			return 2
		}
		return map[string]int{"SAT": 1}[r.Status]
	}
	if order := cmp.Compare(rank(a), rank(b)); order != 0 || rank(a) != 1 {
		return order
	}
	return cmp.Compare(in.sense*a.Objective, in.sense*b.Objective)
}

// points scores as the MiniZinc Challenge does: the better answer takes the point, and equal
// proofs share it by time.
func (in instance) points(ours, theirs result) float64 {
	switch order := in.compare(ours, theirs); {
	case order > 0:
		return 1
	case order < 0 || ours.Status == "UNKNOWN":
		return 0
	case in.isClosedBy(ours):
		return (theirs.Seconds + shift) / (ours.Seconds + theirs.Seconds + 2*shift)
	}
	return 0.5
}

// share is Starfold's part of the points against an entrant, on the instances that count.
func (r *race) share(entrant int, counts func(i int) bool) float64 {
	won, all := 0.0, 0.0
	for i, in := range r.instances {
		if ours, theirs := r.results[i][0], r.results[i][entrant]; counts(i) {
			won += in.points(ours, theirs)
			all += in.points(ours, theirs) + in.points(theirs, ours)
		}
	}
	return won / all
}

func (r *race) count(counts func(i int) bool) (n int) {
	for i := range r.instances {
		if counts(i) {
			n++
		}
	}
	return n
}

func (r *race) closedBy(entrants ...int) func(i int) bool {
	return func(i int) bool {
		return slices.ContainsFunc(entrants, func(e int) bool { return r.instances[i].isClosedBy(r.results[i][e]) })
	}
}

// seconds counts an unfinished run as twice the limit.
func (r *race) seconds(i, entrant int, limit time.Duration) float64 {
	if r.closedBy(entrant)(i) {
		return r.results[i][entrant].Seconds
	}
	return 2 * limit.Seconds()
}

// speedUp divides an entrant's shifted geometric mean by Starfold's, over what either closes.
func (r *race) speedUp(entrant int, limit time.Duration) float64 {
	either := r.closedBy(0, entrant)
	mean := func(e int) float64 {
		logs := 0.0
		for i := range r.instances {
			if either(i) {
				logs += math.Log(r.seconds(i, e, limit) + shift)
			}
		}
		return math.Exp(logs/float64(r.count(either))) - shift
	}
	return mean(entrant) / mean(0)
}

// refutation reports a claim of Starfold's that a published or a peer's answer contradicts.
func (r *race) refutation() error {
	for i, in := range r.instances {
		answers := slices.Clone(r.results[i])
		if best, err := strconv.ParseInt(in.best, 10, 64); err == nil || in.sense == 0 || in.known == "UNSAT" {
			answers = append(answers, result{Status: in.known, Objective: best})
		}
		refutes := func(claim, other result) bool {
			isSolution := other.Status == "SAT" || other.Status == "OPT"
			return isSolution && (claim.Status == "UNSAT" || claim.Status == "OPT" && in.sense*other.Objective > in.sense*claim.Objective)
		}
		for _, ours := range answers[:min(2, len(r.results[i]))] {
			for _, other := range answers {
				if refutes(ours, other) || refutes(other, ours) {
					return fmt.Errorf("%s: %+v contradicts %+v", in.name, ours, other)
				}
			}
		}
	}
	return nil
}
