package lcg

import (
	"math/rand/v2"
	"testing"
)

func TestThePastHasTheBoundsOfItsTime(t *testing.T) {
	type moment struct {
		Past
		least, most int64
	}
	for seed := range uint64(50) {
		e, random := New(t.Context()), rand.New(rand.NewPCG(seed, 0))
		x := e.NewInt(Range{-300, -100}, Range{-90, 40}, Range{60, 300})
		if seed%2 == 0 {
			e.Encode(x, true)
		}
		e.SetMin(x, -295, Given)
		e.SetMax(x, 290, Given)
		e.Decide(e.NewBool())
		var history []moment
		for !e.IsFixed(x) {
			history = append(history, moment{e.Now(), e.Min(x), e.Max(x)})
			side := [2]View{x, x.Neg()}[random.IntN(2)]
			if value := min(e.Min(side)+1+random.Int64N(12), e.Max(side)); random.IntN(3) == 0 {
				e.Remove(side, value, Given)
			} else {
				e.SetMin(side, value, Given)
			}
		}
		for i, then := range history {
			if then.Min(x) != then.least || then.Max(x) != then.most {
				t.Fatalf("seed %d, step %d: %d..%d was %d..%d", seed, i, then.Min(x), then.Max(x), then.least, then.most)
			}
		}
	}
}
