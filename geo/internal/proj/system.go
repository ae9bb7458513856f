// Package proj reads coordinate reference systems and converts between their
// coordinates and degrees, on their own datum and on WGS 84.
//
// The formulas are those of IOGP Guidance Note 7-2 and of Snyder's Map
// Projections: A Working Manual. github.com/wroge/wgs84 would not do: it has no
// oblique Mercator (Alaska zone 1, Michigan GeoRef), one-parallel Lambert or
// sinusoidal projection, reads no WKT, and knows few State Plane codes.
package proj

import (
	"fmt"
	"math"
)

const degree = math.Pi / 180

// A System is a parsed coordinate reference system.
type System struct {
	Name  string
	Code  int    // its EPSG code, or 0
	WKT   string // in version 1 of the format
	Datum string

	ellipsoid  ellipsoid
	method     method
	parameters parameters
	unit       float64    // metres in one unit
	projection projection // nil for degrees
	shift      *helmert   // to WGS 84; nil if none is needed or none is good enough
}

// A projection maps radians, with longitude counted from the central meridian, to metres from the origin.
type projection interface {
	forward(lon, lat float64) (x, y float64)
	inverse(x, y float64) (lon, lat float64)
}

// A method is a projection's name in the OGC's WKT.
type method string

const (
	albersMethod       method = "Albers_Conic_Equal_Area"
	azimuthalMethod    method = "Lambert_Azimuthal_Equal_Area"
	cylindricalMethod  method = "Cylindrical_Equal_Area"
	hotineMethod       method = "Hotine_Oblique_Mercator"
	hotineCenterMethod method = "Hotine_Oblique_Mercator_Azimuth_Center"
	lambert1Method     method = "Lambert_Conformal_Conic_1SP"
	lambert2Method     method = "Lambert_Conformal_Conic_2SP"
	mercatorMethod     method = "Mercator_1SP"
	mercator2Method    method = "Mercator_2SP"
	mollweideMethod    method = "Mollweide"
	sinusoidalMethod   method = "Sinusoidal"
	transverseMethod   method = "Transverse_Mercator"
	webMercatorMethod  method = "Mercator_Auxiliary_Sphere"
)

// A parameter is named as in the OGC's WKT.
type parameter string

const (
	originLatitude  parameter = "latitude_of_origin"
	centralMeridian parameter = "central_meridian"
	parallel1       parameter = "standard_parallel_1"
	parallel2       parameter = "standard_parallel_2"
	azimuth         parameter = "azimuth"
	gridAngle       parameter = "rectified_grid_angle"
	scaleFactor     parameter = "scale_factor"
	falseEasting    parameter = "false_easting"
	falseNorthing   parameter = "false_northing"
)

// parameters are in radians and metres.
type parameters map[parameter]float64

func (p parameters) or(name parameter, fallback float64) float64 {
	if v, ok := p[name]; ok {
		return v
	}
	return fallback
}

// EqualArea returns Lambert's azimuthal projection about a point, in metres on WGS 84.
func EqualArea(lon, lat float64) *System {
	s := &System{
		Name: fmt.Sprintf("Equal area about %.2f, %.2f", lon, lat), Datum: "WGS_1984",
		ellipsoid: newEllipsoid(6378137, 298.257223563), method: azimuthalMethod, unit: 1,
		parameters: parameters{originLatitude: lat * degree, centralMeridian: lon * degree},
	}
	s.build()
	s.WKT = s.format()
	return s
}

func (s *System) build() {
	e, p := s.ellipsoid, s.parameters
	lat0, k := p[originLatitude], p.or(scaleFactor, 1)
	first := p.or(parallel1, lat0)
	var core projection
	switch s.method {
	case albersMethod:
		core = newAlbers(e, lat0, first, p.or(parallel2, first))
	case azimuthalMethod:
		core = newAzimuthal(e, lat0)
	case cylindricalMethod:
		core = cylindrical{e, e.parallelRadius(first)}
	case hotineMethod, hotineCenterMethod:
		core = newHotine(e, lat0, p[azimuth], p.or(gridAngle, p[azimuth]), k, s.method == hotineCenterMethod)
	case lambert1Method, lambert2Method:
		core = newLambert(e, lat0, first, p.or(parallel2, first), k)
	case mercatorMethod, mercator2Method:
		core = mercator{e, k * e.parallelRadius(first)}
	case webMercatorMethod:
		core = mercator{newEllipsoid(e.a, 0), e.a}
	case mollweideMethod:
		core = mollweide{e.a}
	case sinusoidalMethod:
		core = sinusoidal{newTransverse(e, 0, 1)}
	case transverseMethod:
		core = newTransverse(e, lat0, k)
	}
	s.projection = withOrigin{core, p[centralMeridian], p[falseEasting], p[falseNorthing]}
}

// withOrigin gives a projection its central meridian and false origin.
type withOrigin struct {
	core                        projection
	meridian, easting, northing float64
}

func (p withOrigin) forward(lon, lat float64) (x, y float64) {
	x, y = p.core.forward(wrap(lon-p.meridian), lat)
	return x + p.easting, y + p.northing
}

func (p withOrigin) inverse(x, y float64) (lon, lat float64) {
	lon, lat = p.core.inverse(x-p.easting, y-p.northing)
	return wrap(lon + p.meridian), lat
}

func wrap(lon float64) float64 {
	if math.Abs(lon) <= math.Pi+1e-12 {
		return lon
	}
	return math.Remainder(lon, 2*math.Pi)
}

// Geographic reports whether coordinates are degrees.
func (s *System) Geographic() bool { return s.projection == nil }

// Forward converts degrees on the system's own datum to the system's coordinates.
func (s *System) Forward(lon, lat float64) (x, y float64) {
	if s.Geographic() {
		return lon, lat
	}
	x, y = s.projection.forward(lon*degree, lat*degree)
	return x / s.unit, y / s.unit
}

// Inverse converts the system's coordinates to degrees on its own datum.
func (s *System) Inverse(x, y float64) (lon, lat float64) {
	if s.Geographic() {
		return x, y
	}
	lon, lat = s.projection.inverse(x*s.unit, y*s.unit)
	return lon / degree, lat / degree
}

// WGS84 returns EPSG:4326 without a search of the table.
func WGS84() *System {
	return &System{
		Name: "WGS 84", Code: 4326, Datum: "WGS_1984", ellipsoid: newEllipsoid(6378137, 298.257223563),
		WKT: `GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],` +
			`UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]`,
	}
}
