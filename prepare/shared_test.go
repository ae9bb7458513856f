package prepare_test

import (
	"cmp"
	"encoding/json"
	"flag"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/prepare"
)

var surveyColumns = strings.Fields(
	"U18 O65 LtHS Income Unemp Eng Poverty Apt Mobile CostBurden Renters Pre80 Solo NoVehicle")

func fromTracts(tb testing.TB) prepare.Recipe {
	return interpolating(prepare.Interpolation{
		Source: prepare.Source{File: testenv.Shared(tb, "nc/sources/tracts.shp")},
		Weight: "TOTPOP", Mean: surveyColumns, Sum: []string{"People = TOTPOP"},
	})
}

func fromNightLights(tb testing.TB) prepare.Recipe {
	return rasters(prepare.Raster{Name: "NTL", File: testenv.Shared(tb, "nc/sources/nightlights_east.tif")})
}

func TestNorthCarolinaFromTracts(t *testing.T) {
	precincts, recipe := read(t, testenv.Shared(t, "nc/precincts.shp")), fromTracts(t)
	result := build(t, precincts, recipe)
	nearInSome := map[string]int{"Apt": 2662} // as in docs/prepare.md; the other columns are near in every precinct
	for _, name := range surveyColumns {
		got, want := values(t, result.Layer, name), values(t, precincts, name)
		near := 0
		for i := range want {
			// The file keeps three decimals, so ours are compared as it would keep them.
			if math.Abs(math.Round(got[i]*1000)/1000-want[i]) <= 0.005*want[i] {
				near++
			}
		}
		t.Logf("%s: %d of %d within 0.5%%", name, near, len(want))
		if near < cmp.Or(nearInSome[name], len(want)) {
			t.Errorf("%s is within 0.5%% for only %d of %d precincts", name, near, len(want))
		}
	}
	got := floats.Sum(values(t, result.Layer, "People"))
	want := floats.Sum(values(t, read(t, recipe.Interpolations[0].File), "TOTPOP"))
	if !(math.Abs(got-want) < 1e-3) {
		t.Errorf("the population is %f, want %f", got, want)
	}
}

var stride = flag.Int("stride", 20, "check every `N`th precinct against GDAL, which takes a minute for them all")

func TestNightLightsAgreeWithGDAL(t *testing.T) {
	t.Parallel()
	path, recipe := testenv.Shared(t, "nc/precincts.shp"), fromNightLights(t)
	var want map[string]*float64
	exact := run(t, testenv.Python(t, "osgeo.gdal_array"),
		"testdata/zonal.py", recipe.Rasters[0].File, path, "GEOID20", strconv.Itoa(*stride))
	if err := json.Unmarshal(exact, &want); err != nil {
		t.Fatal(err)
	}
	layer := build(t, read(t, path), recipe).Layer
	outside, worst := 0, 0.0
	for row, got := range values(t, layer, "NTL") {
		id := layer.Column("GEOID20").Text(row)
		if row%*stride != 0 {
			continue
		}
		if want[id] == nil {
			outside++
			if !math.IsNaN(got) {
				t.Errorf("%s has %v, but no cell with data", id, got)
			}
			continue
		}
		difference := math.Abs(got-*want[id]) / max(*want[id], 1e-3)
		worst = max(worst, difference)
		if !(difference < 1e-12) {
			t.Errorf("%s has %v, want %v", id, got, *want[id])
		}
	}
	t.Logf("%d precincts agree to %.1g, and %d are missing in both", len(want)-outside, worst, outside)
	if outside == 0 || outside == len(want) {
		t.Errorf("%d of %d precincts are outside a raster of half the state", outside, len(want))
	}
}

// benchmark times the whole job, from reading the precincts to writing them.
func benchmark(b *testing.B, recipe prepare.Recipe) {
	in, out := testenv.Shared(b, "nc/precincts.shp"), filepath.Join(b.TempDir(), "out.geojson")
	for b.Loop() {
		if _, _, err := build(b, read(b, in), recipe).Write(out); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkInterpolateNorthCarolina(b *testing.B) { benchmark(b, fromTracts(b)) }
func BenchmarkNightLights(b *testing.B)              { benchmark(b, fromNightLights(b)) }
