package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Scores are never negative, so their bits compare like integers. Each lane
// keeps its best score and where it was, with -1 for none.

const bestSignature = "func(weights, sizes []int32) int"

var laneNumbers Mem

func bestAVX512() {
	laneNumbers = GLOBL("laneNumbers", RODATA|NOPTR)
	for lane := range 2 * lanes {
		DATA(4*lane, U32(lane))
	}
	function("bestAVX512", bestSignature)
	weights, sizes := Load(Param("weights").Base(), GP64()), Load(Param("sizes").Base(), GP64())
	count, i := Load(Param("sizes").Len(), GP64()), zero()
	none, one, step := broadcast(ZMM(), -1), broadcast(ZMM(), 1), broadcast(ZMM(), 2*lanes)
	best, where, here, size, score, k := ZMM(), ZMM(), ZMM(), ZMM(), ZMM(), K()
	VMOVDQA32(none, best)
	VMOVDQA32(none, where)
	VMOVDQU32(laneNumbers, here)
	Label("loop")
	VMOVDQU32(indexed(sizes, i, 4, 0), size)
	VPCMPGTD(one, size, k)
	VCVTDQ2PS(size, size)
	VCVTDQ2PS(indexed(weights, i, 4, 0), score)
	VDIVPS(size, score, score)
	VPCMPGTD(best, score, k, k)
	VMOVDQA32(score, k, best)
	VMOVDQA32(here, k, where)
	VPADDD(step, here, here)
	ADDQ(U8(2*lanes), i)
	CMPQ(i, count)
	JB(LabelRef("loop"))

	top := ZMM()
	VMOVDQA32(best, top)
	spread512(top, VPMAXSD)
	VPCMPEQD(top, best, k)
	VMOVDQA32(where, k, none)
	spread512(none, VPMINUD)
	returnLane(none)
}

func bestAVX2() {
	function("bestAVX2", bestSignature)
	weights, sizes := Load(Param("weights").Base(), GP64()), Load(Param("sizes").Base(), GP64())
	count, i := Load(Param("sizes").Len(), GP64()), zero()
	none, one, step := broadcast(YMM(), -1), broadcast(YMM(), 1), broadcast(YMM(), lanes)
	best, where, here, size, score, open, better := YMM(), YMM(), YMM(), YMM(), YMM(), YMM(), YMM()
	VMOVDQA(none, best)
	VMOVDQA(none, where)
	VMOVDQU(laneNumbers, here)
	Label("loop")
	VMOVDQU(indexed(sizes, i, 4, 0), size)
	VPCMPGTD(one, size, open)
	VCVTDQ2PS(size, size)
	VCVTDQ2PS(indexed(weights, i, 4, 0), score)
	VDIVPS(size, score, score)
	VPCMPGTD(best, score, better)
	VPAND(open, better, better)
	VPBLENDVB(better, score, best, best)
	VPBLENDVB(better, here, where, where)
	VPADDD(step, here, here)
	ADDQ(U8(lanes), i)
	CMPQ(i, count)
	JB(LabelRef("loop"))

	top := YMM()
	VMOVDQA(best, top)
	spread256(top, VPMAXSD)
	VPCMPEQD(top, best, better)
	VPBLENDVB(better, where, none, none)
	spread256(none, VPMINUD)
	returnLane(none)
}

func broadcast(into reg.VecVirtual, value int32) reg.VecVirtual {
	VMOVD(load(I32(value)).As32(), into.AsX())
	VPBROADCASTD(into.AsX(), into)
	return into
}

// spread512 combines all lanes, and leaves the result in each.
func spread512(v reg.VecVirtual, combine func(...Op)) {
	other := ZMM()
	for _, order := range []U8{0x4e, 0xb1} {
		VSHUFI32X4(order, v, v, other)
		combine(other, v, v)
	}
	spread128(v, other, combine)
}

func spread256(v reg.VecVirtual, combine func(...Op)) {
	other := YMM()
	VPERM2I128(U8(1), v, v, other)
	combine(other, v, v)
	spread128(v, other, combine)
}

func spread128(v, other reg.VecVirtual, combine func(...Op)) {
	for _, order := range []U8{0x4e, 0xb1} {
		VPSHUFD(order, v, other)
		combine(other, v, v)
	}
}

func returnLane(v reg.VecVirtual) {
	result := GP64()
	VMOVD(v.AsX(), result.As32())
	MOVLQSX(result.As32(), result)
	Store(result, ReturnIndex(0))
	VZEROUPPER()
	RET()
}
