// Package atlas draws maps. It projects and simplifies each shape once, for all
// the maps that show it.
package atlas

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"github.com/redist/redist/geo"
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
	across, down := frame.Right()-frame.Left(), frame.Top()-frame.Bottom()
	return &Atlas{
		project: func(p orb.Point) orb.Point {
			p = crs.FromLonLat(p)
			return orb.Point{scale * (p[0] - frame.Left()), scale * (frame.Top() - p[1])}
		},
		State:   orb.Bound{Max: orb.Point{scale * across, scale * down}},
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

// Point projects a longitude and latitude.
func (a *Atlas) Point(lonlat orb.Point) orb.Point { return a.project(lonlat) }

// visible returns a projected copy of the polygons that are in the state's frame.
func (a *Atlas) visible(lonlat orb.MultiPolygon) orb.MultiPolygon {
	return slices.DeleteFunc(project.MultiPolygon(lonlat.Clone(), a.project), func(p orb.Polygon) bool {
		return len(p) == 0 || !p.Bound().Intersects(a.State)
	})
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

// Widen takes in enough of what lies around a frame, such as a city just outside, for a reader to place it.
func Widen(frame orb.Bound) orb.Bound { return frame.Pad(max(0.12*extent(frame), grid/100)) }

// Aspect returns a frame's width over its height.
func Aspect(frame orb.Bound) float64 {
	return max(frame.Right()-frame.Left(), 1) / max(frame.Top()-frame.Bottom(), 1)
}

// Around returns the smallest frame of an aspect that holds b with a margin.
// Room to spare is spent on the state, not on what lies beyond its edge.
func (a *Atlas) Around(b orb.Bound, aspect float64) orb.Bound {
	frame := around(b, aspect)
	centre, half := frame.Center(), orb.Point{(frame.Right() - frame.Left()) / 2, (frame.Top() - frame.Bottom()) / 2}
	for axis := range centre {
		inward := max(a.State.Min[axis]-frame.Min[axis], 0) - max(frame.Max[axis]-a.State.Max[axis], 0)
		spare := max(b.Min[axis]-frame.Min[axis]-margin*min(half[0], half[1]), 0)
		centre[axis] += min(max(inward, -spare), spare)
	}
	return box(centre, half)
}

// margin is the share by which a frame is larger than what it holds.
const margin = 0.12

func around(b orb.Bound, aspect float64) orb.Bound {
	half := (1 + margin) / 2 * max(b.Top()-b.Bottom(), (b.Right()-b.Left())/aspect, 1)
	return box(b.Center(), orb.Point{aspect * half, half})
}

func box(centre, half orb.Point) orb.Bound {
	return orb.Bound{
		Min: orb.Point{centre[0] - half[0], centre[1] - half[1]},
		Max: orb.Point{centre[0] + half[0], centre[1] + half[1]},
	}
}
