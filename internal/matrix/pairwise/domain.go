package pairwise

import (
	"encoding/binary"
	"slices"

	"github.com/starfold/starfold/internal/matrix/relation"
	"github.com/starfold/starfold/model"
)

// A Domain numbers a set of values from zero, in increasing order. It keeps
// intervals, so that a huge domain outside every constraint costs nothing.
type Domain struct {
	Set    model.Domain
	size   uint64
	starts []int64  // the least value of each interval
	before []uint64 // the number of values below each interval, then the size
}

// NewDomain numbers the values of set.
func NewDomain(set model.Domain) *Domain {
	d := &Domain{Set: set, before: []uint64{0}}
	for r := range set.Intervals() {
		d.size += uint64(r.Max-r.Min) + 1
		d.starts = append(d.starts, r.Min)
		d.before = append(d.before, d.size)
	}
	return d
}

// Len returns the number of values of a domain that a matrix can index.
func (d *Domain) Len() int { return int(d.size) }

// Size returns the number of values of any domain.
func (d *Domain) Size() uint64 { return d.size }

// Value returns the value with the given number.
func (d *Domain) Value(number uint64) int64 {
	i, found := slices.BinarySearch(d.before, number)
	if !found {
		i--
	}
	return d.starts[i] + int64(number-d.before[i])
}

// Number returns the number of value, or -1 if it is not in the domain.
func (d *Domain) Number(value int64) int {
	i, found := slices.BinarySearch(d.starts, value)
	if !found {
		i--
	}
	if i < 0 || uint64(value-d.starts[i]) >= d.before[i+1]-d.before[i] {
		return -1
	}
	return int(d.before[i]) + int(value-d.starts[i])
}

// Subset returns the domain of the values with the given numbers.
func (d *Domain) Subset(numbers relation.Set) *Domain {
	if numbers.Len() == d.Len() {
		return d
	}
	var values []int64
	for a := range numbers.All() {
		values = append(values, d.Value(uint64(a)))
	}
	return NewDomain(model.Values(values...))
}

// intern gives equal sets the same Domain, so that a pointer identifies one.
func intern(sets []model.Domain) []*Domain {
	domains := make([]*Domain, len(sets))
	known := map[string]*Domain{}
	var key []byte
	for x, set := range sets {
		if x > 0 && set.Equal(sets[x-1]) {
			domains[x] = domains[x-1]
			continue
		}
		key = key[:0]
		for r := range set.Intervals() {
			key = binary.AppendVarint(binary.AppendVarint(key, r.Min), r.Max)
		}
		if domains[x] = known[string(key)]; domains[x] == nil {
			domains[x] = NewDomain(set)
			known[string(key)] = domains[x]
		}
	}
	return domains
}
