package simplex

import (
	"math"
	"slices"
)

const (
	// negligible is the size under which a solve takes a result for zero. More
	// keeps vectors sparser; less keeps them more exact.
	negligible = 1e-14
	// cancelled stands for a zero at an index that a vector already lists.
	cancelled = 1e-100
	// firstCapacity is the room that a new list gets. More saves allocations
	// while the factors settle, and costs memory for each row.
	firstCapacity = 8
)

// A term is one nonzero of a sparse row or column.
type term struct {
	index int32
	value float64
}

// without removes the term at an index. It does not keep the order.
func without(terms []term, index int32) []term {
	for k := range terms {
		if terms[k].index == index {
			last := len(terms) - 1
			terms[k] = terms[last]
			return terms[:last]
		}
	}
	return terms
}

// A vector is a dense array that lists where it is not zero.
type vector struct {
	values  []float64
	support []int32
}

func (v *vector) clear() {
	for _, i := range v.support {
		v.values[i] = 0
	}
	v.support = v.support[:0]
}

// reset makes v the zero vector of a size.
func (v *vector) reset(size int) {
	v.values = zeroed(v.values, size)
	v.support = v.support[:0]
}

func (v *vector) add(i int32, amount float64) {
	old := v.values[i]
	if old == 0 {
		v.support = append(v.support, i)
	}
	sum := old + amount
	if sum == 0 {
		sum = cancelled
	}
	v.values[i] = sum
}

func (v *vector) addMultiple(terms []term, multiple float64) {
	for _, t := range terms {
		v.add(t.index, multiple*t.value)
	}
}

func (v *vector) dot(terms []term) float64 {
	values, sum := v.values, 0.0
	for _, t := range terms {
		sum += t.value * values[t.index]
	}
	return sum
}

func (v *vector) copyFrom(other *vector) {
	v.clear()
	v.support = append(v.support, other.support...)
	for _, i := range other.support {
		v.values[i] = other.values[i]
	}
}

// appendTo appends the nonzeros of v to terms.
func (v *vector) appendTo(terms []term) []term {
	for _, i := range v.support {
		if math.Abs(v.values[i]) > negligible {
			terms = append(terms, term{i, v.values[i]})
		}
	}
	return terms
}

func (v *vector) squaredNorm() float64 {
	sum := 0.0
	for _, i := range v.support {
		sum += v.values[i] * v.values[i]
	}
	return sum
}

// zeroed returns size zeros, in the memory of s if they fit.
func zeroed[T any](s []T, size int) []T {
	return append(s[:0], make([]T, size)...)
}

// emptied returns size empty lists that reuse the memory of the old ones.
func emptied[T any](lists [][]T, size int) [][]T {
	lists = lists[:cap(lists)]
	if len(lists) < size {
		lists = append(lists, make([][]T, size-len(lists))...)
	}
	lists = lists[:size]
	trim(lists)
	var block []T
	for i := range lists {
		if lists[i] == nil {
			if len(block) == 0 {
				block = make([]T, firstCapacity*(size-i))
			}
			lists[i], block = block[:0:firstCapacity], block[firstCapacity:]
		}
		lists[i] = lists[i][:0]
	}
	return lists
}

// trim gives memory back if most of it is unused. Any list can be long in one basis, so over a
// long run each would come to keep room for that.
func trim[T any](lists [][]T) {
	const mostWaste = 4
	room, needed := 0, 0
	for _, list := range lists {
		room, needed = room+cap(list), needed+len(list)+firstCapacity
	}
	if room <= mostWaste*needed {
		return
	}
	for i, list := range lists {
		if enough := 2 * (len(list) + firstCapacity); cap(list) > enough {
			lists[i] = append(make([]T, 0, enough), list...)
		}
	}
}

// pushed is append, but doubles the capacity. Append grows long slices by a
// quarter, and that copying would be most of the time to load a large problem.
func pushed[T any](s []T, element T) []T {
	if len(s) == cap(s) {
		s = slices.Grow(s, len(s)+1)
	}
	return append(s, element)
}
