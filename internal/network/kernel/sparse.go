package kernel

import "math/bits"

// A Neighbourhood lays the conflicts of one variable out by value: a row has
// one lane for each domain word of each true neighbour.
//
// Kernel.Unsupported takes the variable's values and all domain words. Where
// lane l has values that conflict with all of them, it sets bit l of hits and
// puts those values in lost[l]. It clears the other bits of each word of hits
// that the lanes reach.
type Neighbourhood struct {
	// Rows[a*Stride+l] is the conflicts of value a in lane l. At least Lanes
	// words of any content follow the last row.
	Rows   []uint64
	Stride int
	// Words gives the domain word of each lane. It is padded with the index of
	// a word that is always zero.
	Words []int32
}

func unsupportedGo(n *Neighbourhood, values, words, lost, hits []uint64) {
	clear(hits[:(len(n.Words)+63)/64])
	last := len(values) - 1
	for values[last] == 0 {
		last--
	}
	// The greatest value goes first and then the least: between them they
	// support almost everything under an arithmetic constraint.
	greatest := n.Rows[(last*64+bits.Len64(values[last])-1)*n.Stride:]
	for first := 0; first < n.Stride; first += Lanes {
		candidates := (*[Lanes]uint64)(lost[first:])
		for l, word := range n.Words[first : first+Lanes] {
			candidates[l] = words[word] & greatest[first+l]
		}
		if keepConflicts(candidates, n.Rows[first:], n.Stride, values) {
			for l, c := range candidates {
				hits[first/64] |= (c | -c) >> 63 << ((first + l) & 63)
			}
		}
	}
}

// keepConflicts reports whether any candidate conflicts with all values.
func keepConflicts(c *[Lanes]uint64, rows []uint64, stride int, values []uint64) bool {
	c0, c1, c2, c3, c4, c5, c6, c7 := c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7]
	for i, word := range values {
		for ; word != 0; word &= word - 1 {
			r := (*[Lanes]uint64)(rows[(i*64+bits.TrailingZeros64(word))*stride:])
			c0, c1, c2, c3, c4, c5, c6, c7 = c0&r[0], c1&r[1], c2&r[2], c3&r[3], c4&r[4], c5&r[5], c6&r[6], c7&r[7]
			if c0|c1|c2|c3|c4|c5|c6|c7 == 0 {
				return false
			}
		}
	}
	*c = [Lanes]uint64{c0, c1, c2, c3, c4, c5, c6, c7}
	return true
}
