package geo_test

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/internal/testenv"
)

var outputs = []string{"map.shp", "map.geojson", "map.gpkg"}

func awkwardLayer() *geo.Layer {
	l := &geo.Layer{CRS: geo.LonLat(), Shapes: shapes{
		polygon(-79.1, 35, -79.1, 35.1/3+24, -79, 35), {},
		append(withHole(rect(-78, 34, -77, 35), rect(-77.8, 34.2, -77.2, 34.8)), rect(-77.6, 34.4, -77.4, 34.6)...),
	}}
	l.Columns = []*geo.Column{
		geo.TextColumn("GEOID", []string{"01001", "01002", "01003"}),
		geo.TextColumn("geom", []string{`Doña "Ana"`, "", "'); DROP TABLE map; --"}),
		geo.NumberColumn("fid", []float64{7, math.NaN(), 370010201001000}),
		geo.NumberColumn("MedianIncome2019", []float64{1.0 / 3, -2, math.NaN()}),
		geo.NumberColumn("MedianIncome2020", []float64{1e-30, 1e25, 0.1}),
	}
	return l
}

func TestWriteThenRead(t *testing.T) {
	want := awkwardLayer()
	for _, name := range outputs {
		path := filepath.Join(t.TempDir(), name)
		warnings := must(geo.Write(path, want))
		got := read(t, path)
		renamed := name == "map.shp"
		if renamed != (kinds(warnings) == "columns-renamed") ||
			!slices.Equal(got.Names(), geo.StoredNames(path, want.Names())) {
			t.Errorf("%s: columns %v with %v", name, got.Names(), warnings)
		}
		for row, shape := range want.Shapes {
			if diff := cmp.Diff(canonical(shape), canonical(got.Shapes[row])); diff != "" {
				t.Errorf("%s, row %d:\n%s", name, row, diff)
			}
			for i, w := range want.Columns {
				g := got.Columns[i]
				if g.Numeric() != w.Numeric() ||
					g.Text(row) != w.Text(row) && (!w.Numeric() || must(g.Number(row)) != must(w.Number(row))) {
					t.Errorf("%s, row %d, %s: got %q, want %q", name, row, w.Name, g.Text(row), w.Text(row))
				}
			}
		}
		first := must(os.ReadFile(path))
		must(geo.Write(path, want))
		if !bytes.Equal(first, must(os.ReadFile(path))) {
			t.Errorf("%s differs from one writing to the next", name)
		}
	}
}

func ogr2ogr(t *testing.T, args ...string) []byte {
	t.Helper()
	if testing.Short() {
		t.Skip("runs GDAL")
	}
	var complaints bytes.Buffer
	cmd := exec.Command(testenv.Program(t, "ogr2ogr"), args...)
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("ogr2ogr %v: %v: %s", args, err, &complaints)
	}
	return out
}

func TestGDALReadsWhatIsWritten(t *testing.T) {
	for _, name := range outputs {
		t.Run(name, func(t *testing.T) {
			l, path := awkwardLayer(), filepath.Join(t.TempDir(), name)
			must(geo.Write(path, l))
			for i, stored := range geo.StoredNames(path, l.Names()) {
				l.Columns[i].Name = stored
			}
			sameAsGDAL(t, l, ogr2ogr(t, "-f", "GeoJSON", "/vsistdout/", path))

			for _, l.CRS = range []geo.CRS{must(geo.ParseCRS("EPSG:2264")), geo.FittedCRS(l.Shapes)} {
				l.Shapes = l.CRS.Project(awkwardLayer().Shapes)
				must(geo.Write(path, l))
				features := ogr2ogr(t, "-f", "GeoJSON", "-t_srs", "EPSG:4269", "/vsistdout/", path)
				first := must(geojson.UnmarshalFeatureCollection(features)).Features[0]
				if got := first.Geometry.Bound().Min; geo.Length(orb.LineString{got, {-79.1, 35}}) > 3 {
					t.Errorf("from %s, GDAL puts a corner at %v", l.CRS, got)
				}
			}
		})
	}
}

func TestGeoPackagesFromGDAL(t *testing.T) {
	source, path := sampleParts(t).save(t)+".shp", filepath.Join(t.TempDir(), "map.gpkg")
	ogr2ogr(t, "-nln", "wards", "-dim", "XYZM", "-a_srs", "EPSG:2264", path, source)
	ogr2ogr(t, "-update", "-nln", "notes", path, file(t, "notes.csv", "id,note\n1,x\n"))
	l := read(t, path)
	diff := cmp.Diff(read(t, source).Shapes, l.Shapes)
	if diff != "" || dump(l) != sampleRows || !strings.Contains(l.CRS.String(), "EPSG:2264") {
		t.Errorf("got %s in %s\n%s", dump(l), l.CRS, diff)
	}
	if l := read(t, path+"#notes"); dump(l) != "id|note/1|x" || l.Shapes != nil {
		t.Errorf("got %s", dump(l))
	}
	ogr2ogr(t, "-update", "-nln", "towns", path, source)
	_, err := geo.Read(t.Context(), path, geo.ReadOptions{})
	wantError(t, err, "towns and wards", "map.gpkg#towns")
	_, err = geo.Read(t.Context(), put(t, path, must(os.ReadFile(path))[:5000]), geo.ReadOptions{})
	wantError(t, err, "map.gpkg", "cut off")
}

func TestStoredNames(t *testing.T) {
	names := []string{"Population2020", "Population", "POPULATION", "Populati_1", "ñññññññ"}
	for path, want := range map[string][]string{
		"a.SHP":     {"Populati_2", "Population", "POPULATI_3", "Populati_1", "ñññññ"},
		"a.gpkg":    {"Population2020", "Population", "POPULATION_2", "Populati_1", "ñññññññ"},
		"a.geojson": names,
	} {
		if got := geo.StoredNames(path, names); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", path, got, want)
		}
	}
}

func TestWriteKeepsCodesAndReportsCutText(t *testing.T) {
	l := read(t, file(t, "t.csv", "county;share;note\n037;0,5;"+strings.Repeat("ñ", 200)))
	l.Shapes, l.CRS = shapes{rect(0, 0, 1, 1)}, geo.LonLat()
	path := filepath.Join(t.TempDir(), "map.shp")
	warnings := must(geo.Write(path, l))
	got := dump(read(t, path))
	if got != "county|share|note/037|0.5|"+strings.Repeat("ñ", 127) || kinds(warnings) != "text-cut" {
		t.Errorf("got %s with %v", got, warnings)
	}
}

func TestAFailedWriteLeavesNothing(t *testing.T) {
	infinite, short := awkwardLayer(), awkwardLayer()
	infinite.Columns[2] = geo.NumberColumn("x", []float64{1, math.Inf(1), 2})
	short.Columns[0] = geo.TextColumn("x", nil)
	for _, c := range []struct {
		name  string
		layer *geo.Layer
		want  string
	}{
		{"map.kml", awkwardLayer(), ".gpkg"},
		{"absent/map.shp", awkwardLayer(), "map.shp"},
		{"map.gpkg", infinite, "column x, record 2"},
		{"map.shp", short, "0 values for 3 shapes"},
		{"map.geojson", &geo.Layer{Shapes: shapes{rect(0, 0, 1e6, 1e6)}}, "cannot be told"},
	} {
		dir := t.TempDir()
		_, err := geo.Write(filepath.Join(dir, c.name), c.layer)
		wantError(t, err, c.want)
		if len(must(os.ReadDir(dir))) > 0 {
			t.Errorf("%s: files remain", c.name)
		}
	}
}
