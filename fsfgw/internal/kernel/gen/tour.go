package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// broadcastWord fills a vector with the kth 16-bit value from a pointer.
func (s isa) broadcastWord(pointer reg.Register, k int) reg.VecVirtual {
	v := s.vec()
	VPBROADCASTW(Mem{Base: pointer, Disp: 2 * k}, v)
	return v
}

// within returns a mask of the 16-bit lanes of v that are in [from, from+length).
func (s isa) within(v Op, from, length reg.VecVirtual) reg.Register {
	offset := s.vec()
	if s.lanes == 8 {
		mask := K()
		VMOVDQU64(v, offset)
		VPSUBW(from, offset, offset)
		VPCMPUW(Imm(1), length, offset, mask)
		return mask
	}
	// AVX2 compares only with sign; run has flipped the top bits to make up for it.
	VMOVDQU(v, offset)
	VPSUBW(from, offset, offset)
	VPCMPGTW(offset, length, offset)
	return offset
}

// run loads the Run at the kth 16-bit value from a pointer, in the form that within takes.
func (s isa) run(pointer reg.Register, k int) (from, length reg.VecVirtual) {
	from, length = s.broadcastWord(pointer, k), s.broadcastWord(pointer, k+1)
	if s.lanes == 4 {
		top := s.vec()
		VPCMPEQW(from, from, top)
		VPSLLW(Imm(15), top, top)
		VPXOR(top, from, from)
		VPXOR(top, length, length)
	}
	return from, length
}

func (s isa) relocate() {
	s.function("relocate", "func(places *uint16, count int, moves *uint16)")
	places, count, moves := load("places"), load("count"), load("moves")
	var from, length, by [3]reg.VecVirtual
	for k := range by {
		from[k], length[k] = s.run(moves, 3*k)
		by[k] = s.broadcastWord(moves, 3*k+2)
	}
	Label("vector")
	old, moved := s.vec(), s.vec()
	VMOVUPD(Mem{Base: places}, old)
	VMOVAPD(old, moved)
	for k := range by {
		if mask := s.within(old, from[k], length[k]); s.lanes == 8 {
			VPADDW(by[k], moved, mask, moved)
		} else {
			VPAND(by[k], mask, mask)
			VPADDW(mask, moved, moved)
		}
	}
	VMOVUPD(moved, Mem{Base: places})
	ADDQ(Imm(uint64(8*s.lanes)), places)
	SUBQ(Imm(uint64(4*s.lanes)), count)
	JGT(LabelRef("vector"))
	leave()
}

func (s isa) raise() {
	s.function("raise", "func(prices *float64, places *uint16, count int, run *uint16, by float64)")
	prices, places, count := load("prices"), load("places"), load("count")
	from, length := s.run(load("run"), 0)
	by := s.vec()
	VBROADCASTSD(argument("by"), by)

	Label("vector")
	mask := s.within(Mem{Base: places}, from, length)
	for k := range 4 {
		price := s.vec()
		if s.lanes == 8 {
			part := K()
			KSHIFTRD(Imm(uint64(8*k)), mask, part)
			VMOVUPD(s.at(prices, k), price)
			VADDPD(by, price, part, price)
		} else {
			VPERMQ(Imm(uint64(k)), mask, price)
			VPMOVSXWQ(price.AsX(), price)
			VANDPD(by, price, price)
			VADDPD(s.at(prices, k), price, price)
		}
		VMOVUPD(price, s.at(prices, k))
	}
	ADDQ(U32(32*s.lanes), prices)
	ADDQ(Imm(uint64(8*s.lanes)), places)
	SUBQ(Imm(uint64(4*s.lanes)), count)
	JGT(LabelRef("vector"))
	leave()
}
