package main

import (
	"fmt"
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

var sizeClasses = []int{1, 2, 3, 4, denseLimit}

// Truth tables for VPTERNLOG, whose operands are (c, b, a) with a written.
const (
	orOfThree  = 0xfe
	aAndBOrC   = 0xe0 // a & (b | c)
	lessOrSame = 2    // a predicate of VPCMP
	notSame    = 4
)

// denseFixpoint keeps all domains in registers, so there is one copy of the
// loop for each number of them.
type denseFixpoint struct {
	state, network, rows, pending, batch reg.Register
	reach, transpose                     reg.Register
	limits                               []reg.Register // each size class, in every byte

	domains []reg.Register
}

func fixpointAVX512() {
	transpose := GLOBL("transposeBytes", RODATA|NOPTR)
	for word := range lanes {
		var sources uint64
		for lane := range lanes {
			sources |= uint64(lane*lanes+word) << (8 * lane)
		}
		DATA(8*word, U64(sources))
	}
	function("fixpointAVX512", "func(s *DenseState, n *DenseNetwork, pending uint64) (wiped, batch uint64)")
	f := denseFixpoint{
		state: Load(Param("s"), GP64()), network: Load(Param("n"), GP64()), pending: Load(Param("pending"), GP64()),
		batch: GP64(), reach: ZMM(), transpose: ZMM(),
	}
	f.rows = load(at(f.network, rowsField))
	VMOVDQU64(at(f.network, networkReach), f.reach)
	VMOVDQU64(transpose, f.transpose)
	for _, size := range sizeClasses[:len(sizeClasses)-1] {
		limit := ZMM()
		VPBROADCASTB(load(U32(size)).As32(), limit)
		f.limits = append(f.limits, limit)
	}
	stride := load(at(f.network, strideField))
	for vectors := 1; vectors < lanes; vectors++ {
		CMPQ(stride, U8(vectors*lanes))
		JE(LabelRef(fmt.Sprint("vectors", vectors)))
	}
	for vectors := lanes; vectors > 0; vectors-- {
		f.loop(vectors)
	}
}

func (f *denseFixpoint) loop(vectors int) {
	prefix := fmt.Sprint("vectors", vectors)
	Label(prefix)
	f.domains = nil
	for v := range vectors {
		f.domains = append(f.domains, ZMM())
		VMOVDQU64(at(f.state, stateDomains+v*vectorBytes), f.domains[v])
	}
	sizes := f.sizes()

	Label(prefix + "_choose")
	ANDQ(atMost(sizes, f.reach), f.pending)
	JZ(LabelRef(prefix + "_done"))
	for class, limit := range f.limits {
		MOVQ(atMost(sizes, limit), f.batch)
		ANDQ(f.pending, f.batch)
		JNZ(LabelRef(fmt.Sprint(prefix, "_class", class)))
	}
	MOVQ(f.pending, f.batch)
	for class, size := range slices.Backward(sizeClasses) {
		f.narrow(fmt.Sprint(prefix, "_class", class), size)
		if class > 0 {
			JMP(LabelRef(prefix + "_narrowed"))
		}
	}

	Label(prefix + "_narrowed")
	narrowed, k := f.sizes(), K()
	VPTESTNMB(narrowed, narrowed, k)
	wiped := maskBits(k)
	if vectors < lanes {
		BZHIQ(load(U32(vectors*lanes)), wiped, wiped)
	} else {
		TESTQ(wiped, wiped)
	}
	JNZ(LabelRef(prefix + "_return"))
	for v, domain := range f.domains {
		VMOVDQU64(domain, at(f.state, stateDomains+v*vectorBytes))
	}
	VPCMPUB(U8(notSame), narrowed, sizes, k)
	XORQ(f.batch, f.pending)
	ORQ(maskBits(k), f.pending)
	VMOVDQA64(narrowed, sizes)
	JMP(LabelRef(prefix + "_choose"))

	Label(prefix + "_done")
	f.storeSizes(sizes)
	XORQ(wiped, wiped)
	XORQ(f.batch, f.batch)
	Label(prefix + "_return")
	Store(wiped, Return("wiped"))
	Store(f.batch, Return("batch"))
	VZEROUPPER()
	RET()
}

func atMost(sizes, limits reg.Register) reg.Register {
	k := K()
	VPCMPUB(U8(lessOrSame), limits, sizes, k)
	return maskBits(k)
}

// sizes packs the size of every domain into one register, a byte each.
func (f *denseFixpoint) sizes() reg.Register {
	var counts []reg.Register
	for v, domain := range f.domains {
		count := ZMM()
		VPOPCNTQ(domain, count)
		if v > 0 {
			VPSLLQ(U8(8*v), count, count)
		}
		counts = append(counts, count)
	}
	for len(counts) > 2 {
		VPTERNLOGQ(U8(orOfThree), counts[2], counts[1], counts[0])
		counts = append(counts[3:], counts[0])
	}
	if len(counts) == 2 {
		VPORQ(counts[1], counts[0], counts[0])
	}
	VPERMB(counts[0], f.transpose, counts[0])
	return counts[0]
}

func (f *denseFixpoint) storeSizes(sizes reg.Register) {
	for quarter := range (len(f.domains) + 1) / 2 {
		bytes, wide := XMM(), ZMM()
		VEXTRACTI32X4(U8(quarter), sizes, bytes)
		VPMOVZXBD(bytes, wide)
		VMOVDQU64(wide, at(f.state, stateSizes+quarter*vectorBytes))
	}
	k := K()
	VPCMPEQB(f.limits[0], sizes, k)
	KMOVQ(k, at(f.state, stateFixed))
}

// narrow applies each variable of the batch, all of at most the given size.
func (f *denseFixpoint) narrow(label string, size int) {
	Label(label)
	rest := load(f.batch)
	Label(label + "_variable")
	x, start := GP64(), GP64()
	TZCNTQ(rest, x)
	values := load(indexed(f.state, x, 8, stateDomains))
	MOVL(indexed(f.network, x, 4, networkStart), start.As32())
	LEAQ(indexed(f.rows, start, 8, 0), start)
	nextRow := func() reg.Register {
		row := GP64()
		TZCNTQ(values, row)
		IMUL3Q(U32(len(f.domains)*vectorBytes), row, row)
		ADDQ(start, row)
		BLSRQ(values, values)
		return row
	}
	if size == denseLimit {
		f.narrowByMany(label, nextRow)
	} else {
		var rows []reg.Register
		for range size {
			rows = append(rows, nextRow())
		}
		f.narrowByFew(rows)
	}
	BLSRQ(rest, rest)
	JNZ(LabelRef(label + "_variable"))
}

func (f *denseFixpoint) narrowByFew(rows []reg.Register) {
	for v, domain := range f.domains {
		if len(rows) == 1 {
			VPANDQ(at(rows[0], v*vectorBytes), domain, domain)
			continue
		}
		union := ZMM()
		VMOVDQU64(at(rows[0], v*vectorBytes), union)
		for _, row := range rows[2:] {
			VPORQ(at(row, v*vectorBytes), union, union)
		}
		VPTERNLOGQ(U8(aAndBOrC), at(rows[1], v*vectorBytes), union, domain)
	}
}

// narrowByMany relies on nextRow setting the zero flag at the last value.
func (f *denseFixpoint) narrowByMany(label string, nextRow func() reg.Register) {
	unions, row := make([]reg.Register, len(f.domains)), nextRow()
	for v := range unions {
		unions[v] = ZMM()
		VMOVDQU64(at(row, v*vectorBytes), unions[v])
	}
	Label(label + "_value")
	row = nextRow()
	for v, union := range unions {
		VPORQ(at(row, v*vectorBytes), union, union)
	}
	JNZ(LabelRef(label + "_value"))
	for v, domain := range f.domains {
		VPANDQ(unions[v], domain, domain)
	}
}

// narrowAVX2 has too few registers for the domains, and keeps them in memory.
func narrowAVX2() {
	function("narrowAVX2", "func(next, domains *[64]uint64, n *DenseNetwork, batch uint64) (changed uint64)")
	next, domains := Load(Param("next"), GP64()), Load(Param("domains"), GP64())
	network, batch := Load(Param("n"), GP64()), Load(Param("batch"), GP64())
	stride, source := load(at(network, strideField)), load(domains)
	halves := [2]reg.VecVirtual{YMM(), YMM()}

	Label("variable")
	x, start := GP64(), GP64()
	TZCNTQ(batch, x)
	MOVL(indexed(network, x, 4, networkStart), start.As32())
	SHLQ(U8(3), start)
	ADDQ(at(network, rowsField), start)
	lane := zero()
	Label("lanes")
	values, row := load(indexed(domains, x, 8, 0)), GP64()
	for _, half := range halves {
		VPXOR(half, half, half)
	}
	Label("value")
	TZCNTQ(values, row)
	IMULQ(stride, row)
	for h, half := range halves {
		VPOR(indexed(start, row, 8, 32*h), half, half)
	}
	BLSRQ(values, values)
	JNZ(LabelRef("value"))
	for h, half := range halves {
		VPAND(indexed(source, lane, 8, 32*h), half, half)
		VMOVDQU(half, indexed(next, lane, 8, 32*h))
	}
	ADDQ(U8(vectorBytes), start)
	ADDQ(U8(lanes), lane)
	CMPQ(lane, stride)
	JB(LabelRef("lanes"))
	MOVQ(next, source)
	BLSRQ(batch, batch)
	JNZ(LabelRef("variable"))

	changed, same := zero(), GP64()
	Label("compare")
	VMOVDQU(indexed(next, lane, 8, -32), halves[0])
	VPCMPEQQ(indexed(domains, lane, 8, -32), halves[0], halves[0])
	VMOVMSKPD(halves[0], same.As32())
	XORQ(U8(15), same)
	SHLQ(U8(4), changed)
	ORQ(same, changed)
	SUBQ(U8(4), lane)
	JNZ(LabelRef("compare"))
	Store(changed, Return("changed"))
	VZEROUPPER()
	RET()
}
