package search

import (
	"testing"

	"github.com/starfold/starfold/internal/lcg"
	"github.com/starfold/starfold/internal/modeltest"
	"github.com/starfold/starfold/internal/presolve"
)

// One corner is to spare. The plain objective allows whole triangles until over a dozen are.
func TestPropagationCountsFromTheBoundOfTheCores(t *testing.T) {
	const count, ceiling = 20, 41
	reduction, _ := presolve.Model(t.Context(), triangles(count), presolve.Options{KeepVariables: true})
	l, err := newLearning(modeltest.Eager(t.Context()), reduction.Model, Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	w := l.team.Lead()
	c, _ := newByCores(w).(*byCores)
	corners := func(n int) (taken []lit) {
		for _, v := range w.program.Variables[:n] {
			taken = append(taken, w.GreaterOrEqual(v, 1))
		}
		return taken
	}
	w.descent.ceiling = ceiling
	w.SetMax(w.board.objective.Limit, ceiling, lcg.Given)
	for range 10 * count {
		c.work(1 << 20)
		w.handed = nil
	}
	w.Backtrack(0)
	c.postObjective()
	if !w.Propagate() || c.bound() != 2*count {
		t.Fatalf("the bound is %d", c.bound())
	}
	if w.Refutes(corners(3), func() {}) || !w.Refutes(corners(6), func() {}) {
		t.Error("one whole triangle should fit, and two should not")
	}
	c.boost.withdraw()
	if w.Refutes(corners(6), func() {}) {
		t.Error("the boost still acts after it was withdrawn")
	}
}
