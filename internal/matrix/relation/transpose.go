package relation

import "math/bits"

// Transpose returns the relation with rows and columns swapped. The result is
// remembered, so the first call must not race with another.
func (m *Matrix) Transpose() *Matrix {
	if m.transposed == nil {
		m.transposed = m.TransposeInto(nil)
		m.transposed.transposed = m
	}
	return m.transposed
}

// TransposeInto is Transpose in the memory of spare, which may be nil. It
// remembers nothing.
func (m *Matrix) TransposeInto(spare *Matrix) *Matrix {
	t := reuse(spare, m.Columns(), m.Rows())
	for i := range int(t.stride) {
		for j := range int(m.stride) {
			height, width := min(64, m.Rows()-64*i), min(64, m.Columns()-64*j)
			var block [64]uint64
			for a := range height {
				block[a] = m.bits[(64*i+a)*int(m.stride)+j]
			}
			transposeBlock(&block, max(height, width))
			for b := range width {
				t.bits[(64*j+b)*int(t.stride)+i] = block[b]
			}
		}
	}
	return t
}

// lowHalves[k] selects the low half of each group of 2^(k+1) bits.
var lowHalves = [6]uint64{
	0x5555555555555555, 0x3333333333333333, 0x0f0f0f0f0f0f0f0f,
	0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff,
}

// transposeBlock transposes a square of the given side in place, by swapping
// the off-diagonal quarters at each scale (Hacker's Delight, section 7-3).
func transposeBlock(block *[64]uint64, side int) {
	scales := bits.Len(uint(side - 1))
	for k, mask := range lowHalves[:scales] {
		half := 1 << k
		for a := 0; a < 1<<scales; a = (a + half + 1) &^ half {
			upper, lower := &block[a&63], &block[(a+half)&63]
			swap := (*upper>>(half&63) ^ *lower) & mask
			*lower ^= swap
			*upper ^= swap << (half & 63)
		}
	}
}
