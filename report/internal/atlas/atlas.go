// Package atlas draws maps. It projects and simplifies each shape once, for all
// the maps that show it.
package atlas

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"
	"github.com/paulmach/orb/simplify"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/report/internal/figure"
)

// grid is the length of the state's longer side in the atlas's own units. It
// is fine enough that even a city district can be rounded to whole units.
const grid = 100_000

// An Atlas draws the maps of one state, in an equal-area projection fitted to it.
type Atlas struct {
	project orb.Projection
	// State is the frame of a map of the whole state.
	State orb.Bound
	// Cropped is set where small, remote islands lie outside that frame.
	Cropped bool
}

// New fits an atlas to the districts of a state, in longitude and latitude.
func New(districts []orb.MultiPolygon) *Atlas {
	crs := geo.FittedCRS(districts)
	frame, cropped := mainland(crs.Project(districts))
	scale := grid / max(extent(frame), 1e-9)
	return &Atlas{
		project: func(p orb.Point) orb.Point {
			p = crs.FromLonLat(p)
			return orb.Point{scale * (p[0] - frame.Left()), scale * (frame.Top() - p[1])}
		},
		State:   orb.Bound{Max: orb.Point{scale * (frame.Right() - frame.Left()), scale * (frame.Top() - frame.Bottom())}},
		Cropped: cropped,
	}
}

func extent(b orb.Bound) float64 { return max(b.Right()-b.Left(), b.Top()-b.Bottom()) }

// mainland frames the districts, less any specks so remote that including them
// would shrink everything else, as Hawaii's northwestern atolls would.
func mainland(districts []orb.MultiPolygon) (frame orb.Bound, cropped bool) {
	var islands []orb.Polygon
	var total float64
	var held []orb.Bound
	for _, d := range districts {
		if len(d) > 0 {
			islands, total = append(islands, d...), total+planar.Area(d)
			held = append(held, slices.MaxFunc(d, byArea).Bound())
		}
	}
	if len(held) == 0 {
		return orb.Bound{}, false
	}
	frame = held[0]
	for _, b := range held {
		frame = frame.Union(b)
	}
	for grown := true; grown; {
		before := len(islands)
		islands = slices.DeleteFunc(islands, func(island orb.Polygon) bool {
			wider := frame.Union(island.Bound())
			if planar.Area(island) < total/200 && extent(wider) > 1.15*extent(frame) {
				return false
			}
			frame = wider
			return true
		})
		grown = len(islands) < before
	}
	return frame, len(islands) > 0
}

func byArea(a, b orb.Polygon) int { return cmp.Compare(planar.Area(a), planar.Area(b)) }

// A Region is a shape that is ready to draw.
type Region struct {
	Bound   orb.Bound
	outline figure.Outline
	// tolerance is how far its outline may stray from the true one.
	tolerance float64
	// shape is nil for an empty region.
	shape orb.MultiPolygon
	// heart is the best place for a label, and room its distance from the border.
	heart orb.Point
	room  float64
	// corners holds the vertices before simplifying, to find its neighbours by.
	corners []orb.Point
}

// District prepares a shape that is drawn both in the state and on its own.
func (a *Atlas) District(lonlat orb.MultiPolygon) *Region {
	shape := a.visible(lonlat)
	var corners []orb.Point
	for _, polygon := range shape {
		corners = append(corners, slices.Concat(polygon...)...)
	}
	r := newRegion(shape, min(extent(shape.Bound())/700, grid/2000))
	r.corners = corners
	r.findHeart()
	return r
}

// Part prepares a shape in as much detail as the districts that it is drawn with.
func (a *Atlas) Part(lonlat orb.MultiPolygon, with ...*Region) *Region {
	tolerance := grid / 1200.0
	for _, r := range with {
		tolerance = min(tolerance, r.tolerance)
	}
	return newRegion(a.visible(lonlat), tolerance)
}

// visible returns a projected copy of the polygons that are in the state's frame.
func (a *Atlas) visible(lonlat orb.MultiPolygon) orb.MultiPolygon {
	return slices.DeleteFunc(project.MultiPolygon(lonlat.Clone(), a.project), func(p orb.Polygon) bool {
		return len(p) == 0 || !p.Bound().Intersects(a.State)
	})
}

func newRegion(shape orb.MultiPolygon, tolerance float64) *Region {
	r := &Region{tolerance: tolerance}
	if len(shape) == 0 {
		return r
	}
	r.Bound = shape.Bound()
	simplifier := simplify.DouglasPeucker(tolerance)
	for _, polygon := range shape {
		for i, ring := range polygon {
			// A sliver between two units would show as a stray mark.
			if len(ring) < 4 || i > 0 && math.Abs(planar.Area(ring)) < tolerance*planar.Length(ring)/2 {
				continue
			}
			if simple := simplifier.Ring(ring.Clone()); len(simple) >= 4 {
				ring = simple
			}
			// Holes wind the other way, so that every renderer leaves them empty.
			if (ring.Orientation() == orb.CCW) != (i == 0) {
				ring.Reverse()
			}
			polygon[i] = ring
			r.outline.Path.Move(figure.Pt(ring[0][0], ring[0][1]))
			for _, p := range ring[1 : len(ring)-1] {
				r.outline.Path.Line(figure.Pt(p[0], p[1]))
			}
			r.outline.Path.Close()
		}
	}
	r.shape = shape
	return r
}

// Frame returns the bounds of the regions, or the state's if they have none.
func (a *Atlas) Frame(regions ...*Region) orb.Bound {
	frame, found := a.State, false
	for _, r := range regions {
		if r.shape == nil {
			continue
		}
		if !found {
			frame, found = r.Bound, true
		}
		frame = frame.Union(r.Bound)
	}
	return frame
}

// Share returns how much of the state's length a frame spans.
func Share(frame orb.Bound) float64 { return extent(frame) / grid }
