package plane

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/paulmach/orb"
)

// A segmentTable finds segments that have the same two ends. It points into
// the rings instead of copying them, which a Go map could not do.
type segmentTable struct {
	rings []ownedRing
	slots []slot // the first of each set of like segments, by open addressing

	// For each segment: 0 while it is alone; for the first of a set, 1 more
	// than the owner of the second; for a later one, repeat.
	partners    []int32
	laterOwners map[int][]int // for the first of a set, the owners of the third and later
}

// repeat marks, among the partners, a segment that is not the first of its set.
const repeat = -1

type ownedRing struct {
	points orb.Ring
	owner  int
	first  int // the number of points in earlier rings
}

// A slot names the segment that starts at a point of a ring. Rings count from 1, so that the zero slot is empty.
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

// sharedBorders returns, for each shape, the earlier shapes with which it has a
// whole segment in common, and the segments that it has in common with none.
func sharedBorders(
	ctx context.Context, shapes []orb.MultiPolygon,
) (neighbors [][]int, unshared [][]segment, err error) {
	t := segmentTable{rings: make([]ownedRing, 0, len(shapes)), laterOwners: make(map[int][]int)}
	total := 0
	for owner, shape := range shapes {
		for ring := range Rings(shape) {
			t.rings = append(t.rings, ownedRing{ring, owner, total})
			total += len(ring)
		}
	}
	t.slots, t.partners = make([]slot, total+total/4+1), make([]int32, total)
	neighbors, unshared = make([][]int, len(shapes)), make([][]segment, len(shapes))
	for r, ring := range t.rings {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		neighbors[ring.owner] = t.addRing(r, neighbors[ring.owner])
	}
	var alone []segment
	for _, ring := range t.rings {
		alone = alone[:0]
		for i, partner := range t.partners[ring.first : ring.first+len(ring.points)] {
			if partner == 0 && ring.segment(i).a != ring.segment(i).b {
				alone = append(alone, ring.segment(i))
			}
		}
		unshared[ring.owner] = append(unshared[ring.owner], alone...)
	}
	return neighbors, unshared, nil
}

// addRing adds a ring's segments, and appends the owners of earlier ones like them.
func (t *segmentTable) addRing(r int, owners []int) []int {
	ring := &t.rings[r]
	var other *ownedRing
	var j int
	for i := range ring.points {
		s := ring.segment(i)
		if s.a == s.b {
			continue
		}
		// A border usually goes on backward along the same neighbour, which spares a search.
		follows := other != nil && other != ring && j > 0 && other.points[j-1] == s.b && other.points[j] == s.a
		if follows && t.partners[other.first+j-1] == 0 {
			j--
		} else if other, j = t.findOrInsert(&s, r, i); other == nil {
			continue
		} else {
			owners = append(owners, other.owner)
		}
		t.partners[ring.first+i] = repeat
		if first := other.first + j; t.partners[first] == 0 {
			t.partners[first] = int32(ring.owner + 1)
		} else if !slices.Contains(t.laterOwners[first], ring.owner) {
			owners = append(append(owners, int(t.partners[first]-1)), t.laterOwners[first]...)
			t.laterOwners[first] = append(t.laterOwners[first], ring.owner)
		}
	}
	return owners
}

// findOrInsert returns the first segment like s, or else nil after storing s as segment i of ring r.
func (t *segmentTable) findOrInsert(s *segment, r, i int) (*ownedRing, int) {
	hash := s.hash()
	at, _ := bits.Mul64(hash, uint64(len(t.slots)))
	for t.slots[at].ring != 0 {
		if e := t.slots[at]; e.hash == uint32(hash) {
			other := &t.rings[e.ring-1]
			if o := other.segment(int(e.point)); o.a == s.b && o.b == s.a || o == *s {
				return other, int(e.point)
			}
		}
		at++
		if int(at) == len(t.slots) {
			at = 0
		}
	}
	t.slots[at] = slot{uint32(hash), uint32(r + 1), uint32(i)}
	return nil, 0
}
