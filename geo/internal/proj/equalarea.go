package proj

import "math"

type albers struct {
	ellipsoid
	cone
	c float64
}

func newAlbers(e ellipsoid, lat0, lat1, lat2 float64) *albers {
	m1, m2 := e.parallelRadius(lat1)/e.a, e.parallelRadius(lat2)/e.a
	q1, q2 := e.zone(math.Sin(lat1)), e.zone(math.Sin(lat2))
	p := &albers{ellipsoid: e, cone: cone{n: math.Sin(lat1)}}
	if math.Abs(lat1-lat2) > 1e-10 {
		p.n = (m1*m1 - m2*m2) / (q2 - q1)
	}
	p.c = m1*m1 + p.n*q1
	p.origin = p.radius(lat0)
	return p
}

func (p *albers) radius(lat float64) float64 {
	return p.a * math.Sqrt(p.c-p.n*p.zone(math.Sin(lat))) / p.n
}

func (p *albers) forward(lon, lat float64) (x, y float64) { return p.place(lon, p.radius(lat)) }

func (p *albers) inverse(x, y float64) (lon, lat float64) {
	lon, radius := p.locate(x, y)
	r := radius * p.n / p.a
	return lon, p.fromZone((p.c - r*r) / p.n)
}

// azimuthal is Lambert's azimuthal equal-area projection.
type azimuthal struct {
	ellipsoid
	pole, radius float64 // the zone of a hemisphere; the radius of the sphere of equal area
	sin0, cos0   float64 // of the centre's latitude on that sphere
	stretch      float64 // makes the scale true in every direction at the centre
}

func newAzimuthal(e ellipsoid, lat0 float64) *azimuthal {
	p := &azimuthal{ellipsoid: e, pole: e.zone(1), stretch: 1}
	p.radius = e.a * math.Sqrt(p.pole/2)
	p.sin0, p.cos0 = p.onSphere(lat0)
	if p.cos0 > 1e-7 {
		p.stretch = e.parallelRadius(lat0) / (p.radius * p.cos0)
	}
	return p
}

func (p *azimuthal) onSphere(lat float64) (sin, cos float64) {
	sin = p.zone(math.Sin(lat)) / p.pole
	return sin, math.Sqrt(max(1-sin*sin, 0))
}

func (p *azimuthal) forward(lon, lat float64) (x, y float64) {
	sin, cos := p.onSphere(lat)
	sinLon, cosLon := math.Sincos(lon)
	b := p.radius * math.Sqrt(2/(1+p.sin0*sin+p.cos0*cos*cosLon))
	return b * p.stretch * cos * sinLon, b / p.stretch * (p.cos0*sin - p.sin0*cos*cosLon)
}

func (p *azimuthal) inverse(x, y float64) (lon, lat float64) {
	x, y = x/(p.stretch*p.radius), y*p.stretch/p.radius
	square := x*x + y*y
	// Of the arc from the centre: its cosine, and its sine over its chord.
	cos, shrink := 1-square/2, math.Sqrt(1-square/4)
	return math.Atan2(x*shrink, p.cos0*cos-y*p.sin0*shrink), p.fromZone(p.pole * (cos*p.sin0 + y*shrink*p.cos0))
}

// cylindrical is Lambert's cylindrical equal-area projection.
type cylindrical struct {
	ellipsoid
	radius float64
}

func (c cylindrical) forward(lon, lat float64) (x, y float64) {
	return c.radius * lon, c.a * c.a * c.zone(math.Sin(lat)) / (2 * c.radius)
}

func (c cylindrical) inverse(x, y float64) (lon, lat float64) {
	return x / c.radius, c.fromZone(2 * y * c.radius / (c.a * c.a))
}

// sinusoidal takes the length of a meridian from the transverse Mercator projection, which keeps it.
type sinusoidal struct{ meridian *transverse }

func (s sinusoidal) forward(lon, lat float64) (x, y float64) {
	_, y = s.meridian.forward(0, lat)
	return lon * s.meridian.parallelRadius(lat), y
}

func (s sinusoidal) inverse(x, y float64) (lon, lat float64) {
	_, lat = s.meridian.inverse(0, y)
	return x / s.meridian.parallelRadius(lat), lat
}

// mollweide is defined on a sphere, whatever the datum.
type mollweide struct{ radius float64 }

func (m mollweide) forward(lon, lat float64) (x, y float64) {
	target, angle := math.Pi*math.Sin(lat), lat
	for range 100 {
		excess := angle + math.Sin(angle) - target
		if math.Abs(excess) < 1e-14 {
			break
		}
		angle -= excess / (1 + math.Cos(angle))
	}
	sin, cos := math.Sincos(angle / 2)
	return 2 * math.Sqrt2 / math.Pi * m.radius * lon * cos, math.Sqrt2 * m.radius * sin
}

func (m mollweide) inverse(x, y float64) (lon, lat float64) {
	half := math.Asin(y / (math.Sqrt2 * m.radius))
	return math.Pi * x / (2 * math.Sqrt2 * m.radius * math.Cos(half)), math.Asin((2*half + math.Sin(2*half)) / math.Pi)
}
