// Package modeltest gives tests random models, and their solutions by brute force.
package modeltest

import (
	"math"
	"slices"
	"testing"

	"github.com/starfold/starfold/model"
)

// Solutions returns all solutions of m in lexicographic order. It tests each
// constraint once all its variables have values, and does nothing cleverer.
func Solutions(m *model.Model) []model.Assignment { return firstSolutions(m, math.MaxInt) }

// HasSolution reports whether [Solutions] would find any.
func HasSolution(m *model.Model) bool { return len(firstSolutions(m, 1)) > 0 }

func firstSolutions(m *model.Model, most int) []model.Assignment {
	order := connectedOrder(m)
	due := make([][]model.Constraint, m.NumVars()+1)
	for _, c := range m.Constraints() {
		depth := 0
		for _, v := range c.Scope() {
			depth = max(depth, slices.Index(order, v)+1)
		}
		due[depth] = append(due[depth], c)
	}
	var solutions []model.Assignment
	a := make(model.Assignment, m.NumVars())
	var assign func(depth int)
	assign = func(depth int) {
		for _, c := range due[depth] {
			if !c.Holds(a) {
				return
			}
		}
		if depth == len(a) {
			if objective, _ := m.Objective(); objective == nil || m.Check(a) == nil {
				solutions = append(solutions, slices.Clone(a))
			}
			return
		}
		for a[order[depth].Index()] = range m.Domain(order[depth]).All() {
			if len(solutions) < most {
				assign(depth + 1)
			}
		}
	}
	assign(0)
	slices.SortFunc(solutions, slices.Compare)
	return solutions
}

// connectedOrder lists the variables so that each shares a constraint with an
// earlier one, where it can.
func connectedOrder(m *model.Model) (order []model.Var) {
	add := func(v model.Var) {
		if !slices.Contains(order, v) {
			order = append(order, v)
		}
	}
	for x, next := 0, 0; x < m.NumVars(); x++ {
		for add(m.Var(x)); next < len(order); next++ {
			for _, c := range m.Constraints() {
				if scope := c.Scope(); slices.Contains(scope, order[next]) {
					for _, v := range scope {
						add(v)
					}
				}
			}
		}
	}
	return order
}

// RequireSame fails the test unless got, in any order, is the sorted list want.
func RequireSame(t testing.TB, got, want []model.Assignment) {
	t.Helper()
	got = slices.Clone(got)
	slices.SortFunc(got, slices.Compare)
	for i := range max(len(got), len(want)) {
		if i >= len(got) || i >= len(want) || !slices.Equal(got[i], want[i]) {
			t.Fatalf("got %d solutions, want %d; they first differ at %v and %v",
				len(got), len(want), got[min(i, len(got)):min(i+1, len(got))], want[min(i, len(want)):min(i+1, len(want))])
		}
	}
}
