package propagator

import "github.com/starfold/starfold/internal/lcg"

// fixings is the advisor of a propagator that only acts on terms as they are fixed.
type fixings struct{ fixed []int32 }

func (f *fixings) watch(h lcg.Handle, e *lcg.Engine, terms []view) {
	for i, term := range terms {
		if h.WatchFixed(term, int32(i)); e.IsFixed(term) {
			f.fixed = append(f.fixed, int32(i))
		}
	}
}

func (f *fixings) Advise(_ *lcg.Engine, i int32) bool {
	f.fixed = append(f.fixed, i)
	return true
}

// drain returns those since the last run. Backtracking may have reopened some.
func (f *fixings) drain() []int32 {
	fixed := f.fixed
	f.fixed = f.fixed[:0]
	return fixed
}
