// Package interior finds a point inside a shape. The centroid lies outside one that bends around another.
package interior

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Point returns the middle of the widest stretch of a shape's largest part, on a line near its middle.
func Point(shape orb.MultiPolygon) orb.Point {
	if len(shape) == 0 {
		return orb.Point{}
	}
	polygon := shape[0]
	if len(shape) > 1 {
		byArea := func(a, b orb.Polygon) int { return cmp.Compare(planar.Area(a), planar.Area(b)) }
		polygon = slices.MaxFunc(shape, byArea)
	}
	const offCentre = 0.4871 // Borders often run along the very middle.
	bound := polygon.Bound()
	y := bound.Bottom() + offCentre*(bound.Top()-bound.Bottom())
	var crossings []float64
	for _, ring := range polygon {
		for i := 1; i < len(ring); i++ {
			if p, q := ring[i-1], ring[i]; (p.Y() > y) != (q.Y() > y) {
				crossings = append(crossings, p.X()+(y-p.Y())/(q.Y()-p.Y())*(q.X()-p.X()))
			}
		}
	}
	slices.Sort(crossings)
	point, widest := bound.Center(), 0.0
	for i := 1; i < len(crossings); i += 2 {
		if width := crossings[i] - crossings[i-1]; width > widest {
			point, widest = orb.Point{crossings[i-1] + offCentre*width, y}, width
		}
	}
	return point
}
