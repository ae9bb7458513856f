package geo

import (
	"context"
	"math"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/plane"
)

// seamless returns shapes in degrees that planar algorithms can take as they are.
func seamless(ctx context.Context, lonlat []orb.MultiPolygon) ([]orb.MultiPolygon, error) {
	box := plane.Bounds(lonlat...)
	const hair = 1e-6 // files that are cut at the antimeridian often stop just short of it
	meets := box.Max[0]-box.Min[0] >= 360-2*hair
	if !meets && (box.Max[0]-box.Min[0] <= 180 || !crossesAntimeridian(lonlat)) {
		return lonlat, nil
	}
	return unwrappedContext(ctx, lonlat)
}

// crossesAntimeridian reports whether an edge seems to go over half way round the world.
func crossesAntimeridian(lonlat []orb.MultiPolygon) bool {
	for _, shape := range lonlat {
		for ring := range plane.Rings(shape) {
			for i := 1; i < len(ring); i++ {
				if math.Abs(ring[i][0]-ring[i-1][0]) > 180 {
					return true
				}
			}
		}
	}
	return false
}

func unwrapped(lonlat []orb.MultiPolygon) []orb.MultiPolygon {
	return must(unwrappedContext(oneThread, lonlat))
}

// unwrappedContext brings shapes on both sides of the antimeridian together on
// the side where they reach farther. Shapes that span over half the world stay.
func unwrappedContext(ctx context.Context, lonlat []orb.MultiPolygon) ([]orb.MultiPolygon, error) {
	if box := plane.Bounds(lonlat...); box.Max[0]-box.Min[0] <= 180 {
		return lonlat, nil
	}
	turned := func(lon, toward float64) float64 { return lon + 360*math.Round((toward-lon)/360) }
	west, east := math.Inf(1), math.Inf(-1)
	for _, shape := range lonlat {
		for ring := range plane.Rings(shape) {
			for _, p := range ring {
				west, east = min(west, turned(p[0], 180)), max(east, turned(p[0], 180))
			}
		}
	}
	if east-west > 180 {
		return lonlat, nil
	}
	middle := math.Remainder((west+east)/2, 360)
	return transform(ctx, lonlat, func(p orb.Point) orb.Point { return orb.Point{turned(p[0], middle), p[1]} })
}
