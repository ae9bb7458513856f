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
func FromGraph(n int, edges []Edge) (*Matrix, error) {
	s := newSearch(n, edges)
	diameter := 0
	for first := 0; first < n; first += 64 {
		diameter = max(diameter, s.from(first))
		if diameter > MaxPath {
			return nil, fmt.Errorf("a shortest path is longer than %d; use shorter edges, or give the structure as a matrix", MaxPath)
		}
		if lost := slices.IndexFunc(s.seen, func(sources uint64) bool { return sources&1 == 0 }); lost >= 0 {
			return nil, fmt.Errorf("the graph is disconnected: no path joins nodes %d and %d; add an edge between its pieces", first, lost)
		}
	}
	return fromHops(n, s.hops, diameter), nil
}

// A search is breadth first from 64 sources at once, one in each bit of a word.
type search struct {
	n          int
	begin      []int32 // of each node's run in neighbours
	neighbours []int32 // across edges of length 1
	long       []Edge

	hops                  []uint16
	seen, front, arriving []uint64
	underway              map[int][]arrival // on long edges, by the step at which they arrive
}

type arrival struct {
	node    int
	sources uint64
}

func newSearch(n int, edges []Edge) *search {
	words := make([]uint64, 3*n)
	s := &search{
		n: n, begin: make([]int32, n+1), hops: make([]uint16, n*n), underway: map[int][]arrival{},
		seen: words[:n], front: words[n : 2*n], arriving: words[2*n:],
	}
	for _, e := range edges {
		if e.Length == 1 {
			s.begin[e.A]++
			s.begin[e.B]++
		} else {
			s.long = append(s.long, e, Edge{e.B, e.A, e.Length})
		}
	}
	for v := range n {
		s.begin[v+1] += s.begin[v]
	}
	s.neighbours = make([]int32, s.begin[n])
	for _, e := range edges {
		if e.Length == 1 {
			s.begin[e.A]--
			s.neighbours[s.begin[e.A]] = int32(e.B)
			s.begin[e.B]--
			s.neighbours[s.begin[e.B]] = int32(e.A)
		}
	}
	return s
}

// from fills in the hops from the sources that begin at first, and returns the most.
func (s *search) from(first int) (farthest int) {
	clear(s.seen)
	clear(s.front)
	for v := first; v < min(first+64, s.n); v++ {
		s.front[v] = 1 << (v - first)
	}
	for step := 0; farthest <= MaxPath; step++ {
		if s.advance(first, step) {
			farthest = step
		} else if len(s.underway) == 0 {
			break
		}
		for _, e := range s.long {
			if sources := s.front[e.A] &^ s.seen[e.B]; sources != 0 {
				s.underway[step+e.Length] = append(s.underway[step+e.Length], arrival{e.B, sources})
			}
		}
		for _, a := range s.underway[step+1] {
			s.arriving[a.node] |= a.sources
		}
		delete(s.underway, step+1)
		clear(s.front)
		s.front, s.arriving = s.arriving, s.front
	}
	return farthest
}

// advance keeps in the front the sources that are new to each node, records
// them and passes them to its neighbours. It reports whether there were any.
func (s *search) advance(first, step int) (moved bool) {
	seen, arriving := s.seen[:len(s.front)], s.arriving
	for v, sources := range s.front {
		sources &^= seen[v]
		s.front[v] = sources
		if sources == 0 {
			continue
		}
		moved = true
		seen[v] |= sources
		for _, w := range s.neighbours[s.begin[v]:s.begin[v+1]] {
			arriving[w] |= sources
		}
		for row := s.hops[v*s.n+first:]; sources != 0; sources &= sources - 1 {
			row[bits.TrailingZeros64(sources)] = uint16(step)
		}
	}
	return moved
}
