package lcg

import (
	"slices"
	"testing"
)

func TestATrialLeavesNoTrace(t *testing.T) {
	e := New(t.Context())
	a, b, c := e.NewBool(), e.NewBool(), e.NewBool()
	e.AddClause(a.Not(), b)
	e.AddClause(c.Not(), a)
	e.AddClause(c.Not(), b.Not())
	var implied []Lit
	first := len(e.Trail())
	note, signs := func() { implied = append(implied, e.Trail()[first:]...) }, slices.Clone(e.phases)
	if e.Refutes([]Lit{b, a}, note) || !e.Refutes([]Lit{c}, note) || !e.Refutes([]Lit{a, b.Not()}, note) || !slices.Equal(implied, []Lit{b, c.Not(), a}) {
		t.Errorf("the trials implied %v", implied)
	}
	if e.Level() != 0 || e.Failures() != 0 || !slices.Equal(e.phases, signs) {
		t.Errorf("the level is %d, and the signs went from %v to %v", e.Level(), signs, e.phases)
	}
}
