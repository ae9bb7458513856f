package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// mul keeps a whole row of the panel in registers while it sums.
func (s isa) mul() {
	s.function("mul", "func(dst *float64, dstStride int, src *float64, srcStride int, "+
		"sums *[2]int32, count int, sources *int32, weights *float64)")
	dst, dstStride, src, srcStride := load("dst"), loadBytes("dstStride"), load("src"), loadBytes("srcStride")
	sums, count, sources, weights := load("sums"), load("count"), load("sources"), load("weights")
	term, end, row := GP64(), GP64(), GP64()
	XORQ(term, term)

	Label("sum")
	totals := make([]reg.VecVirtual, width/s.lanes)
	for k := range totals {
		totals[k] = s.vec()
		VXORPD(totals[k], totals[k], totals[k])
	}
	MOVLQSX(Mem{Base: sums, Disp: 4}, end)
	CMPQ(term, end)
	JGE(LabelRef("store"))

	Label("term")
	MOVLQSX(Mem{Base: sources, Index: term, Scale: 4}, row)
	IMULQ(srcStride, row)
	ADDQ(src, row)
	weight := s.vec()
	VBROADCASTSD(Mem{Base: weights, Index: term, Scale: 8}, weight)
	for k, total := range totals {
		product := s.vec()
		VMULPD(s.at(row, k), weight, product)
		VADDPD(product, total, total)
	}
	INCQ(term)
	CMPQ(term, end)
	JLT(LabelRef("term"))

	Label("store")
	MOVLQSX(Mem{Base: sums}, row)
	IMULQ(dstStride, row)
	ADDQ(dst, row)
	for k, total := range totals {
		VMOVUPD(total, s.at(row, k))
	}
	ADDQ(Imm(8), sums)
	DECQ(count)
	JNZ(LabelRef("sum"))
	leave()
}

func (s isa) add() {
	s.function("add", "func(dst *float64, dstStride int, a *float64, aStride int, b *float64, bStride, rows int)")
	dst, a, b, rows := load("dst"), load("a"), load("b"), load("rows")
	dstStride, aStride, bStride := loadBytes("dstStride"), loadBytes("aStride"), loadBytes("bStride")
	Label("row")
	// The rows of a panel are too far apart for the processor to foresee.
	for line := 0; line < 8*width; line += 64 {
		PREFETCHT0(Mem{Base: dst, Index: dstStride, Scale: 8, Disp: line})
		PREFETCHT0(Mem{Base: a, Index: aStride, Scale: 8, Disp: line})
	}
	for k := range width / s.lanes {
		v := s.vec()
		VMOVUPD(s.at(a, k), v)
		VADDPD(s.at(b, k), v, v)
		VMOVUPD(v, s.at(dst, k))
	}
	ADDQ(dstStride, dst)
	ADDQ(aStride, a)
	ADDQ(bStride, b)
	DECQ(rows)
	JNZ(LabelRef("row"))
	leave()
}
