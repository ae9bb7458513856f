package proj

import (
	_ "embed"
	"fmt"
	"math"
	"strings"
	"sync"
)

// datumTable has a line for each name of each datum that one Helmert
// transformation takes to WGS 84 within a few metres, over all of its area.
// Like [epsgTable], it is from the EPSG Geodetic Parameter Dataset. The columns
// are the name, the transformation's code and accuracy, the ellipsoid's
// semi-major axis, and the seven parameters in the order and units of [helmert].
//
//go:embed datums.tsv.gz
var datumTable string

// A helmert is a position vector transformation (EPSG method 9606) from a datum to WGS 84.
type helmert struct {
	code        int
	accuracy    float64 // in metres, as the dataset states it
	semiMajor   float64
	translation [3]float64 // in metres
	rotation    [3]float64 // in radians
	scale       float64    // its difference from 1
}

var shifts = sync.OnceValue(func() map[string]*helmert {
	byName := make(map[string]*helmert)
	for line := range lines(datumTable) {
		name, numbers, _ := strings.Cut(line, "\t")
		h := &helmert{}
		t, r := &h.translation, &h.rotation
		_, err := fmt.Sscan(numbers, &h.code, &h.accuracy, &h.semiMajor,
			&t[0], &t[1], &t[2], &r[0], &r[1], &r[2], &h.scale)
		if err == nil {
			byName[DatumKey(name)] = h
		}
	}
	return byName
})

// DatumKey reduces a datum's name to what the dialects of WKT agree on.
func DatumKey(name string) string { return key(strings.TrimPrefix(name, "D_")) }

// shiftFor returns nil if the table lacks the datum, or has its name for another ellipsoid.
func shiftFor(datum string, e ellipsoid) *helmert {
	if h := shifts()[DatumKey(datum)]; h != nil && math.Abs(h.semiMajor-e.a) < 0.5 {
		return h
	}
	return nil
}

var wgs84Ellipsoid = newEllipsoid(6378137, 298.257223563)

// apply shifts degrees on an ellipsoid, keeping a longitude on its side of the antimeridian.
func (h *helmert) apply(from *ellipsoid, lon, lat float64) (float64, float64) {
	sinLon, cosLon := math.Sincos(lon * degree)
	sinLat, cosLat := math.Sincos(lat * degree)
	normal := (1 + h.scale) * from.a / math.Sqrt(1-from.e2*sinLat*sinLat)
	x, y, z := normal*cosLat*cosLon, normal*cosLat*sinLon, normal*(1-from.e2)*sinLat
	t, r := &h.translation, &h.rotation
	x, y, z = t[0]+x-r[2]*y+r[1]*z, t[1]+r[2]*x+y-r[0]*z, t[2]-r[1]*x+r[0]*y+z

	// Bowring's formula, which near the surface is good to a micrometre.
	to := &wgs84Ellipsoid
	fromAxis, ratio := math.Hypot(x, y), math.Sqrt(1-to.e2)
	sin, cos := math.Sincos(math.Atan2(z, fromAxis*ratio))
	lat = math.Atan2(z+to.e2*to.a/ratio*sin*sin*sin, fromAxis-to.e2*to.a*cos*cos*cos) / degree
	return lon + math.Remainder(math.Atan2(y, x)/degree-lon, 360), lat
}

// Shifted reports whether the system's degrees are moved to become those of WGS 84.
func (s *System) Shifted() bool { return s.shift != nil }

// NeedsShift reports whether the datum is an older one that is not shifted,
// such as NAD27, whose degrees can be far from those of NAD83 and WGS 84. A
// sphere is not: it is given WGS 84 degrees as they are.
func (s *System) NeedsShift() bool {
	name := key(s.Datum)
	modern := math.Abs(s.ellipsoid.a-6378137) < 0.5 || strings.Contains(name, "1983") || strings.Contains(name, "nad83")
	return !modern && s.ellipsoid.e != 0 && !s.Shifted()
}

// ToWGS84 is [System.Inverse] followed by the datum's shift, if it has one.
func (s *System) ToWGS84(x, y float64) (lon, lat float64) {
	lon, lat = s.Inverse(x, y)
	if s.Shifted() {
		return s.shift.apply(&s.ellipsoid, lon, lat)
	}
	return lon, lat
}

// FromWGS84 undoes [System.ToWGS84].
func (s *System) FromWGS84(lon, lat float64) (x, y float64) {
	if !s.Shifted() {
		return s.Forward(lon, lat)
	}
	// The shift varies so slowly that each step gains about four digits.
	ownLon, ownLat := lon, lat
	for range 3 {
		gotLon, gotLat := s.shift.apply(&s.ellipsoid, ownLon, ownLat)
		ownLon, ownLat = ownLon+lon-gotLon, ownLat+lat-gotLat
	}
	return s.Forward(ownLon, ownLat)
}
