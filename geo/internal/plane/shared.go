package plane

import (
	"math"
	"math/bits"

	"github.com/paulmach/orb"
)

// A segmentTable finds segments that have the same two ends. It points into
// the rings instead of copying them, which a Go map could not do.
type segmentTable struct {
	rings []ownedRing
	slots []slot
}

type ownedRing struct {
	points orb.Ring
	owner  int
	first  int // the number of points in earlier rings
}

// A slot names the segment that starts at a point of a ring, counted from 1 so that 0 is empty.
type slot struct{ hash, ring, point uint32 }

func (r *ownedRing) segment(i int) segment {
	if i+1 == len(r.points) {
		return segment{r.points[i], r.points[0]}
	}
	return segment{r.points[i], r.points[i+1]}
}

// hash is the same for both directions of a segment.
func (s *segment) hash() uint64 { return hashPoint(&s.a) + hashPoint(&s.b) }

func hashPoint(p *orb.Point) uint64 {
	// Adding zero turns -0 into 0.
	hi, lo := bits.Mul64(math.Float64bits(p[0]+0)^0x9e3779b97f4a7c15, math.Float64bits(p[1]+0)^0xd1b54a32d192ed03)
	hi, lo = bits.Mul64(hi^lo, 0xbf58476d1ce4e5b9)
	return hi ^ lo
}

// sharedBorders returns, for each shape, the shapes with which it has a whole
// segment in common, and the segments that it has in common with none.
func sharedBorders(shapes []orb.MultiPolygon) (neighbors [][]int, unshared [][]segment) {
	t := segmentTable{rings: make([]ownedRing, 0, len(shapes))}
	total := 0
	for owner, shape := range shapes {
		for ring := range Rings(shape) {
			t.rings = append(t.rings, ownedRing{ring, owner, total})
			total += len(ring)
		}
	}
	t.slots = make([]slot, total+total/8+1)
	neighbors = make([][]int, len(shapes))
	shared := make([]bool, total)
	for r := range t.rings {
		ring := &t.rings[r]
		previous := -1
		for i := range ring.points {
			t.insert(r, i, func(other *ownedRing, j int) {
				shared[ring.first+i], shared[other.first+j] = true, true
				if other.owner != previous && other.owner != ring.owner {
					neighbors[ring.owner] = append(neighbors[ring.owner], other.owner)
					previous = other.owner
				}
			})
		}
	}
	unshared = make([][]segment, len(shapes))
	for r := range t.rings {
		ring := &t.rings[r]
		for i, done := range shared[ring.first : ring.first+len(ring.points)] {
			if !done && ring.segment(i).a != ring.segment(i).b {
				unshared[ring.owner] = append(unshared[ring.owner], ring.segment(i))
			}
		}
	}
	return neighbors, unshared
}

// insert adds a segment and calls match with each earlier one that has the same ends.
func (t *segmentTable) insert(r, i int, match func(other *ownedRing, j int)) {
	s := t.rings[r].segment(i)
	if s.a == s.b {
		return
	}
	hash := s.hash()
	at, _ := bits.Mul64(hash, uint64(len(t.slots)))
	for ; t.slots[at].ring != 0; at++ {
		if e := t.slots[at]; e.hash == uint32(hash) {
			other := &t.rings[e.ring-1]
			if o := other.segment(int(e.point)); o.a == s.b && o.b == s.a || o == s {
				match(other, int(e.point))
			}
		}
		if int(at) == len(t.slots)-1 {
			at = math.MaxUint64 // wraps to the first slot
		}
	}
	t.slots[at] = slot{uint32(hash), uint32(r + 1), uint32(i)}
}
