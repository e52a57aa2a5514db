package relax

import (
	"cmp"
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// A shadow is a function of one variable.
type shadow struct {
	root    view // the base of that variable
	sources []source
}

// A source is a value of the root, with the value that it gives the shadow's base.
type source struct {
	literal lit
	image   int64
}

// Shadow makes y the sum of each image times the literal for its key.
func (s *sheet) Shadow(y, x view, keys, images []int64) {
	base, scale, offset := y.Split()
	f, least := &shadow{}, s.e.Min(y)
	f.root, _, _ = x.Split()
	terms := []view{y.Neg()}
	for i, key := range keys {
		if s.e.Contains(x, key) {
			l := s.e.Equal(x, key)
			terms = append(terms, lcg.Indicator(l).Times(images[i]-least))
			f.sources = append(f.sources, source{l, (images[i] - offset) / scale})
		}
	}
	s.define(terms, -least)
	slices.SortStableFunc(f.sources, func(a, b source) int { return cmp.Compare(a.image, b.image) })
	s.shadows[base] = f
}

// definesShadow holds for a clause that speaks of a shadow and its root alone.
func (s *sheet) definesShadow(clause []lit) bool {
	return slices.ContainsFunc(clause, func(l lit) bool {
		t, _ := s.e.Test(l)
		f := s.shadows[t.Of]
		return f != nil && !slices.ContainsFunc(clause, func(other lit) bool {
			u, exists := s.e.Test(other)
			return !s.e.IsFalse(other) && (!exists || u.Of != t.Of && u.Of != f.root)
		})
	})
}

// tieToSources makes each test of a variable the sum of the sources that pass it. Both are in order of value.
func (s *sheet) tieToSources(sources []source, tests []test) {
	below, next := lcg.Constant(0), 0
	for _, t := range tests {
		terms := []view{t.column.Neg()}
		if t.IsEquality {
			i, _ := slices.BinarySearchFunc(sources, t.Value, func(a source, image int64) int { return cmp.Compare(a.image, image) })
			for ; i < len(sources) && sources[i].image == t.Value; i++ {
				terms = append(terms, lcg.Indicator(sources[i].literal))
			}
		} else {
			for terms, below = append(terms, below), t.column; next < len(sources) && sources[next].image <= t.Value; next++ {
				terms = append(terms, lcg.Indicator(sources[next].literal))
			}
		}
		s.define(terms, 0)
	}
}
