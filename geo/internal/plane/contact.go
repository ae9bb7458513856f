package plane

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// A contact measures how one shape's border meets other shapes, in ground distances.
type contact struct {
	scale            Scale
	noise, tolerance float64
}

// cornerFactor tells a border from a corner. Shapes that meet at a corner, and
// were each moved by some distance, run together for up to twice that distance.
const cornerFactor = 3

func (c contact) neighbors(border *outline, atlas *atlas, j int, queen bool) bool {
	var near []segment
	for i := range border.meeting(c.scale.pad(atlas.boxes[j], c.tolerance)) {
		near = append(near, border.segments[i])
	}
	if len(near) == 0 {
		return false
	}
	other := atlas.outlines[j]()
	if queen {
		return other.winding(near[0].a) != 0 || c.touches(near, other) || c.overlaps(near, other, border)
	}
	return c.runsAlong(near, other) || c.overlaps(near, other, border)
}

func (c contact) touches(near []segment, other *outline) bool {
	return slices.ContainsFunc(near, func(s segment) bool { return other.gap(s, c.scale, 2*c.tolerance) <= c.tolerance })
}

// runsAlong reports whether the segments lie on the other outline for any
// length, or within the tolerance of it for longer than a corner would.
func (c contact) runsAlong(near []segment, other *outline) bool {
	total := 0.0
	for _, s := range near {
		ground := c.scale.segment(s)
		for i := range other.meeting(c.scale.pad(s.box(), c.tolerance)) {
			length, apart := alongside(ground, c.scale.segment(other.segments[i]), c.tolerance)
			total += length
			if total > cornerFactor*c.tolerance || apart <= c.noise && length > cornerFactor*c.noise {
				return true
			}
		}
	}
	return false
}

// alongside returns the length over which t runs beside s within the
// tolerance, and the most that they are apart there.
func alongside(s, t segment, tolerance float64) (length, apart float64) {
	const (
		steepest    = 0.5  // a slope beyond which t leads away, however short it is
		sliverSlope = 0.01 // a slope below which segments that part beyond the tolerance still bound a sliver
	)
	size := s.length()
	x0, x1 := s.along(t.a)*size, s.along(t.b)*size
	y0, y1 := turn(s.a, s.b, t.a)/size, turn(s.a, s.b, t.b)/size
	from, to := max(min(x0, x1), 0), min(max(x0, x1), size)
	if !(from < to) {
		return 0, 0
	}
	slope := (y1 - y0) / (x1 - x0)
	y0, y1 = y0+slope*(from-x0), y0+slope*(to-x0)
	apart = max(math.Abs(y0), math.Abs(y1))
	switch {
	case apart <= tolerance && math.Abs(slope) <= steepest:
		return to - from, apart
	case slope != 0 && math.Abs(slope) <= sliverSlope:
		within := min(max(y0, y1), tolerance) - max(min(y0, y1), -tolerance)
		if within > 0 && tolerance > rounding*1e3*size {
			return within / math.Abs(slope), tolerance
		}
	}
	return 0, 0
}

// overlaps reports whether the segments run inside the other shape for longer
// than an overlapping corner would, or for a good part of their whole border.
func (c contact) overlaps(near []segment, other, border *outline) bool {
	const goodPart = 0.1
	var length, depth float64
	var cuts []float64
	for _, s := range near {
		cuts = append(cuts[:0], 0, 1)
		for i := range other.meeting(s.box()) {
			if t, ok := s.crossing(other.segments[i]); ok {
				cuts = append(cuts, t)
			}
		}
		slices.Sort(cuts)
		for i := 1; i < len(cuts); i++ {
			piece := segment{s.at(cuts[i-1]), s.at(cuts[i])}
			middle := piece.at(0.5)
			if other.winding(middle) == 0 {
				continue
			}
			length += c.scale.segment(piece).length()
			for _, p := range []orb.Point{piece.a, middle, piece.b} {
				depth = max(depth, other.gap(segment{p, p}, c.scale, math.MaxFloat64))
			}
		}
	}
	if length <= cornerFactor*c.tolerance || depth <= c.noise {
		return false
	}
	whole := 0.0
	for _, s := range border.segments {
		whole += c.scale.segment(s).length()
	}
	return length > cornerFactor*depth || length > goodPart*whole
}
