package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/redist/redist/internal/cli"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/prepare"
)

// enterPrepareFolder moves to a new folder with three precincts, two tracts and tables for both.
func enterPrepareFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.CopyFS("in", os.DirFS(filepath.Join(testenv.Root(), "prepare", "testdata"))); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"in/turnout.csv": "GEOID,Voted,Unused\na,100,1\nb,100,1\nc,450,1\n",
		"in/homes.csv":   "GEOID,Rented,Owned\nwest,1,3\neast,3,1\n",
		"in/recipe.toml": `join = [{ file = "turnout.csv", columns = ["Voted"] }]
			derive.columns = ["Turnout = Voted / TOTPOP"]
			[[interpolate]]
			file = "tracts.geojson"
			join = [{ file = "homes.csv" }]
			mean = ["Income", "RentingHouseholds = 100 * Rented / sum(Rented, Owned)"]
			sum = ["TOTPOP"]`,
		"old.csv": "GEOID,District\na,1\nb,1\nc,2\n",
		"new.csv": "GEOID,District\na,1\nb,2\nc,2\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestPrepareByFlagsAndByRecipeThenCompare(t *testing.T) {
	enterPrepareFolder(t)
	var tables []string
	for _, steps := range [][]string{
		{"--recipe", "in/recipe.toml"},
		append(strings.Fields(`--join in/turnout.csv --columns Voted --interpolate in/tracts.geojson
			--table in/homes.csv --sum TOTPOP --derive Turnout=Voted/TOTPOP`),
			"--mean", "Income, RentingHouseholds = 100 * Rented / sum(Rented, Owned)"),
	} {
		args := append(strings.Fields("prepare in/precincts.geojson --out out.shp"), steps...)
		output := redist(t, args...).succeeds(t)
		table, _ := os.ReadFile("out.dbf")
		config, _ := os.ReadFile("out.toml")
		tables = append(tables, string(table[4:])+string(config)) // after the date

		_, advice, _ := strings.Cut(output, "redist compare PLAN PLAN")
		args = strings.Fields("compare old.csv new.csv --no-report --json" + advice)
		holds(t, redist(t, args...).succeeds(t), `"RentingHouseholds"`)
	}
	if diff := cmp.Diff(tables[0], tables[1]); diff != "" {
		t.Error(diff)
	}
}

func TestPrepareRefusals(t *testing.T) {
	enterPrepareFolder(t)
	for _, c := range []struct {
		flags string
		code  int
		want  string
	}{
		{"", cli.Misuse, "--out"},
		{"--out out.csv", cli.Misuse, "ends in .gpkg"},
		{"--out out.shp --mean Income", cli.Misuse, "--mean needs --interpolate"},
		{"--out out.shp --interpolate in/tracts.geojson", cli.Misuse, "needs --mean or --sum"},
		{"--out out.shp --interpolate a --interpolate b --sum x", cli.Misuse, "--recipe"},
		{"--out out.shp --threads -1", cli.Misuse, "--threads is -1"},
		{"--out nowhere/out.shp", cli.Failure, "no folder nowhere"},
		{"--out in/../in/precincts.geojson", cli.Failure, "one of the inputs"},
		{"--out out.shp --join in/homes.csv", cli.Failure, "--table"},
		{"--out out.shp --interpolate in/tracts.geojson --mean Incom", cli.Failure, `"Income"`},
		{"--out out.shp --interpolate in/tracts.geojson --mean x=sum(a,b", cli.Failure, `expected ")"`},
	} {
		redist(t, strings.Fields("prepare in/precincts.geojson "+c.flags)...).fails(t, c.code, c.want)
		if left, _ := filepath.Glob("out*"); left != nil {
			t.Errorf("%s: left %v behind", c.flags, left)
		}
	}
}

func TestPrepareNamesItsFlags(t *testing.T) {
	enterPrepareFolder(t)
	const square = `"geometry": {"type": "Polygon", "coordinates": [[[-1, -1], [1, -1], [1, 1], [-1, 1]]]}`
	for name, text := range map[string]string{
		"tracts--id.geojson": `{"type": "Feature", "properties": {"Rate": 0.5}, ` + square + `}`,
		"listed.toml":        `feature = [{ name = "Voted" }]`,
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for flags, want := range map[string][]string{
		"--interpolate tracts--id.geojson --mean Rate --table in/homes.csv": {"tracts--id.geojson", "add --source-id"},
		"--interpolate tracts--id.geojson --mean Rate":                      {"--weight COLUMN or --weight area."},
		"--join in/homes.csv":                        {"--interpolate SHAPES --table FILE"},
		"--join in/turnout.csv --config listed.toml": {"name them with --columns."},
	} {
		run := redist(t, strings.Fields("prepare in/precincts.geojson --out out.shp --threads 1 "+flags)...)
		holds(t, run.stdout+run.stderr, want...)
	}
}

func TestParseRaster(t *testing.T) {
	for spec, want := range map[string]prepare.Raster{
		"lights.tif":           {File: "lights.tif"},
		"GDP=gdp.tif:7":        {Name: "GDP", File: "gdp.tif", Band: 7},
		`GDP=C:\data\gdp.tif`:  {Name: "GDP", File: `C:\data\gdp.tif`},
		"data/year=2020/x.tif": {File: "data/year=2020/x.tif"},
	} {
		if got := parseRaster(spec, false); got != want {
			t.Errorf("%s: got %+v, want %+v", spec, got, want)
		}
	}
}
