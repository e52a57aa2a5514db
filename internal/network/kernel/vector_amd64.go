//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

func vectorKernels() []Kernel {
	var kernels []Kernel
	x := &cpu.X86
	if !x.HasAVX2 || !x.HasBMI1 || !x.HasBMI2 {
		return nil
	}
	if x.HasAVX512F && x.HasAVX512BW && x.HasAVX512DQ && x.HasAVX512VL && x.HasAVX512VBMI && x.HasAVX512VPOPCNTDQ {
		kernels = append(kernels, Kernel{Name: "avx512", Fixpoint: fixpointAVX512, Unsupported: unsupportedAVX512, Best: bestAVX512})
	}
	return append(kernels, Kernel{
		Name: "avx2",
		Fixpoint: func(s *DenseState, n *DenseNetwork, pending uint64) (wiped, batch uint64) {
			return fixpoint(s, n, pending, narrowAVX2)
		},
		Unsupported: unsupportedAVX2,
		Best:        bestAVX2,
	})
}
