package kernel

import "math/bits"

// DenseLimit bounds both the variables of a dense network and their values.
const DenseLimit = 64

// A DenseNetwork lays supports out by (variable, value): a row has one word
// for every variable, with the values that it may take alongside. Narrowing
// all neighbours of x is then an OR of rows and an AND.
type DenseNetwork struct {
	// Rows[Start[x]+a*Stride+y] is the supports of x=a in y. It is all ones
	// where there is no constraint.
	Rows   []uint64
	Stride int // the number of variables, padded
	Start  [DenseLimit]uint32
	// Reach[x] is the greatest domain size at which x is propagated.
	Reach [DenseLimit]uint8
}

// A DenseState is the domains of a dense network. Padding has one value.
type DenseState struct {
	Domains [DenseLimit]uint64
	// A successful Fixpoint leaves the domains' sizes in Sizes, and the
	// variables with one value in Fixed.
	Sizes [DenseLimit]int32
	Fixed uint64
	_     [Lanes - 1]uint64 // up to a whole cache line

	next [DenseLimit]uint64 // scratch
}

// sizeClasses order propagation: small domains prune most and cost least. All
// pending variables of the lowest class go in one batch, so that the processor
// can overlap their loads. The generator has the same list.
var sizeClasses = [...]int32{1, 2, 3, 4, DenseLimit}

// narrowFunc sets next to the domains that the batch leaves, and returns the
// variables that lost values.
type narrowFunc func(next, domains *[DenseLimit]uint64, n *DenseNetwork, batch uint64) (changed uint64)

// fixpoint defines Kernel.Fixpoint.
func fixpoint(s *DenseState, n *DenseNetwork, pending uint64, narrow narrowFunc) (wiped, batch uint64) {
	var waiting [len(sizeClasses) + 1]uint64 // the last is for those out of reach
	next := &s.next
	for changed := pending; ; {
		for ; changed != 0; changed &= changed - 1 {
			x := bits.TrailingZeros64(changed) & 63
			size := bits.OnesCount64(s.Domains[x])
			s.Sizes[x] = int32(size)
			class := classOfSize[size]
			if size > int(n.Reach[x]) {
				class = uint8(len(sizeClasses))
			}
			waiting[class] |= 1 << x
			s.Fixed |= uint64(size-2) >> 63 << x
		}
		class := 0
		for class < len(sizeClasses) && waiting[class] == 0 {
			class++
		}
		if class == len(sizeClasses) {
			return 0, 0
		}
		batch = waiting[class]
		changed = narrow(next, &s.Domains, n, batch)
		for rest := changed; rest != 0; rest &= rest - 1 {
			if x := bits.TrailingZeros64(rest) & 63; next[x] == 0 {
				wiped |= 1 << x
			}
		}
		if wiped != 0 {
			return wiped, batch
		}
		copy(s.Domains[:n.Stride], next[:n.Stride])
		for class := range waiting {
			waiting[class] &^= batch | changed
		}
	}
}

var classOfSize = func() (classes [DenseLimit + 1]uint8) {
	for size := range classes {
		for sizeClasses[classes[size]] < int32(size) {
			classes[size]++
		}
	}
	return classes
}()

func narrowGo(next, domains *[DenseLimit]uint64, n *DenseNetwork, batch uint64) (changed uint64) {
	copy(next[:n.Stride], domains[:n.Stride])
	for ; batch != 0; batch &= batch - 1 {
		x := bits.TrailingZeros64(batch) & 63
		for lane := 0; lane < n.Stride; lane += Lanes {
			rows := n.Rows[int(n.Start[x])+lane:]
			var u0, u1, u2, u3, u4, u5, u6, u7 uint64
			for values := domains[x]; values != 0; values &= values - 1 {
				r := (*[Lanes]uint64)(rows[bits.TrailingZeros64(values)*n.Stride:])
				u0, u1, u2, u3, u4, u5, u6, u7 = u0|r[0], u1|r[1], u2|r[2], u3|r[3], u4|r[4], u5|r[5], u6|r[6], u7|r[7]
			}
			d := (*[Lanes]uint64)(next[lane:])
			d[0], d[1], d[2], d[3], d[4], d[5], d[6], d[7] = d[0]&u0, d[1]&u1, d[2]&u2, d[3]&u3, d[4]&u4, d[5]&u5, d[6]&u6, d[7]&u7
		}
	}
	for y, domain := range domains[:n.Stride] {
		lost := domain ^ next[y]
		changed |= (lost | -lost) >> 63 << (y & 63)
	}
	return changed
}
