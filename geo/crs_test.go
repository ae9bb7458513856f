package geo_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/redist/redist/geo"
)

func TestMeasures(t *testing.T) {
	const earth = 5.10065621718e14 // the area of GRS80
	for _, c := range []struct {
		reason           string
		got, want, slack float64
	}{
		{"an eighth of the Earth", geo.Area(polygon(0, 0, 90, 0, 90, 90, 0, 90)), earth / 8, 1e-10},
		{"a degree of the equator", geo.Length(orb.LineString{{0, 0}, {1, 0}}), 6378137 * math.Pi / 180, 1e-7},
		{"a degree of meridian at 45°", geo.Length(orb.LineString{{0, 44.5}, {0, 45.5}}), 111131.78, 1e-7},
		{"area across the antimeridian", geo.Area(rect(179, 50, -179, 51)), geo.Area(rect(-1, 50, 1, 51)), 1e-12},
		{"a hole takes area", geo.Area(withHole(rect(0, 0, 3, 3), rect(1, 1, 2, 2))),
			geo.Area(rect(0, 0, 3, 3)) - geo.Area(rect(1, 1, 2, 2)), 1e-12},
		{"and adds border", geo.Perimeter(withHole(rect(0, 0, 0.003, 0.003), rect(0.001, 0.001, 0.002, 0.002))),
			8 * (111.3195 + 110.5743), 1e-6},
	} {
		if !(math.Abs(c.got/c.want-1) < c.slack) {
			t.Errorf("%s: got %.12g, want %.12g", c.reason, c.got, c.want)
		}
	}
}

func TestFittedCRSKeepsAreaAndNorthAcrossTheAntimeridian(t *testing.T) {
	alaska := shapes{rect(172, 52, 172.01, 52.01), rect(-130.01, 70, -130, 70.01)}
	crs := geo.FittedCRS(alaska)
	for i, shape := range crs.Project(alaska) {
		if got, want := planar.Area(shape), geo.Area(alaska[i]); math.Abs(got/want-1) > 1e-6 {
			t.Errorf("area %v, want %v", got, want)
		}
	}
	if p := crs.FromLonLat(orb.Point{-159, 65}); math.Abs(p[0]) > 1e-6 || p[1] < 4e5 {
		t.Errorf("a point north of the centre is at %v", p)
	}
}

func TestCoordinateSystemsOfFiles(t *testing.T) {
	want := shapes{polygon(-79, 35, -79, 35.1, -78.9, 35.1)}
	feet, nad27 := must(geo.ParseCRS("EPSG:2264")), must(geo.ParseCRS("EPSG:4267"))
	puertoRico := must(geo.ParseCRS("EPSG:4139"))
	robinson := strings.Replace(feet.WKT(), "Lambert_Conformal_Conic_2SP", "Robinson", 1)
	for _, c := range []struct {
		reason          string
		actual, given   geo.CRS
		prj             string
		warning, refuse string
	}{
		{reason: "degrees", prj: geo.LonLat().WKT()},
		{reason: "feet, with a byte-order mark", actual: feet, prj: "\ufeff" + feet.WKT() + "\r\n"},
		{reason: "the file outranks the option", actual: feet, prj: feet.WKT(), given: nad27},
		{reason: "no .prj, but plainly degrees", warning: "crs-assumed"},
		{reason: "no .prj, and feet", actual: feet, refuse: "it names none"},
		{reason: "the option fills in", actual: feet, given: feet},
		{reason: "feet that claim to be degrees", actual: feet,
			prj: geo.LonLat().WKT(), refuse: "should be in degrees"},
		{reason: "the option mends that too", actual: feet, prj: geo.LonLat().WKT(), given: feet},
		{reason: "an unsupported projection", actual: feet, prj: robinson, refuse: "Robinson"},
		{reason: "a datum that is shifted", actual: puertoRico, prj: puertoRico.WKT()},
		{reason: "one that cannot be", prj: nad27.WKT(), warning: "datum-not-shifted"},
	} {
		t.Run(c.reason, func(t *testing.T) {
			base := filepath.Join(t.TempDir(), "map")
			// An earlier file's .prj must not outlive it.
			put(t, base+".prj", []byte(nad27.WKT()))
			must(geo.Write(base+".shp", &geo.Layer{Shapes: c.actual.Project(want)}))
			if _, err := os.Stat(base + ".prj"); err == nil {
				t.Fatal("a stale .prj remains")
			}
			if c.prj != "" {
				put(t, base+".prj", []byte(c.prj))
			}
			l := must(geo.Read(t.Context(), base+".shp", geo.ReadOptions{CRS: c.given}))
			got, err := l.LonLat()
			if kinds(l.Warnings) != c.warning {
				t.Errorf("warnings %v, want %q", l.Warnings, c.warning)
			}
			if c.refuse != "" {
				wantError(t, err, "map.shp cannot be told", c.refuse, "the crs setting")
			} else if diff := cmp.Diff(points(want[0]), points(must(got, err)[0]),
				cmpopts.EquateApprox(0, 1e-9)); diff != "" {
				t.Error(diff)
			}
		})
	}
}

// The point is Caister water tower, which is 130 m from where its degrees on OSGB36 would put it.
func TestBritishNationalGridIsShifted(t *testing.T) {
	const polygon = `{"crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::27700"}},` +
		`"type":"Polygon","coordinates":[[[651409.8,313177.45],[651500,313177],[651409,313277]]]}`
	l := read(t, file(t, "a.geojson", polygon))
	tower := orb.Point{1 + 42.0/60 + 57.8663/3600, 52 + 39.0/60 + 28.8282/3600}
	if off := geo.Length(orb.LineString{must(l.LonLat())[0][0][0][0], tower}); off > 5 || l.Warnings != nil {
		t.Errorf("the tower is off by %.1f m, with %v", off, l.Warnings)
	}
	_, err := read(t, file(t, "a.geojson", strings.Replace(polygon, "27700", "3413", 1))).LonLat()
	wantError(t, err, "EPSG:3413 is not among", "ogr2ogr -t_srs")
}

// A row of squares must measure the same, and have the same neighbours, across the antimeridian as away from it.
func TestAntimeridian(t *testing.T) {
	control := shapes{rect(168, 52, 169.5, 53), rect(169.5, 52, 170.5, 53), rect(170.5, 52, 173, 53)}
	west, east := rect(178, 52, 179.5, 53), rect(-179.5, 52, -177, 53)
	crossing := shapes{west, rect(179.5, 52, -179.5, 53), east}
	albers := must(geo.ParseCRS("EPSG:3338"))
	for reason, l := range map[string]*geo.Layer{
		"a ring that crosses it": {Shapes: crossing},
		"a unit cut along it": {Shapes: shapes{west,
			append(rect(179.5, 52, 180, 53), rect(-180, 52, -179.5, 53)...), east}},
		"longitudes past 180": {Shapes: shapes{west, rect(179.5, 52, 180.5, 53), east}},
		"Alaska Albers":       {Shapes: albers.Project(crossing), CRS: albers},
	} {
		whole := geo.Dissolve(must(l.LonLat()))
		if got, want := geo.Perimeter(whole), geo.Perimeter(geo.Dissolve(control)); !(math.Abs(got/want-1) < 1e-5) {
			t.Errorf("%s: perimeter %v, want %v", reason, got, want)
		}
		if got := fmt.Sprint(must(l.Adjacency(t.Context(), rook)), l.Invalid()); got != "[[1] [0 2] [1]] []" {
			t.Errorf("%s: neighbours and invalid rows %s", reason, got)
		}
	}
	for reason, apart := range map[string]shapes{
		"islands on both sides": {west, east},
		"the world":             {rect(-180, -80, 0, 80), rect(0, -80, 90, 80), rect(90, -80, 180, 80)},
	} {
		if got := must((&geo.Layer{Shapes: apart}).LonLat()); !cmp.Equal(got, apart) {
			t.Errorf("%s: moved to %v", reason, got)
		}
	}
}

func points(shape orb.MultiPolygon) (xy []float64) {
	for _, p := range shape[0][0] {
		xy = append(xy, p[:]...)
	}
	return xy
}
