package district

import (
	"slices"

	"github.com/redist/redist/fsfgw"
)

// Pieces splits sorted units into the groups that are connected among
// themselves, largest first. A contiguous district is one piece.
func (s *State) Pieces(units []int) [][]int {
	pieces := s.subgraph(units).pieces()
	for i, points := range pieces {
		slices.Sort(points)
		pieces[i] = pick(units, points)
	}
	slices.SortStableFunc(pieces, func(a, b []int) int { return len(b) - len(a) })
	return pieces
}

// A subgraph is the graph among some of a state's units. Its points are positions in units.
type subgraph struct {
	neighbors [][]int
	units     []int
	// place holds each of the state's units' point plus one, so that 0 means outside.
	place []int32
}

func (s *State) subgraph(units []int) subgraph {
	g := subgraph{s.Neighbors, units, make([]int32, len(s.Neighbors))}
	for i, unit := range units {
		g.place[unit] = int32(i + 1)
	}
	return g
}

// point returns a unit's point, or -1 if it is outside.
func (g subgraph) point(unit int) int {
	return int(g.place[unit]) - 1
}

func (g subgraph) edges() []fsfgw.Edge {
	edges := make([]fsfgw.Edge, 0, 3*len(g.units))
	for i, unit := range g.units {
		for _, other := range g.neighbors[unit] {
			if j := g.point(other); j > i {
				edges = append(edges, fsfgw.Edge{A: i, B: j, Length: 1})
			}
		}
	}
	return edges
}

func (g subgraph) pieces() [][]int {
	var pieces [][]int
	seen, queue := make([]bool, len(g.units)), make([]int, 0, len(g.units))
	for start := range g.units {
		if seen[start] {
			continue
		}
		first := len(queue)
		seen[start] = true
		queue = append(queue, start)
		for next := first; next < len(queue); next++ {
			for _, other := range g.neighbors[g.units[queue[next]]] {
				if j := g.point(other); j >= 0 && !seen[j] {
					seen[j] = true
					queue = append(queue, j)
				}
			}
		}
		pieces = append(pieces, slices.Clip(queue[first:]))
	}
	return pieces
}

// bridges joins each two pieces wherever they come nearest in the whole state.
func (g subgraph) bridges() []fsfgw.Edge {
	pieces := g.pieces()
	if len(pieces) == 1 {
		return nil
	}
	// Searches start from the smaller piece of each two, which has fewer units to try.
	slices.SortStableFunc(pieces, func(a, b []int) int { return len(a) - len(b) })
	pieceOf := make([]int, len(g.units))
	for p, points := range pieces {
		for _, i := range points {
			pieceOf[i] = p
		}
	}

	var bridges []fsfgw.Edge
	search := newSearch(g.neighbors)
	for p, points := range pieces[:len(pieces)-1] {
		// gaps[q] is the least distance to piece q, and reach the greatest of these.
		gaps, unseen, reach := make([]int, len(pieces)), len(pieces)-p-1, 0
		search.from(pick(g.units, points), func(unit, hops int) bool {
			if j := g.point(unit); j >= 0 && pieceOf[j] > p && gaps[pieceOf[j]] == 0 {
				gaps[pieceOf[j]], unseen, reach = hops, unseen-1, hops
			}
			return unseen > 0
		})
		for _, i := range points {
			search.from(g.units[i:i+1], func(unit, hops int) bool {
				if j := g.point(unit); j >= 0 && pieceOf[j] > p && gaps[pieceOf[j]] == hops {
					bridges = append(bridges, fsfgw.Edge{A: i, B: j, Length: hops})
				}
				return hops <= reach
			})
		}
	}
	return bridges
}

// A search walks a graph breadth first, and can be used again without clearing all of it.
type search struct {
	neighbors [][]int
	// steps holds each unit's hop distance plus one, so that 0 means not reached.
	steps []int32
	queue []int
}

func newSearch(neighbors [][]int) *search {
	return &search{neighbors: neighbors, steps: make([]int32, len(neighbors))}
}

// from visits units in order of their distance from the nearest start, until visit returns false.
func (s *search) from(starts []int, visit func(unit, hops int) bool) {
	for _, unit := range s.queue {
		s.steps[unit] = 0
	}
	s.queue = append(s.queue[:0], starts...)
	for _, unit := range starts {
		s.steps[unit] = 1
	}
	for next := 0; next < len(s.queue); next++ {
		unit := s.queue[next]
		if !visit(unit, int(s.steps[unit])-1) {
			return
		}
		for _, other := range s.neighbors[unit] {
			if s.steps[other] == 0 {
				s.steps[other] = s.steps[unit] + 1
				s.queue = append(s.queue, other)
			}
		}
	}
}
