package plane

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// A contact measures how one shape's border meets other shapes, in ground distances.
type contact struct {
	Rule
	scale Scale
	noise float64
}

// isBorder tells a border from a corner by the length of a contact and the
// width of the gap or overlap along it. Shapes that meet at a corner, once each
// is moved a little, run together for up to twice the distance moved.
func (c contact) isBorder(length, width float64) bool {
	const cornerFactor, hairlineFactor = 3, 1e4
	return length > cornerFactor*max(width, c.Corner) || length > hairlineFactor*max(width, c.noise/10)
}

// neighbors reports whether the part of shape i's border that is given meets shape j.
func (c contact) neighbors(border *outline, index *shapeIndex, i, j int) bool {
	var near []segment
	for s := range border.meeting(c.scale.pad(index.boxes[j], c.Tolerance)) {
		near = append(near, border.segments[s])
	}
	if len(near) == 0 {
		return false
	}
	other := index.outlines[j]()
	if c.Queen {
		return slices.ContainsFunc(near, func(s segment) bool {
			return other.gap(s, c.scale, 2*c.Tolerance) <= c.Tolerance || other.winding(s.a) != 0
		})
	}
	return c.runsAlong(near, other) || c.overlaps(near, other, index.outlines[i])
}

// A stretch is a length over which two borders run side by side, at most width apart.
type stretch struct{ length, width float64 }

// runsAlong reports whether the segments follow the other outline as a border would.
func (c contact) runsAlong(near []segment, other *outline) bool {
	var stretches []stretch
	for _, s := range near {
		ground := c.scale.segment(s)
		for i := range other.meeting(c.scale.pad(s.box(), c.Tolerance)) {
			st := alongside(ground, c.scale.segment(other.segments[i]), c.Tolerance)
			if c.isBorder(st.length, st.width) {
				return true
			} else if st.length > 0 {
				stretches = append(stretches, st)
			}
		}
	}
	// Narrowest first, so that what a wider tolerance adds cannot hide a border.
	slices.SortFunc(stretches, func(a, b stretch) int { return cmp.Compare(a.width, b.width) })
	total := 0.0
	for _, st := range stretches {
		total += st.length
		if c.isBorder(total, st.width) {
			return true
		}
	}
	return false
}

// alongside returns the stretch over which t runs beside s within the tolerance.
func alongside(s, t segment, tolerance float64) stretch {
	const (
		steepest    = 0.5  // a slope beyond which t leads away, however short it is
		sliverSlope = 0.01 // a slope below which segments that part beyond the tolerance still bound a sliver
	)
	size := s.length()
	x0, x1 := s.along(t.a)*size, s.along(t.b)*size
	y0, y1 := turn(s.a, s.b, t.a)/size, turn(s.a, s.b, t.b)/size
	from, to := max(min(x0, x1), 0), min(max(x0, x1), size)
	if !(from < to) {
		return stretch{}
	}
	slope := (y1 - y0) / (x1 - x0)
	y0, y1 = y0+slope*(from-x0), y0+slope*(to-x0)
	width := max(math.Abs(y0), math.Abs(y1))
	within := min(max(y0, y1), tolerance) - max(min(y0, y1), -tolerance)
	switch {
	case width <= tolerance && math.Abs(slope) <= steepest:
		return stretch{to - from, width}
	case within > 0 && math.Abs(slope) <= sliverSlope:
		return stretch{within / math.Abs(slope), tolerance}
	}
	return stretch{}
}

// overlaps reports whether the segments run inside the other shape as a border
// would, or for a good part of the whole outline that they belong to.
func (c contact) overlaps(near []segment, other *outline, own func() *outline) bool {
	const goodPart = 0.1
	var inside stretch
	var cuts []float64
	var samples []orb.Point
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
			inside.length += c.scale.segment(piece).length()
			samples = append(samples, piece.a, middle, piece.b)
		}
	}
	for _, p := range samples {
		inside.width = max(inside.width, other.gap(segment{p, p}, c.scale, inside.length))
	}
	if inside.width <= c.noise {
		return false
	}
	whole := 0.0
	for _, s := range own().segments {
		whole += c.scale.segment(s).length()
	}
	return c.isBorder(inside.length, inside.width) || inside.length > goodPart*whole
}
