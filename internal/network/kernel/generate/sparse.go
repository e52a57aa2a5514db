package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// candidates are eight lanes of values that have found no support so far.
type candidates interface {
	gather(words reg.Register, indexes Mem)
	keep(conflicts Mem)
	testEmpty() // sets the zero flag if none is left
	store(lost Mem, hits reg.GPVirtual)
}

func unsupported(name string, c candidates) {
	function(name, "func(n *Neighbourhood, values, words, lost, hits []uint64)")
	n, values := Load(Param("n"), GP64()), Load(Param("values").Base(), GP64())
	rows, stride := load(at(n, rowsField)), load(at(n, strideField))
	end, greatest := Load(Param("values").Len(), GP64()), GP64()
	Label("last_word")
	DECQ(end)
	BSRQ(indexed(values, end, 8, 0), greatest)
	JZ(LabelRef("last_word"))
	scratch := load(end)
	SHLQ(U8(6), scratch)
	ADDQ(scratch, greatest)
	IMULQ(stride, greatest)

	lane, hits := zero(), zero()
	Label("lanes")
	c.gather(Load(Param("words").Base(), GP64()), indexed(load(at(n, neighbourhoodWords)), lane, 4, 0))
	c.keep(indexed(rows, greatest, 8, 0))
	word, wordRows := zero(), load(rows)
	Label("word")
	bits := load(indexed(values, word, 8, 0))
	TESTQ(bits, bits)
	JZ(LabelRef("next_word"))
	Label("value")
	TZCNTQ(bits, scratch)
	IMULQ(stride, scratch)
	c.keep(indexed(wordRows, scratch, 8, 0))
	c.testEmpty()
	JZ(LabelRef("next_lanes"))
	BLSRQ(bits, bits)
	JNZ(LabelRef("value"))
	Label("next_word")
	IMUL3Q(U32(64*8), stride, scratch)
	ADDQ(scratch, wordRows)
	INCQ(word)
	CMPQ(word, end)
	JBE(LabelRef("word"))

	found := GP64()
	c.store(indexed(Load(Param("lost").Base(), GP64()), lane, 8, 0), found)
	SHLXQ(lane, found, found)
	ORQ(found, hits)
	Label("next_lanes")
	MOVQ(lane, scratch)
	SHRQ(U8(6), scratch)
	MOVQ(hits, indexed(Load(Param("hits").Base(), GP64()), scratch, 8, 0))
	ADDQ(U8(vectorBytes), rows)
	ADDQ(U8(lanes), lane)
	TESTQ(U32(63), lane)
	JNZ(LabelRef("same_hits"))
	XORQ(hits, hits)
	Label("same_hits")
	CMPQ(lane, stride)
	JB(LabelRef("lanes"))
	VZEROUPPER()
	RET()
}

type candidates512 struct{ lanes, nonzero reg.Register }

func (c *candidates512) gather(words reg.Register, indexes Mem) {
	c.lanes, c.nonzero = reg.Z0, reg.K2
	VMOVDQU(indexes, reg.Y1)
	VPXOR(reg.X0, reg.X0, reg.X0)
	KXNORB(reg.K0, reg.K0, reg.K1)
	VPGATHERDQ(indexed(words, reg.Y1, 8, 0), reg.K1, c.lanes)
}

func (c *candidates512) keep(conflicts Mem) { VPANDQ(conflicts, c.lanes, c.lanes) }

func (c *candidates512) testEmpty() {
	VPTESTMQ(c.lanes, c.lanes, c.nonzero)
	KORTESTB(c.nonzero, c.nonzero)
}

func (c *candidates512) store(lost Mem, hits reg.GPVirtual) {
	VMOVDQU64(c.lanes, lost)
	KMOVB(c.nonzero, hits.As32())
}

type candidates256 struct{ halves [2]reg.Register }

func (c *candidates256) gather(words reg.Register, indexes Mem) {
	c.halves = [2]reg.Register{reg.Y0, reg.Y1}
	for h, half := range c.halves {
		VMOVDQU(indexes.Offset(16*h), reg.X2)
		VPCMPEQQ(reg.Y3, reg.Y3, reg.Y3)
		VPXOR(half, half, half)
		VPGATHERDQ(reg.Y3, indexed(words, reg.X2, 8, 0), half)
	}
}

func (c *candidates256) keep(conflicts Mem) {
	for h, half := range c.halves {
		VPAND(conflicts.Offset(32*h), half, half)
	}
}

func (c *candidates256) testEmpty() {
	VPOR(c.halves[0], c.halves[1], reg.Y2)
	VPTEST(reg.Y2, reg.Y2)
}

func (c *candidates256) store(lost Mem, hits reg.GPVirtual) {
	empty := [2]reg.GPVirtual{hits, GP64()}
	VPXOR(reg.Y3, reg.Y3, reg.Y3)
	for h, half := range c.halves {
		VMOVDQU(half, lost.Offset(32*h))
		VPCMPEQQ(half, reg.Y3, reg.Y2)
		VMOVMSKPD(reg.Y2, empty[h].As32())
	}
	SHLQ(U8(4), empty[1])
	ORQ(empty[1], hits)
	XORQ(U32(0xff), hits)
}
