// Package kernel holds the inner loops of search on binary networks, each in
// pure Go, AVX2 and AVX-512. All three give exactly the same results, so a
// search takes the same path on every processor.
//
// The assembly is written by the module in ./generate.
package kernel

//go:generate go -C generate run . -out ../kernel_amd64.s -stubs ../stubs_amd64.go -pkg kernel

// Lanes is the number of words that the loops handle at once. Lists of words
// are padded to a multiple of it.
const Lanes = 8

// Pad rounds n up to a multiple of [Lanes].
func Pad(n int) int { return (n + Lanes - 1) / Lanes * Lanes }

// A Kernel is one implementation of the loops.
type Kernel struct {
	Name string

	// Fixpoint propagates a dense network, starting from the variables in the
	// bit set pending. If some domains are wiped out it returns them, with the
	// batch of variables that did it; s.Domains then holds the domains from
	// just before that batch.
	Fixpoint func(s *DenseState, n *DenseNetwork, pending uint64) (wiped, batch uint64)

	// Unsupported finds the values that conflict with every value left to one
	// variable. See [Neighbourhood].
	Unsupported func(n *Neighbourhood, values, words, lost, hits []uint64)

	// Best returns the first index with the greatest weight/size among those
	// with a size above 1, or -1. Its slices are padded to twice [Lanes].
	Best func(weights, sizes []int32) int
}

// Portable is the kernel in pure Go.
var Portable = Kernel{
	Name: "go",
	Fixpoint: func(s *DenseState, n *DenseNetwork, pending uint64) (wiped, batch uint64) {
		return fixpoint(s, n, pending, narrowGo)
	},
	Unsupported: unsupportedGo,
	Best:        bestGo,
}

// Available lists the kernels that this processor can run, the fastest first.
func Available() []Kernel { return append(vectorKernels(), Portable) }

func bestGo(weights, sizes []int32) int {
	best, bestScore := -1, float32(-1)
	for i, size := range sizes {
		if size > 1 {
			if score := float32(weights[i]) / float32(size); score > bestScore {
				best, bestScore = i, score
			}
		}
	}
	return best
}
