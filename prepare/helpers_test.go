package prepare_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/paulmach/orb"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/prepare"
)

var nan = math.NaN()

// The test layers are rows of boxes on the equator, where equal widths have equal areas.
const step = 0.001 // degrees per unit of width

// strips returns boxes that run from each edge to the next, with the given IDs.
func strips(ids []string, edges []float64, columns ...*geo.Column) *geo.Layer {
	layer := &geo.Layer{CRS: geo.LonLat()}
	layer.Path = "precincts"
	layer.Columns = append([]*geo.Column{geo.TextColumn("GEOID", ids)}, columns...)
	for i := range ids {
		box := orb.Bound{Min: orb.Point{edges[i] * step, 0}, Max: orb.Point{edges[i+1] * step, step}}
		layer.Shapes = append(layer.Shapes, orb.MultiPolygon{box.ToPolygon()})
	}
	return layer
}

// three returns the precincts a, b and c, which run from 0 to 6.
func three(columns ...*geo.Column) *geo.Layer {
	return strips([]string{"a", "b", "c"}, []float64{0, 2, 4, 6}, columns...)
}

var numbers = testgrid.Numbers

func save(tb testing.TB, path, text string) string {
	tb.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		tb.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

func file(tb testing.TB, name, text string) prepare.Source {
	tb.Helper()
	return prepare.Source{File: testgrid.File(tb, name, text)}
}

func layerFile(tb testing.TB, layer *geo.Layer) prepare.Source {
	tb.Helper()
	return prepare.Source{File: testgrid.Write(tb, "areas.shp", layer)}
}

func read(tb testing.TB, path string) *geo.Layer {
	tb.Helper()
	layer, err := geo.Read(tb.Context(), path, geo.ReadOptions{})
	if err != nil {
		tb.Fatal(err)
	}
	return layer
}

func build(tb testing.TB, precincts *geo.Layer, recipe prepare.Recipe) *prepare.Result {
	tb.Helper()
	result, err := prepare.Build(tb.Context(), precincts, recipe)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

func values(tb testing.TB, layer *geo.Layer, name string) []float64 {
	tb.Helper()
	column, err := layer.Require(name)
	if err != nil {
		tb.Fatal(err)
	}
	all := make([]float64, layer.Len())
	for row := range all {
		if all[row], err = column.Number(row); err != nil {
			tb.Fatal(err)
		}
	}
	return all
}

func wantColumn(t *testing.T, result *prepare.Result, name string, want ...float64) {
	t.Helper()
	got := values(t, result.Layer, name)
	if !cmp.Equal(got, want, cmpopts.EquateApprox(1e-6, 1e-6), cmpopts.EquateNaNs()) {
		t.Errorf("%s is %v, want %v", name, got, want)
	}
}

// wantWarnings compares every warning, each given as its kind followed by its IDs.
func wantWarnings(t *testing.T, result *prepare.Result, want ...string) {
	t.Helper()
	var got []string
	for _, w := range result.Warnings {
		got = append(got, strings.Join(append([]string{w.Kind}, w.Units...), " "))
	}
	if !cmp.Equal(got, want) {
		t.Errorf("warnings are %q, want %q\n%v", got, want, result.Warnings)
	}
}

func wantError(t *testing.T, reason string, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%s: got %v, want %q", reason, err, want)
	}
}

func run(tb testing.TB, program string, args ...string) []byte {
	tb.Helper()
	var stderr strings.Builder
	command := exec.Command(testenv.Program(tb, program), args...)
	command.Stderr = &stderr
	out, err := command.Output()
	if err != nil {
		tb.Fatalf("%s: %v\n%s", program, err, &stderr)
	}
	return out
}

// tiff has GDAL write a raster of one row, whose cells are a unit of width wide
// from the west edge on. The cell -1 has no data.
func tiff(tb testing.TB, path string, west float64, cells, options string) string {
	tb.Helper()
	grid := file(tb, "grid.asc", fmt.Sprintf("ncols %d\nnrows 1\nxllcorner %v\nyllcorner 0\ncellsize %v\n"+
		"NODATA_value -1\n%s\n",
		len(strings.Fields(cells)), west*step, step, cells))
	run(tb, "gdal_translate", append(strings.Fields(options), grid.File, path)...)
	return path
}
