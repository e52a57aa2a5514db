package search

import (
	"testing"

	"github.com/starfold/starfold/model"
)

func TestLongLookupsAreNotTakenForSums(t *testing.T) {
	for size, want := range map[int64]bool{10: true, 1000: false} {
		m := model.New()
		word, letter := m.NewVar("word", model.Range(0, size-1)), m.NewVar("letter", model.Range(0, 6))
		spelling := model.Lookup{Of: word}
		for key := range size {
			spelling.Keys, spelling.Values = append(spelling.Keys, key), append(spelling.Values, key*key%7)
		}
		m.Add(model.Eq(spelling, letter))
		if got := isMostlyLinear(m); got != want {
			t.Errorf("with %d keys: %v", size, got)
		}
	}
}
