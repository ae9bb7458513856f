package main

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/testenv"
)

const briefly = " --threads 1 --chance 0 --no-report"

// redistLine runs a command line that has no quotes.
func redistLine(t *testing.T, line string) outcome {
	t.Helper()
	return redist(t, strings.Fields(line)...)
}

// amongPrecincts moves to a folder that holds four precincts as p.geojson, and two plans as a.csv and b.csv.
func amongPrecincts(t *testing.T) {
	t.Chdir(filepath.Dir(testgrid.Write(t, "p.geojson", testgrid.Layer(2, 2, testgrid.Numbers("TOTPOP", 5, 6, 7, 8)))))
	for name, picture := range map[string]string{"a.csv": "11 22", "b.csv": "12 12"} {
		if err := os.WriteFile(name, []byte(testgrid.Table(picture)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestWildcardsNeedNoShell(t *testing.T) {
	amongPrecincts(t)
	want := redistLine(t, "compare a.csv b.csv --precincts p.geojson"+briefly).succeeds(t)
	testgrid.Equal(t, "the summary", redistLine(t, "compare *.csv --precincts ?.geo*"+briefly).succeeds(t), want)
	redistLine(t, "inspect p*.geojson").succeeds(t)
	redistLine(t, "prepare p*.geojson --join a*.csv --out out.gpkg").succeeds(t)
	redistLine(t, "compare *.shp").fails(t, cli.Misuse, "no file matches *.shp")
	redistLine(t, "graph *.csv").fails(t, cli.Misuse, "takes one", "got 2")
	redistLine(t, "assign a.csv --precincts *.csv").fails(t, cli.Misuse,
		"--precincts takes one file", "a.csv and b.csv")
}

func TestPeopleWithThousandsSeparators(t *testing.T) {
	amongPrecincts(t)
	people := geo.TextColumn("TOTPOP", []string{"1,000", "2,000", "3,000", "4,000"})
	args := append(strings.Fields("compare a.csv b.csv"+briefly), "--precincts")
	rent := geo.TextColumn("Rent", []string{"1,100", "1,900", "1,300", "1,200"})
	args = append(args, testgrid.Write(t, "p.shp", testgrid.Layer(2, 2, people, rent)), "--features", "Rent")
	holds(t, redist(t, args...).succeeds(t), "5,000 people", "Rent")
}

func TestTheSheetThatListsTheUnitsIsRead(t *testing.T) {
	amongPrecincts(t)
	book := excelize.NewFile()
	sheets := map[string]string{"Sheet1": "District,Pop\n1,11\n2,15", "Units": testgrid.Table("11 22")}
	for sheet, table := range sheets {
		if _, err := book.NewSheet(sheet); err != nil {
			t.Fatal(err)
		}
		for i, line := range strings.Fields(table) {
			if err := book.SetSheetRow(sheet, "A"+string(rune('1'+i)), new(strings.Split(line, ","))); err != nil {
				t.Fatal(err)
			}
		}
	}
	if err := book.SaveAs("a.xlsx"); err != nil {
		t.Fatal(err)
	}
	got := redistLine(t, "assign a.xlsx --precincts p.geojson")
	testgrid.Equal(t, "the plan", got.succeeds(t), redistLine(t, "assign a.csv --precincts p.geojson").succeeds(t))
	holds(t, got.stderr, `its sheet "Units"`)
	for _, table := range []string{"a.xlsx", "a.xlsx#Units"} {
		got = redistLine(t, "prepare p.geojson --join "+table+" --out out.gpkg")
		holds(t, got.succeeds(t)+got.stderr, "to 4 of the 4 units")
	}
}

func TestReportedFormats(t *testing.T) {
	const onPrecincts, moved = " --precincts p.geojson" + briefly, "32,000 people"
	for _, c := range []struct {
		folder, line string
		code         int
		want         []string
	}{
		{"antimeridian", "compare a.csv b.csv --json --precincts x.shp" + briefly, 0,
			[]string{`"polsby_popper": 0.67`, `"reock": 0.47`}},
		{"bng-datum", "compare b.csv bng.shp" + onPrecincts, 0, []string{"No district changed"}},
		{"bng-datum", "compare b.csv bng.geojson" + onPrecincts, 0, []string{"No district changed"}},
		{"geojson-district-ids", "assign ids.geojson --precincts p.geojson", 0, []string{",1 ", ",2 ", ",3 "}},
		{"geojson-esri-crs", "compare a.csv b.csv --json --precincts esri.geojson" + briefly, 0,
			[]string{`"reock": 0.`}},
		{"kml-gdb-esri-wkt", "compare a.csv b.kml" + onPrecincts, 0, []string{moved}},
		{"kml-gdb-esri-wkt", "compare a.csv b.kmz" + onPrecincts, 0, []string{moved}},
		{"kml-gdb-esri-wkt", "compare a.csv esri.json" + onPrecincts, 0, []string{moved}},
		{"kml-gdb-esri-wkt", "compare a.csv bw.csv" + onPrecincts, 0, []string{moved}},
		{"kml-gdb-esri-wkt", "compare a.csv b.tab" + onPrecincts, cli.Failure, []string{"MapInfo", "ogr2ogr"}},
		{"kml-gdb-esri-wkt", "compare a.csv b_gdb.zip" + onPrecincts, cli.Failure, []string{"geodatabase", "ogr2ogr"}},
		{"truncated-precincts", "compare a.geojson b.geojson" + onPrecincts, cli.Failure,
			[]string{"after 44 features"}},
		{"vermont-thousands", "compare a.csv b.csv --precincts p.shp" + briefly, 0, []string{"Democrats"}},
		{"windows-wildcards", "compare *.csv" + onPrecincts, 0, []string{"From “a” to “b”"}},
		{"xlsx-merged-cells", "assign merged.xlsx --precincts p.geojson", 0, []string{"18,1 37001000019,2", "36,2"}},
	} {
		t.Run(c.folder, func(t *testing.T) {
			t.Chdir(testenv.Shared(t, "reports/"+c.folder))
			got := redistLine(t, c.line)
			testgrid.Equal(t, "the exit code", got.code, c.code)
			holds(t, got.stdout+got.stderr, c.want...)
		})
	}
}

func TestReportedPreparations(t *testing.T) {
	for folder, c := range map[string]struct {
		flags string
		want  []float64 // in the first rows of the new column
	}{
		"acs-year-built-top-code":   {"--join acs.json --columns V=B25035_001E", []float64{1939, 2014, 2014}},
		"geotiff-external-mask":     {"--raster V=r.tif", []float64{10, 10, 10, 10}},
		"geotiff-web-mercator-esri": {"--raster V=esri102100.tif", []float64{35.5103}},
	} {
		t.Run(folder, func(t *testing.T) {
			out := filepath.Join(t.TempDir(), "out.geojson")
			t.Chdir(testenv.Shared(t, "reports/"+folder))
			redist(t, append(strings.Fields("prepare p.geojson "+c.flags), "--out", out)...).succeeds(t)
			layer, err := geo.Read(t.Context(), out, geo.ReadOptions{})
			if err != nil {
				t.Fatal(err)
			}
			for row, want := range c.want {
				if got, err := layer.Column("V").Number(row); err != nil || !(math.Abs(got-want) < 0.00005) {
					t.Errorf("row %d: got %v, %v; want %v", row, got, err, want)
				}
			}
		})
	}
}
