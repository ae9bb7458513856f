package proj

import (
	"math"
	"math/cmplx"
)

type mercator struct {
	ellipsoid
	radius float64
}

func (m mercator) forward(lon, lat float64) (x, y float64) {
	return m.radius * lon, m.radius * m.isometric(lat)
}

func (m mercator) inverse(x, y float64) (lon, lat float64) {
	return x / m.radius, m.fromIsometric(y / m.radius)
}

// A cone is unrolled so that each parallel is an arc about its apex.
type cone struct {
	n      float64 // the share of a full turn that it covers
	origin float64 // the radius of the origin's parallel
}

func (c cone) place(lon, radius float64) (x, y float64) {
	sin, cos := math.Sincos(c.n * lon)
	return radius * sin, c.origin - radius*cos
}

func (c cone) locate(x, y float64) (lon, radius float64) {
	sign := math.Copysign(1, c.n)
	return math.Atan2(sign*x, sign*(c.origin-y)) / c.n, sign * math.Hypot(x, c.origin-y)
}

// lambert is the conformal conic projection, with one standard parallel or two.
type lambert struct {
	ellipsoid
	cone
	equator float64 // the radius of the equator's arc
}

func newLambert(e ellipsoid, lat0, lat1, lat2, k float64) *lambert {
	l := &lambert{ellipsoid: e, cone: cone{n: math.Sin(lat1)}}
	if math.Abs(lat1-lat2) > 1e-10 {
		l.n = math.Log(e.parallelRadius(lat1)/e.parallelRadius(lat2)) / (e.isometric(lat2) - e.isometric(lat1))
	}
	l.equator = k * e.parallelRadius(lat1) * math.Exp(l.n*e.isometric(lat1)) / l.n
	l.origin = l.radius(lat0)
	return l
}

func (l *lambert) radius(lat float64) float64 { return l.equator * math.Exp(-l.n*l.isometric(lat)) }

func (l *lambert) forward(lon, lat float64) (x, y float64) { return l.place(lon, l.radius(lat)) }

func (l *lambert) inverse(x, y float64) (lon, lat float64) {
	lon, radius := l.locate(x, y)
	return lon, l.fromIsometric(math.Log(l.equator/radius) / l.n)
}

// transverse is the transverse Mercator projection by Krüger's series to the fourth order.
type transverse struct {
	ellipsoid
	radius, origin     float64
	toPlane, fromPlane [4]complex128
}

func newTransverse(e ellipsoid, lat0, k float64) *transverse {
	b := math.Sqrt(1 - e.e2)
	third := (1 - b) / (1 + b) // the third flattening
	n := complex(third, 0)
	n2, n3, n4 := n*n, n*n*n, n*n*n*n
	t := &transverse{
		ellipsoid: e,
		radius:    k * e.a / (1 + third) * real(1+n2/4+n4/64),
		toPlane: [4]complex128{
			n/2 - 2*n2/3 + 5*n3/16 + 41*n4/180,
			13*n2/48 - 3*n3/5 + 557*n4/1440,
			61*n3/240 - 103*n4/140,
			49561 * n4 / 161280,
		},
		fromPlane: [4]complex128{
			n/2 - 2*n2/3 + 37*n3/96 - n4/360,
			n2/48 + n3/15 - 437*n4/1440,
			17*n3/480 - 37*n4/840,
			4397 * n4 / 161280,
		},
	}
	_, t.origin = t.forward(0, lat0)
	return t
}

func (t *transverse) forward(lon, lat float64) (x, y float64) {
	tan := math.Sinh(t.isometric(lat))
	sin, cos := math.Sincos(lon)
	z := complex(math.Atan2(tan, cos), math.Asinh(sin/math.Hypot(tan, cos)))
	z += sineSeries(&t.toPlane, cmplx.Sin(2*z), cmplx.Cos(2*z))
	return t.radius * imag(z), t.radius*real(z) - t.origin
}

func (t *transverse) inverse(x, y float64) (lon, lat float64) {
	z := complex((y+t.origin)/t.radius, x/t.radius)
	z -= sineSeries(&t.fromPlane, cmplx.Sin(2*z), cmplx.Cos(2*z))
	sin, cos := math.Sincos(real(z))
	sinh := math.Sinh(imag(z))
	return math.Atan2(sinh, cos), t.fromIsometric(math.Asinh(sin / math.Hypot(sinh, cos)))
}

// hotine is the oblique Mercator projection. The letters are those of Guidance Note 7-2.
type hotine struct {
	ellipsoid
	b, radius, logH    float64 // B, A/B and ln H
	lon0, u0           float64
	sinGamma, cosGamma float64 // of the central line where it meets the equator
	sinGrid, cosGrid   float64
}

// newHotine measures from the projection's centre if centered, else from its natural origin.
func newHotine(e ellipsoid, lat, azimuth, gridAngle, k float64, centered bool) *hotine {
	sin, cos := math.Sincos(lat)
	w := 1 - e.e2*sin*sin
	h := &hotine{ellipsoid: e, b: math.Sqrt(1 + e.e2*cos*cos*cos*cos/(1-e.e2))}
	h.radius = e.a * k * math.Sqrt(1-e.e2) / w
	d := max(h.b*math.Sqrt((1-e.e2)/w)/cos, 1)
	g := math.Copysign(math.Sqrt(d*d-1), lat)
	h.logH = math.Log(d+g) - h.b*e.isometric(lat)
	h.sinGamma, h.cosGamma = math.Sincos(math.Asin(math.Sin(azimuth) / d))
	h.sinGrid, h.cosGrid = math.Sincos(gridAngle)
	h.lon0 = -math.Asin(min(max(g*h.sinGamma/h.cosGamma, -1), 1)) / h.b
	if centered {
		h.u0 = h.radius * math.Atan2(g, math.Abs(math.Cos(azimuth)))
	}
	return h
}

func (h *hotine) forward(lon, lat float64) (x, y float64) {
	logQ := h.logH + h.b*h.isometric(lat)
	s := math.Sinh(logQ)
	sin, cos := math.Sincos(h.b * (lon - h.lon0))
	v := -h.radius * math.Atanh((s*h.sinGamma-sin*h.cosGamma)/math.Cosh(logQ))
	u := h.radius*math.Atan2(s*h.cosGamma+sin*h.sinGamma, cos) - h.u0
	return v*h.cosGrid + u*h.sinGrid, u*h.cosGrid - v*h.sinGrid
}

func (h *hotine) inverse(x, y float64) (lon, lat float64) {
	v, u := x*h.cosGrid-y*h.sinGrid, y*h.cosGrid+x*h.sinGrid+h.u0
	s := math.Sinh(-v / h.radius)
	sin, cos := math.Sincos(u / h.radius)
	logQ := math.Atanh((sin*h.cosGamma + s*h.sinGamma) / math.Cosh(v/h.radius))
	return h.lon0 - math.Atan2(s*h.cosGamma-sin*h.sinGamma, cos)/h.b, h.fromIsometric((logQ - h.logH) / h.b)
}
