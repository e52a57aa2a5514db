package relax

import (
	"slices"

	"github.com/starfold/starfold/internal/lcg"
)

// Where each term of a row has a product with one factor, the row times that factor is a row on those
// products (reformulation-linearisation: Sherali and Adams). So if each of m copies of a pattern
// has room for 40, all of them have room for 40·m, which the bounds of single products do not show.
type products struct {
	factors map[view][]view // of each base
	of      map[[2]view]product
}

// A product is that of a view of some base, and a factor.
type product struct{ term, result view }

// Product keeps it until the rows are known.
func (s *sheet) Product(x, y, z view) {
	if s.e.IsFixed(x) || s.e.IsFixed(y) {
		return
	}
	s.products.add(x, y, z)
	s.products.add(y, x, z)
}

func newProducts() products { return products{map[view][]view{}, map[[2]view]product{}} }

func (p products) add(term, factor, result view) {
	base := term.Base()
	if _, isKnown := p.of[[2]view{base, factor}]; !isKnown {
		p.of[[2]view{base, factor}], p.factors[base] = product{term, result}, append(p.factors[base], factor)
	}
}

func (s *sheet) multiplyRows() {
	if len(s.products.of) == 0 {
		return
	}
	factorsOf := func(column int32) []view { return s.products.factors[s.columns[column]] }
	for _, r := range s.rows {
		rarest := slices.MinFunc(r.Columns, func(a, b int32) int { return len(factorsOf(a)) - len(factorsOf(b)) })
		for _, factor := range factorsOf(rarest) {
			if s.isFull() {
				break
			}
			s.multiply(r, factor)
		}
	}
	s.products = newProducts()
}

// multiply does nothing if a product is missing, or the result would be too large.
func (s *sheet) multiply(r *row, factor view) {
	var multiples []product
	shift, size, reach := int64(0), r.size, sizeOf(s.e, factor)
	for i, column := range r.Columns {
		p, exists := s.products.of[[2]view{s.columns[column], factor}]
		_, step, offset := p.term.Split()
		if !exists || r.Coefficients[i]%step != 0 {
			return
		}
		weight := r.Coefficients[i] / step
		if size += magnitude(weight) * (sizeOf(s.e, p.term) + sizeOf(s.e, p.result)); size*reach > largestRow {
			return
		}
		multiples, shift = append(multiples, product{p.term.Times(weight), p.result.Times(weight)}), shift+weight*offset
	}
	// A new row may have the same columns, and then changes these.
	least, limit := r.least, r.Limit
	if limit != noLimit {
		s.multiplySide(multiples, 1, limit+shift, factor, least == limit)
	}
	if least != noLeast {
		s.multiplySide(multiples, -1, least+shift, factor, least == limit)
	}
}

// multiplySide multiplies sign·(Σ terms − limit) ≤ 0 by the distance of the factor from each of its
// bounds. An equation holds for a factor of any sign.
func (s *sheet) multiplySide(multiples []product, sign, limit int64, factor view, isEquation bool) {
	for _, direction := range [2]int64{1, -1} {
		f, least := factor.Times(direction), int64(0)
		if !isEquation {
			least = s.e.Min(f)
		}
		terms := []view{f.Times(-sign * limit)}
		for _, m := range multiples {
			terms = append(terms, m.result.Times(sign*direction), m.term.Times(-sign*least))
		}
		s.AtMost(lcg.True, terms, -sign*limit*least)
	}
}
