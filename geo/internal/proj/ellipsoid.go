package proj

import "math"

type ellipsoid struct {
	a, inverseFlattening float64
	e, e2                float64    // the eccentricity and its square
	fromConformal        [4]float64 // Snyder's series 3-5
}

// newEllipsoid takes an inverse flattening of 0 for a sphere.
func newEllipsoid(a, inverseFlattening float64) ellipsoid {
	e2 := 0.0
	if inverseFlattening != 0 {
		e2 = (2 - 1/inverseFlattening) / inverseFlattening
	}
	e4, e6, e8 := e2*e2, e2*e2*e2, e2*e2*e2*e2
	return ellipsoid{a, inverseFlattening, math.Sqrt(e2), e2, [4]float64{
		e2/2 + 5*e4/24 + e6/12 + 13*e8/360,
		7*e4/48 + 29*e6/240 + 811*e8/11520,
		7*e6/120 + 81*e8/1120,
		4279 * e8 / 161280,
	}}
}

// parallelRadius is the distance from the polar axis at a latitude.
func (e *ellipsoid) parallelRadius(lat float64) float64 {
	sin, cos := math.Sincos(lat)
	return e.a * cos / math.Sqrt(1-e.e2*sin*sin)
}

// isometric is the latitude on which conformal projections are built: Mercator's y.
func (e *ellipsoid) isometric(lat float64) float64 {
	return math.Asinh(math.Tan(lat)) - e.e*math.Atanh(e.e*math.Sin(lat))
}

func (e *ellipsoid) fromIsometric(psi float64) float64 {
	conformal := math.Atan(math.Sinh(psi))
	sin, cos := math.Sincos(2 * conformal)
	return conformal + sineSeries(&e.fromConformal, sin, cos)
}

// sineSeries sums c[j] sin((j+1)x), given sin x and cos x, by Clenshaw's recurrence.
func sineSeries[T float64 | complex128](c *[4]T, sin, cos T) T {
	var b0, b1 T
	for j := len(c) - 1; j >= 0; j-- {
		b0, b1 = c[j]+2*cos*b0-b1, b0
	}
	return b0 * sin
}

// zone is Snyder's q, on which equal-area projections are built: the area
// between the equator and a latitude, over πa².
func (e *ellipsoid) zone(sinLat float64) float64 {
	if e.e == 0 {
		return 2 * sinLat
	}
	return (1 - e.e2) * (sinLat/(1-e.e2*sinLat*sinLat) + math.Atanh(e.e*sinLat)/e.e)
}

// fromZone inverts zone by Newton's method on the sine, which unlike the angle is well behaved at the poles.
func (e *ellipsoid) fromZone(q float64) float64 {
	sin := q / 2
	for range 3 {
		w := 1 - e.e2*sin*sin
		sin += (q - e.zone(sin)) * w * w / (2 * (1 - e.e2))
	}
	if math.Abs(sin) < 1+1e-12 {
		sin = min(max(sin, -1), 1)
	}
	return math.Asin(sin)
}
