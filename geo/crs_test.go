package geo_test

import (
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
		{reason: "an old datum", prj: nad27.WKT(), warning: "datum-not-shifted"},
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

func points(shape orb.MultiPolygon) (xy []float64) {
	for _, p := range shape[0][0] {
		xy = append(xy, p[:]...)
	}
	return xy
}
