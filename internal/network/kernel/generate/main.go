// Command generate writes the assembly of package kernel. Each function here
// has a twin in Go there, which defines what it computes.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	lanes       = 8
	denseLimit  = 64
	vectorBytes = 8 * lanes
)

// The offsets of struct fields. Package kernel has a test that they are right.
const (
	stateDomains = 0
	stateSizes   = 8 * denseLimit
	stateFixed   = stateSizes + 4*denseLimit

	rowsField          = 0
	strideField        = 24
	networkStart       = 32
	networkReach       = networkStart + 4*denseLimit
	neighbourhoodWords = 32
)

func main() {
	Package(".")
	ConstraintExpr("!purego")
	fixpointAVX512()
	narrowAVX2()
	unsupported("unsupportedAVX512", &candidates512{})
	unsupported("unsupportedAVX2", &candidates256{})
	bestAVX512()
	bestAVX2()
	Generate()
}

// Stand-ins for the structs of package kernel, so that signatures can name
// them without loading a package whose assembly may be missing.
type (
	DenseState    struct{}
	DenseNetwork  struct{}
	Neighbourhood struct{}
)

func function(name, signature string) {
	TEXT(name, NOSPLIT, signature)
	Pragma("noescape")
}

func at(base reg.Register, offset int) Mem { return Mem{Base: base, Disp: offset} }

func indexed(base, index reg.Register, scale uint8, offset int) Mem {
	return Mem{Base: base, Index: index, Scale: scale, Disp: offset}
}

func load(from Op) reg.GPVirtual {
	r := GP64()
	MOVQ(from, r)
	return r
}

func zero() reg.GPVirtual {
	r := GP64()
	XORQ(r, r)
	return r
}

func maskBits(k reg.Register) reg.GPVirtual {
	r := GP64()
	KMOVQ(k, r)
	return r
}
