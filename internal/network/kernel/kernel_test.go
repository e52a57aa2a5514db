package kernel

import (
	"math/bits"
	"slices"
	"testing"
	"unsafe"

	"github.com/starfold/starfold/internal/modeltest"
)

func TestGeneratorKnowsTheLayout(t *testing.T) {
	if bits.UintSize != 64 {
		t.Skip("the assembly is for 64-bit processors")
	}
	var s DenseState
	var d DenseNetwork
	var n Neighbourhood
	got := []uintptr{
		unsafe.Offsetof(s.Domains), unsafe.Offsetof(s.Sizes), unsafe.Offsetof(s.Fixed),
		unsafe.Offsetof(d.Rows), unsafe.Offsetof(d.Stride), unsafe.Offsetof(d.Start), unsafe.Offsetof(d.Reach),
		unsafe.Offsetof(n.Rows), unsafe.Offsetof(n.Stride), unsafe.Offsetof(n.Words),
	}
	if want := []uintptr{0, 512, 768, 0, 24, 32, 288, 0, 24, 32}; !slices.Equal(got, want) {
		t.Fatalf("offsets are %v, but generate/main.go has %v", got, want)
	}
}

// randomWord has each bit set with chance 1/2^halvings.
func randomWord(r modeltest.Random, halvings int) uint64 {
	word := ^uint64(0)
	for range halvings {
		word &= r.Uint64()
	}
	return word
}

func TestFixpointIsTheSameInEveryKernel(t *testing.T) {
	outcomes := map[bool]int{}
	modeltest.Seeds(t, 300, func(t *testing.T, r modeltest.Random) {
		n := DenseNetwork{Stride: Lanes * r.Between(1, 8)}
		var start DenseState
		sparsity, width := r.Between(2, 8), r.Between(2, 4)
		for x := range n.Stride {
			n.Start[x], n.Reach[x] = uint32(len(n.Rows)), uint8(modeltest.Pick(r, 1, 3, 6, 64, 64))
			start.Domains[x] = randomWord(r, width) | 1<<r.IntN(64)
			for i := range 64 * n.Stride {
				if n.Rows = append(n.Rows, ^uint64(0)); i%n.Stride != x && (x+i%n.Stride)%sparsity == 0 {
					n.Rows[len(n.Rows)-1] = ^randomWord(r, 1)
				}
			}
		}
		pending := ^uint64(0) >> (64 - n.Stride)
		want := start
		wantWiped, wantBatch := Portable.Fixpoint(&want, &n, pending)
		outcomes[wantWiped == 0]++
		for _, k := range Available() {
			got := start
			wiped, batch := k.Fixpoint(&got, &n, pending)
			if wiped != wantWiped || batch != wantBatch || got.Domains != want.Domains ||
				wiped == 0 && (got.Sizes != want.Sizes || got.Fixed != want.Fixed) {
				t.Fatalf("%s differs from Go", k.Name)
			}
		}
	})
	if min(outcomes[true], outcomes[false]) < 30 {
		t.Errorf("too one-sided to show much: %v", outcomes)
	}
}

func TestUnsupported(t *testing.T) {
	modeltest.Seeds(t, 200, func(t *testing.T, r modeltest.Random) {
		values, words := make([]uint64, r.Between(1, 3)), make([]uint64, 40)
		for range r.Between(1, 6) {
			values[r.IntN(len(values))] |= 1 << r.IntN(64)
		}
		for i := range words[1:] {
			words[i+1] = r.Uint64()
		}
		n := Neighbourhood{Stride: r.Between(1, 140)}
		n.Words, n.Rows = make([]int32, Pad(n.Stride)), make([]uint64, 64*len(values)*n.Stride+Lanes)
		for i := range n.Rows {
			n.Rows[i] = r.Uint64()
		}
		want := make([]uint64, len(n.Words))
		for lane := range n.Stride {
			n.Words[lane] = r.Int32N(40)
			want[lane] = words[n.Words[lane]]
			for a := range 64 * len(values) {
				if values[a/64]>>(a%64)&1 != 0 {
					want[lane] &= n.Rows[a*n.Stride+lane]
				}
			}
		}
		for _, k := range Available() {
			lost, hits := slices.Repeat([]uint64{7}, len(want)), slices.Repeat([]uint64{^uint64(0)}, (len(want)+63)/64)
			k.Unsupported(&n, values, words, lost, hits)
			for lane := range 64 * len(hits) {
				isHit, wantHit := hits[lane/64]>>(lane%64)&1 != 0, lane < len(want) && want[lane] != 0
				if isHit != wantHit || isHit && lost[lane] != want[lane] {
					t.Fatalf("%s is wrong in lane %d", k.Name, lane)
				}
			}
		}
	})
}

func TestBest(t *testing.T) {
	modeltest.Seeds(t, 500, func(t *testing.T, r modeltest.Random) {
		n := 2 * Lanes * r.Between(1, 5)
		weights, sizes, want := make([]int32, n), make([]int32, n), -1
		mostWeight, mostSize := r.Int32N(20)+1, r.Int32N(8)+1
		for i := range n {
			weights[i], sizes[i] = r.Int32N(mostWeight), r.Int32N(mostSize)
			if sizes[i] > 1 && (want < 0 || weights[i]*sizes[want] > weights[want]*sizes[i]) {
				want = i
			}
		}
		for _, k := range Available() {
			if got := k.Best(weights, sizes); got != want {
				t.Fatalf("%s picks %d, want %d", k.Name, got, want)
			}
		}
	})
}
