package geo

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo/internal/plane"
)

// The GRS80 ellipsoid, which differs from that of WGS 84 by a tenth of a millimetre.
const (
	equatorialRadius = 6378137.0
	flattening       = 1 / 298.257222101
	eccentricity2    = flattening * (2 - flattening)
	authalicRadius   = 6371007.180883517 // of the sphere with the same area
	radians          = math.Pi / 180
)

// Area returns the area of a shape on the GRS80 ellipsoid, in square metres.
//
// It sums spherical excesses on the sphere of equal area, so edges are great
// circles there, which are all but the ellipsoid's geodesics.
func Area(lonlat orb.MultiPolygon) float64 {
	sum := 0.0
	for ring, hole := range plane.Rings(lonlat) {
		if hole {
			sum -= ringArea(ring)
		} else {
			sum += ringArea(ring)
		}
	}
	return max(sum, 0)
}

func ringArea(ring orb.Ring) float64 {
	from := ring[len(ring)-1]
	t0 := math.Tan(authalicLatitude(from[1]*radians) / 2)
	excess := 0.0
	for _, to := range ring {
		t1 := math.Tan(authalicLatitude(to[1]*radians) / 2)
		// The tangent has period 360° here, so crossing the antimeridian needs no care.
		excess += 2 * math.Atan(math.Tan((to[0]-from[0])*radians/2)*(t0+t1)/(1+t0*t1))
		from, t0 = to, t1
	}
	return math.Abs(excess) * authalicRadius * authalicRadius
}

// authalicLatitude is Snyder's series 3-18 (Map Projections: A Working Manual).
func authalicLatitude(lat float64) float64 {
	const (
		e2, e4, e6 = eccentricity2, eccentricity2 * eccentricity2, eccentricity2 * eccentricity2 * eccentricity2
		c2, c4, c6 = e2/3 + 31*e4/180 + 59*e6/560, 17*e4/360 + 61*e6/1260, 383 * e6 / 45360
	)
	sin, cos := math.Sincos(2 * lat)
	return lat - sin*(c2-2*c4*cos+c6*(4*cos*cos-1))
}

// Perimeter returns the length of all of a shape's rings, holes included, on
// the GRS80 ellipsoid, in metres.
func Perimeter(lonlat orb.MultiPolygon) float64 {
	sum := 0.0
	for ring := range plane.Rings(lonlat) {
		sum += Length(orb.LineString(ring)) + Length(orb.LineString{ring[len(ring)-1], ring[0]})
	}
	return sum
}

// Length returns the length of a line on the GRS80 ellipsoid, in metres.
//
// Each edge is the arc over its chord through the Earth. That is within a
// millimetre of the geodesic at 50 km, and within 0.002% at 1,000 km.
func Length(lonlat orb.LineString) float64 {
	sum := 0.0
	var from [3]float64
	for i, p := range lonlat {
		to := geocentric(p)
		if i > 0 {
			dx, dy, dz := to[0]-from[0], to[1]-from[1], to[2]-from[2]
			chord := math.Sqrt(dx*dx + dy*dy + dz*dz)
			sum += 2 * authalicRadius * math.Asin(min(chord/(2*authalicRadius), 1))
		}
		from = to
	}
	return sum
}

func geocentric(p orb.Point) [3]float64 {
	sinLon, cosLon := math.Sincos(p[0] * radians)
	sinLat, cosLat := math.Sincos(p[1] * radians)
	normal := equatorialRadius / math.Sqrt(1-eccentricity2*sinLat*sinLat)
	return [3]float64{normal * cosLat * cosLon, normal * cosLat * sinLon, normal * (1 - eccentricity2) * sinLat}
}
