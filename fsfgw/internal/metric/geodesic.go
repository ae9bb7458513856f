package metric

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// MaxPath is the greatest length of a shortest path.
const MaxPath = math.MaxUint16

// An Edge joins two nodes. Its Length is from 1 to MaxPath.
type Edge struct{ A, B, Length int }

// FromGraph returns the lengths of shortest paths, divided by the largest.
// It takes time in proportion to n/64 times the edges times the largest length.
func FromGraph(n int, edges []Edge) (*Matrix, error) {
	s := newSearch(n, edges)
	hops, diameter := make([]uint16, n*n), 0
	for first := 0; first < n; first += 64 {
		farthest := s.from(first)
		if farthest > MaxPath {
			return nil, fmt.Errorf("a shortest path is longer than %d; "+
				"use shorter edges, or give the structure as a matrix", MaxPath)
		}
		if lost := slices.IndexFunc(s.seen, func(sources uint64) bool { return sources&1 == 0 }); lost >= 0 {
			return nil, fmt.Errorf("the graph is disconnected: no path joins nodes %d and %d; "+
				"add an edge between its pieces", first, lost)
		}
		s.store(hops, first, farthest)
		diameter = max(diameter, farthest)
	}
	return fromHops(n, hops, diameter), nil
}

// A search is breadth first from 64 sources at once, one in each bit of a word.
// Its loops have no branches to mispredict.
type search struct {
	short [][2]int32 // edges of length 1
	long  []Edge     // the others, in both directions

	seen, front, arriving []uint64
	underway              map[int][]arrival // on long edges, by the step at which they arrive

	// digits[b][v] has the sources whose distance to node v has bit b set.
	digits [][]uint64
}

type arrival struct {
	node    int
	sources uint64
}

func newSearch(n int, edges []Edge) *search {
	words := make([]uint64, 3*n)
	s := &search{
		short: make([][2]int32, 0, len(edges)), underway: map[int][]arrival{},
		seen: words[:n], front: words[n : 2*n], arriving: words[2*n:],
	}
	for _, e := range edges {
		if e.Length == 1 {
			s.short = append(s.short, [2]int32{int32(e.A), int32(e.B)})
		} else {
			s.long = append(s.long, e, Edge{e.B, e.A, e.Length})
		}
	}
	return s
}

// from searches from the sources that begin at first, and returns the longest distance.
func (s *search) from(first int) (farthest int) {
	clear(s.seen)
	clear(s.arriving)
	for _, digit := range s.digits {
		clear(digit)
	}
	for k := range min(64, len(s.seen)-first) {
		// Four sources in a row are 16 bits apart, like their distances in memory.
		s.arriving[first+k] = 1 << (k/4 + k%4*16)
	}
	for step := 0; farthest <= MaxPath; step++ {
		for _, a := range s.underway[step] {
			s.arriving[a.node] |= a.sources
		}
		delete(s.underway, step)
		if s.admit() {
			farthest = step
			s.record(step)
			s.spread(step)
		} else if len(s.underway) == 0 {
			break
		}
	}
	return farthest
}

// admit makes a front of the sources that are new to each node, and reports
// whether there are any.
func (s *search) admit() bool {
	seen, front := s.seen[:len(s.arriving)], s.front[:len(s.arriving)]
	var all uint64
	for v, sources := range s.arriving {
		front[v] = sources &^ seen[v]
		all |= front[v]
		seen[v] |= sources
	}
	return all != 0
}

// record notes that the front is at a distance.
func (s *search) record(distance int) {
	for len(s.digits) < bits.Len(uint(distance)) {
		s.digits = append(s.digits, make([]uint64, len(s.front)))
	}
	for rest := uint(distance); rest != 0; rest &= rest - 1 {
		digit := s.digits[bits.TrailingZeros(rest)][:len(s.front)]
		for v, sources := range s.front {
			digit[v] |= sources
		}
	}
}

// spread sends the front along the edges.
func (s *search) spread(step int) {
	front, arriving := s.front, s.arriving[:len(s.front)]
	for _, e := range s.short {
		arriving[e[0]] |= front[e[1]]
		arriving[e[1]] |= front[e[0]]
	}
	for _, e := range s.long {
		if sources := front[e.A] &^ s.seen[e.B]; sources != 0 {
			s.underway[step+e.Length] = append(s.underway[step+e.Length], arrival{e.B, sources})
		}
	}
}

// store turns the digits into the columns of hops that begin at first.
func (s *search) store(hops []uint16, first, farthest int) {
	const lowBits = 0x0001_0001_0001_0001
	n := len(s.seen)
	var row [64]uint16
	for v := range n {
		for k := 0; k < 16; k += 4 {
			var a, b, c, d uint64
			for bit := bits.Len(uint(farthest)) - 1; bit >= 0; bit-- {
				digit := s.digits[bit][v] >> k
				a, b, c, d = 2*a+digit&lowBits, 2*b+digit>>1&lowBits, 2*c+digit>>2&lowBits, 2*d+digit>>3&lowBits
			}
			out := row[4*k:][:16]
			putLanes(out[0:], a)
			putLanes(out[4:], b)
			putLanes(out[8:], c)
			putLanes(out[12:], d)
		}
		copy(hops[v*n+first:(v+1)*n], row[:])
	}
}

func putLanes(dst []uint16, four uint64) {
	dst[0], dst[1], dst[2], dst[3] = uint16(four), uint16(four>>16), uint16(four>>32), uint16(four>>48)
}
