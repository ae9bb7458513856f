package plane

import (
	"math"

	"github.com/paulmach/orb"
)

// rounding, times the size of a coordinate, is the distance below which two
// positions differ only by arithmetic: some hundreds of units in the last place.
const rounding = 1e-13

// A segment runs from a to b with its shape's inside on the left.
type segment struct{ a, b orb.Point }

// turn is twice the signed area of the triangle: positive if c lies left of the line from a to b.
func turn(a, b, c orb.Point) float64 {
	// The conversions forbid fused multiply-add, under which equal products would not cancel.
	return float64((b[0]-a[0])*(c[1]-a[1])) - float64((b[1]-a[1])*(c[0]-a[0]))
}

func distance(p, q orb.Point) float64 {
	dx, dy := p[0]-q[0], p[1]-q[1]
	return math.Sqrt(dx*dx + dy*dy)
}

func before(p, q orb.Point) bool { return p[0] < q[0] || p[0] == q[0] && p[1] < q[1] }

func (s segment) length() float64 { return distance(s.a, s.b) }

func (s segment) reversed() segment { return segment{s.b, s.a} }

func (s *segment) box() Box {
	return Box{
		orb.Point{min(s.a[0], s.b[0]), min(s.a[1], s.b[1])},
		orb.Point{max(s.a[0], s.b[0]), max(s.a[1], s.b[1])},
	}
}

func (s segment) at(t float64) orb.Point {
	return orb.Point{s.a[0] + t*(s.b[0]-s.a[0]), s.a[1] + t*(s.b[1]-s.a[1])}
}

// along returns where p falls on the segment's line: 0 at a and 1 at b.
func (s segment) along(p orb.Point) float64 {
	dx, dy := s.b[0]-s.a[0], s.b[1]-s.a[1]
	if square := dx*dx + dy*dy; square > 0 {
		return ((p[0]-s.a[0])*dx + (p[1]-s.a[1])*dy) / square
	}
	return 0
}

func (s segment) distanceTo(p orb.Point) float64 {
	return distance(p, s.at(min(max(s.along(p), 0), 1)))
}

// crossing returns where along s the two cross, if each passes strictly through the other.
func (s segment) crossing(t segment) (float64, bool) {
	a, b := turn(t.a, t.b, s.a), turn(t.a, t.b, s.b)
	if !opposite(a, b) || !opposite(turn(s.a, s.b, t.a), turn(s.a, s.b, t.b)) {
		return 0, false
	}
	return a / (a - b), true
}

func opposite(a, b float64) bool { return a < 0 && b > 0 || a > 0 && b < 0 }

// gap returns the least distance between two segments.
func (s segment) gap(t segment) float64 {
	if _, ok := s.crossing(t); ok {
		return 0
	}
	return min(s.distanceTo(t.a), s.distanceTo(t.b), t.distanceTo(s.a), t.distanceTo(s.b))
}

// appendShape appends the segments of every ring, turned so that the inside is on the left.
func appendShape(segments []segment, shape orb.MultiPolygon) []segment {
	for ring, hole := range Rings(shape) {
		segments = appendRing(segments, ring, hole)
	}
	return segments
}

// appendRing closes the ring if need be and skips repeated points.
func appendRing(segments []segment, ring orb.Ring, hole bool) []segment {
	backward := signedArea(ring) < 0 != hole
	last := len(ring) - 1
	for i := range ring {
		from, to := i, i+1
		if i == last {
			to = 0
		}
		if backward {
			from, to = last-from, last-to
		}
		if ring[from] != ring[to] {
			segments = append(segments, segment{ring[from], ring[to]})
		}
	}
	return segments
}

func countPoints(shapes ...orb.MultiPolygon) int {
	n := 0
	for _, shape := range shapes {
		for ring := range Rings(shape) {
			n += len(ring)
		}
	}
	return n
}

// A Scale gives the ground length of one unit along each axis, near some place.
type Scale struct{ X, Y float64 }

func (k Scale) point(p orb.Point) orb.Point { return orb.Point{p[0] * k.X, p[1] * k.Y} }

func (k Scale) segment(s segment) segment { return segment{k.point(s.a), k.point(s.b)} }

// pad grows a box by a ground distance.
func (k Scale) pad(b Box, by float64) Box { return b.pad(by/k.X, by/k.Y) }
