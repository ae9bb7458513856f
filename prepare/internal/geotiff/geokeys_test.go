package geotiff

import (
	"math"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
)

func TestKeysThatQualifyASystem(t *testing.T) {
	const metre, surveyFoot, mercator = 9001, 9003, 7
	for _, c := range []struct {
		reason, same, citation string
		numbers                map[int]float64
	}{
		{"a zone in metres, cited for a file in feet", "EPSG:2264", "",
			map[int]float64{keyProjectedCRS: 32119, keyLinearUnits: surveyFoot}},
		{"the zone's own unit", "EPSG:32119", "", map[int]float64{keyProjectedCRS: 32119, keyLinearUnits: metre}},
		{"Web Mercator by name alone", "EPSG:3857", "WGS 84 / Pseudo-Mercator",
			map[int]float64{keyGeographicCRS: 4326, keyMethod: mercator, keyLinearUnits: metre}},
	} {
		got, err := geo.ParseCRS(geoKeys{c.numbers, map[int]string{keyCitation: c.citation}}.system())
		if err != nil {
			t.Fatalf("%s: %v", c.reason, err)
		}
		want, _ := geo.ParseCRS(c.same) // an unknown system would differ below
		p, q := got.FromLonLat(orb.Point{-78, 36}), want.FromLonLat(orb.Point{-78, 36})
		if off := math.Hypot(p[0]-q[0], p[1]-q[1]); !(off < 0.01) {
			t.Errorf("%s: off by %g", c.reason, off)
		}
	}
}
