package relation

import (
	"encoding/binary"
	"iter"
	"math/bits"
)

// A Set holds small non-negative integers as bits. Sets that meet in one
// operation have the same length.
type Set []uint64

// Words returns the length of a Set for the integers below n.
func Words(n int) int { return (n + 63) / 64 }

// NewSet returns an empty set with room for the integers below n.
func NewSet(n int) Set { return make(Set, Words(n)) }

// FullSet returns the integers below n.
func FullSet(n int) Set {
	s := NewSet(n)
	s.Fill(n)
	return s
}

// Fill makes s the integers below n, for which it must have just the room.
func (s Set) Fill(n int) {
	for i := range s {
		s[i] = ^uint64(0)
	}
	if n%64 != 0 {
		s[len(s)-1] = 1<<(n%64) - 1
	}
}

// Has reports whether i is in s.
func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add puts i into s.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of s.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// Len returns the number of members.
func (s Set) Len() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// First returns the least member, or -1 if there is none.
func (s Set) First() int {
	for i, word := range s {
		if word != 0 {
			return i<<6 + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// All ranges over the members in increasing order. The loop may remove the
// member that it is looking at.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// FirstCommon returns the least member of both sets, or -1 if there is none.
func (s Set) FirstCommon(other Set) int {
	for i, word := range s {
		if common := word & other[i]; common != 0 {
			return i<<6 + bits.TrailingZeros64(common)
		}
	}
	return -1
}

// CountCommon returns the number of members of both sets.
func (s Set) CountCommon(other Set) int {
	n := 0
	for i, word := range s {
		n += bits.OnesCount64(word & other[i])
	}
	return n
}

// Covers reports whether s has every member of other.
func (s Set) Covers(other Set) bool {
	for i, word := range other {
		if word&^s[i] != 0 {
			return false
		}
	}
	return true
}

// Keep removes the members that are not in other, and reports whether there
// were any.
func (s Set) Keep(other Set) (changed bool) {
	var removed uint64
	for i, word := range other {
		removed |= s[i] &^ word
		s[i] &= word
	}
	return removed != 0
}

// AddAll puts the members of other into s.
func (s Set) AddAll(other Set) {
	for i, word := range other {
		s[i] |= word
	}
}

// Key returns a string that is equal for equal sets.
func (s Set) Key() string {
	key := make([]byte, 0, 8*len(s))
	for _, word := range s {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return string(key)
}
