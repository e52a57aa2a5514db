package search

import "testing"

func TestMomentumFadesOnceTheBoundStalls(t *testing.T) {
	var m momentum
	m.note(-50)
	m.note(40)
	m.spend(100)
	if got := m.towards(50); got != 0.9 {
		t.Errorf("after closing nine tenths of the gap: %v", got)
	}
	m.note(40)
	m.spend(800)
	if got := m.towards(50); got != 0.5 {
		t.Errorf("after nine times the work: %v", got)
	}
}
