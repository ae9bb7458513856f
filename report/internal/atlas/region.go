package atlas

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/simplify"

	"github.com/redist/redist/report/internal/figure"
)

// A Region is a shape that is ready to draw.
type Region struct {
	Bound   orb.Bound
	outline figure.Outline
	// exact is the projected shape, and shape the same within the tolerance. Both are nil for an empty region.
	exact, shape orb.MultiPolygon
	tolerance    float64
	// heart is the best place for a label, and room its distance from the border.
	heart orb.Point
	room  float64
	// clipped holds its parts in the frames that have shown it, so that maps of one frame share their outlines.
	clipped map[orb.Bound]*Region
}

// District prepares a shape that has a label, and is drawn both in the state and on its own.
func (a *Atlas) District(lonlat orb.MultiPolygon) *Region {
	shape := a.visible(lonlat)
	r := newRegion(shape, min(extent(shape.Bound())/500, grid/1500))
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

// Join returns the regions as one, with the borders between them.
func Join(regions []*Region) *Region {
	var all orb.MultiPolygon
	for _, r := range regions {
		all = append(all, r.exact...)
	}
	return newRegion(all, grid/800.0)
}

func newRegion(exact orb.MultiPolygon, tolerance float64) *Region {
	r := &Region{tolerance: tolerance, clipped: map[orb.Bound]*Region{}}
	if len(exact) == 0 {
		return r
	}
	r.exact, r.Bound = exact, exact.Bound()
	simplifier := simplify.DouglasPeucker(tolerance)
	for _, polygon := range exact {
		var rings orb.Polygon
		for i, ring := range polygon {
			// A sliver between two units would show as a stray mark.
			if len(ring) < 4 || i > 0 && math.Abs(planar.Area(ring)) < tolerance*planar.Length(ring)/2 {
				continue
			}
			simple := simplifier.Ring(ring.Clone())
			if len(simple) < 4 {
				simple = orb.Ring{ring[0], ring[len(ring)/3], ring[2*len(ring)/3], ring[0]}
			}
			// Holes wind the other way, so that every renderer leaves them empty.
			if (simple.Orientation() == orb.CCW) != (i == 0) {
				simple.Reverse()
			}
			rings = append(rings, simple)
			r.trace(simple)
		}
		if rings != nil {
			r.shape = append(r.shape, rings)
		}
	}
	return r
}

func (r *Region) trace(ring orb.Ring) {
	r.outline.Path.Move(figure.Pt(ring[0][0], ring[0][1]))
	for _, p := range ring[1 : len(ring)-1] {
		r.outline.Path.Line(figure.Pt(p[0], p[1]))
	}
	r.outline.Path.Close()
}

// corners yields the vertices before simplifying, which neighbours have in common.
func (r *Region) corners(yield func(orb.Point) bool) {
	for _, polygon := range r.exact {
		for _, corner := range slices.Concat(polygon...) {
			if !yield(corner) {
				return
			}
		}
	}
}

// within returns the part in a frame, in the detail that the frame needs, or nil if there is none.
func (r *Region) within(frame orb.Bound) *Region {
	if r.shape == nil || !frame.Intersects(r.Bound) {
		return nil
	}
	if loose := frame.Pad(1); loose.Contains(r.Bound.Min) && loose.Contains(r.Bound.Max) {
		return r
	}
	part, ok := r.clipped[frame]
	if !ok {
		var inside orb.MultiPolygon
		for _, polygon := range r.exact {
			if !frame.Intersects(polygon.Bound()) {
				continue
			}
			if cut := clip.Polygon(frame, polygon.Clone()); planar.Area(cut) > 1 {
				inside = append(inside, cut)
			}
		}
		part = newRegion(inside, extent(frame)/800)
		if r.room > 0 {
			part.findHeart()
		}
		r.clipped[frame] = part
	}
	if part.shape == nil {
		return nil
	}
	return part
}

// Heart returns the best place for a label, and its distance from the border.
func (r *Region) Heart() (at orb.Point, room float64) { return r.heart, r.room }

func (r *Region) findHeart() {
	if r.shape != nil {
		r.heart, r.room = innermost(coarse(slices.MaxFunc(r.shape, byArea)))
	}
}

// coarse drops the detail that would slow the search for a heart and hardly move it.
func coarse(polygon orb.Polygon) orb.Polygon {
	simple := simplify.DouglasPeucker(math.Sqrt(planar.Area(polygon)) / 80).Polygon(polygon.Clone())
	if len(simple[0]) < 4 {
		return polygon
	}
	return simple
}

// innermost returns the point of a polygon that is farthest from its border, and
// that distance, by searching ever finer grids.
func innermost(polygon orb.Polygon) (heart orb.Point, room float64) {
	const side = 10
	// Along a strip of even width, a slight pull keeps the label near the middle.
	const pull = 0.03
	window, best := polygon.Bound(), math.Inf(-1)
	centre := window.Center()
	heart = polygon[0][0]
	for range 3 {
		dx, dy := (window.Right()-window.Left())/side, (window.Top()-window.Bottom())/side
		for i := range side * side {
			p := orb.Point{window.Left() + dx*(float64(i%side)+0.5), window.Bottom() + dy*(float64(i/side)+0.5)}
			if planar.PolygonContains(polygon, p) {
				distance := planar.DistanceFrom(polygon, p)
				if merit := distance - pull*planar.Distance(p, centre); merit > best {
					heart, room, best = p, distance, merit
				}
			}
		}
		window = heart.Bound().Pad(max(dx, dy))
	}
	return heart, room
}
