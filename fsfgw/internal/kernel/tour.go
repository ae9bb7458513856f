package kernel

import "unsafe"

// MaxPlace is the greatest number that Relocate and Raise may meet.
const MaxPlace = 1<<15 - 1

// A Run is the whole numbers from From up to, but without, From+Len.
type Run struct{ From, Len uint16 }

// A Move adds By, which may have wrapped below 0, to the numbers in a run.
type Move struct {
	Run
	By uint16
}

// Relocate applies to each place the move whose run contains it, if there is one.
// The runs do not overlap, and the length of places is a multiple of Width.
func Relocate(places []uint16, moves *[3]Move) {
	relocate(places[:len(places)/Width*Width], moves)
}

// Raise adds to the prices whose places are in a run. The length of places is a
// multiple of Width.
func Raise(prices []float64, places []uint16, run Run, by float64) {
	places = places[:len(places)/Width*Width]
	raise(prices[:len(places)], places, run, by)
}

// The portable loops take four places at a time, in the lanes of a word.
const (
	lowBits  = 0x0001_0001_0001_0001
	highBits = 0x8000_8000_8000_8000
)

// lanes holds what must be added to a place to set its high bit: for a place at
// or after the start of a run, and for one after its end.
type lanes struct{ toStart, toEnd uint64 }

func (r Run) lanes() lanes {
	return lanes{highBits - lowBits*uint64(r.From), highBits - lowBits*uint64(r.From+r.Len)}
}

// contain returns 1 in the lanes that are in the run.
func (l lanes) contain(four uint64) uint64 {
	return ((four + l.toStart) ^ (four + l.toEnd)) >> 15 & lowBits
}

func relocateGo(places []uint16, moves *[3]Move) {
	a, b, c := moves[0].lanes(), moves[1].lanes(), moves[2].lanes()
	// No place leaves its lane, so the borrows of negative moves cancel in the sum.
	byA, byB, byC := uint64(int16(moves[0].By)), uint64(int16(moves[1].By)), uint64(int16(moves[2].By))
	// The lanes are treated alike, so byte order does not matter.
	words := unsafe.Slice((*uint64)(unsafe.Pointer(&places[0])), len(places)/4)
	for k, four := range words {
		words[k] = four + a.contain(four)*byA + b.contain(four)*byB + c.contain(four)*byC
	}
}

func raiseGo(prices []float64, places []uint16, run Run, by float64) {
	// A table in place of a branch that could not be predicted.
	table, l := [2]float64{0, by}, run.lanes()
	for k := 0; k+4 <= len(places); k += 4 {
		p, out := (*[4]uint16)(places[k:]), (*[4]float64)(prices[k:])
		in := l.contain(uint64(p[0]) | uint64(p[1])<<16 | uint64(p[2])<<32 | uint64(p[3])<<48)
		out[0] += table[in&1]
		out[1] += table[in>>16&1]
		out[2] += table[in>>32&1]
		out[3] += table[in>>48&1]
	}
}
