package fsfgw

import (
	"cmp"
	"slices"

	"github.com/redist/redist/fsfgw/internal/transport"
)

// starts lists the starting points that follow the product coupling. Each is a
// set of anchors: pairs of points that are supposed to correspond.
//
// The first keeps the shared points in place, if there are any. The others each
// pair a landmark of X with a landmark of Y. The list does not depend on how much
// of it is used, so more starts can only lower the distance.
type starts struct {
	x, y   *Space
	hints  [][2]int
	shared transport.Plan
	single [1]transport.Entry
}

func (s *starts) reset(p Problem) {
	s.x, s.y, s.hints = p.X, p.Y, p.Shared
}

// count returns the number of starts, the product coupling included.
func (s *starts) count() int {
	side := min(len(s.x.mass), len(s.y.mass))
	return 2 + side*side
}

// anchors returns those of a start from 1 on, valid until the next call.
func (s *starts) anchors(start int) transport.Plan {
	if start == 1 {
		s.findShared()
	}
	if len(s.shared) > 0 {
		start--
		if start == 0 {
			return s.shared
		}
	}
	// Go through the pairs in growing squares.
	side := 0
	for (side+1)*(side+1) < start {
		side++
	}
	along := start - 1 - side*side
	a, b := side, along/2
	if along%2 == 1 {
		a, b = b, a
	}
	s.single[0] = transport.Entry{Row: landmark(s.x, a), Col: landmark(s.y, b), Mass: 1}
	return s.single[:]
}

func (s *starts) findShared() {
	s.shared = s.shared[:0]
	for _, pair := range s.hints {
		i, inX := slices.BinarySearch(s.x.points, pair[0])
		j, inY := slices.BinarySearch(s.y.points, pair[1])
		if inX && inY {
			s.shared = append(s.shared, transport.Entry{Row: int32(i), Col: int32(j)})
		}
	}
	slices.SortFunc(s.shared, func(a, b transport.Entry) int {
		return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Col, b.Col))
	})
	for k := range s.shared {
		s.shared[k].Mass = 1 / float64(len(s.shared))
	}
}

// landmark returns the point of a rank in the order that begins with the most
// remote point and always goes to the one farthest from those before.
func landmark(s *Space, rank int) int32 {
	gap := slices.Clone(s.meanDist)
	for taken := 0; ; taken++ {
		point := slices.Index(gap, slices.Max(gap))
		if taken == rank {
			return int32(point)
		}
		for k := range gap {
			if distance := s.structure.At(point, k); taken == 0 || distance < gap[k] {
				gap[k] = distance
			}
		}
	}
}
