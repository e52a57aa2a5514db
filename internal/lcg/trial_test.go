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
	note, signs := func(l Lit) { implied = append(implied, l) }, slices.Clone(e.phases)
	if e.Fails(a, note) || !e.Fails(c, note) || !slices.Equal(implied, []Lit{a, b, c.Not()}) {
		t.Errorf("the trials implied %v", implied)
	}
	if e.Level() != 0 || !slices.Equal(e.phases, signs) {
		t.Errorf("the level is %d, and the signs went from %v to %v", e.Level(), signs, e.phases)
	}
}
