package prepare_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/planar"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/prepare"
)

func deriving(columns ...string) prepare.Recipe {
	return prepare.Recipe{Derive: prepare.Derive{Columns: columns}}
}

func write(t *testing.T, result *prepare.Result, path string) (configPath string) {
	t.Helper()
	configPath, _, err := result.Write(path)
	if err != nil {
		t.Fatal(err)
	}
	return configPath
}

// stateOf reads a written file with its config, as a comparison does.
func stateOf(t *testing.T, path, configPath string) *district.State {
	t.Helper()
	config, _, err := district.ReadConfig(configPath)
	if err != nil {
		t.Fatal(err)
	}
	state, err := district.NewState(t.Context(), read(t, path), config, district.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return state
}

// longNames has columns that agree in the ten characters that a DBF keeps.
func longNames(t *testing.T) *prepare.Result {
	t.Helper()
	recipe := deriving("HouseholdsOwning = HouseholdsRenting / 3", "HouseholdsUnknown = 1e-7 / (HouseholdsRenting - 2)")
	recipe.Config.Features = []district.Feature{
		{Name: "Share", Column: "HouseholdsRenting", Per: "HouseholdsRenting + residents_total"},
	}
	names := geo.TextColumn("NAME", []string{"Peña", "007", "=x"})
	return build(t, three(numbers("HouseholdsRenting", 1, 2, 4), numbers("residents_total", 1, 6, 1), names), recipe)
}

func TestConfigFitsEveryFormat(t *testing.T) {
	want := map[string][]float64{
		"Share":             {0.5, 0.25, 0.8},
		"HouseholdsOwning":  {1.0 / 3, 2.0 / 3, 4.0 / 3},
		"HouseholdsUnknown": {-1e-7, nan, 0.5e-7},
	}
	for _, name := range []string{"out.shp", "out.geojson", "out.gpkg"} {
		path := filepath.Join(t.TempDir(), name)
		got := map[string][]float64{}
		for _, feature := range stateOf(t, path, write(t, longNames(t), path)).Features {
			got[feature.Name] = feature.Values
		}
		if diff := cmp.Diff(want, got, cmpopts.EquateNaNs(), cmpopts.EquateApprox(1e-12, 0)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestGDALReadsEveryFormat(t *testing.T) {
	result := longNames(t)
	want := [][]any{
		{"a", 1.0, 1.0, "Peña", 1.0 / 3, -1e-7},
		{"b", 2.0, 6.0, "007", 2.0 / 3, nil},
		{"c", 4.0, 1.0, "=x", 4.0 / 3, 0.5e-7},
	}
	for _, name := range []string{"out.shp", "out.geojson", "out.gpkg"} {
		path := filepath.Join(t.TempDir(), name)
		write(t, result, path)
		var seen geojson.FeatureCollection
		features := run(t, "ogr2ogr", "-f", "GeoJSON", "-t_srs", "EPSG:4326", "-nlt", "MULTIPOLYGON",
			"/vsistdout/", path)
		if err := json.Unmarshal(features, &seen); err != nil {
			t.Fatal(err)
		}
		got := make([][]any, len(seen.Features))
		for row, feature := range seen.Features {
			for _, column := range geo.StoredNames(path, result.Layer.Names()) {
				got[row] = append(got[row], feature.Properties[column])
			}
			shape, ours := feature.Geometry.(orb.MultiPolygon), result.Layer.Shapes[row]
			if shape.Bound() != ours.Bound() ||
				!cmp.Equal(planar.Area(shape), planar.Area(ours), cmpopts.EquateApprox(1e-12, 0)) {
				t.Errorf("%s: shape %d is %v, want %v", name, row, shape, ours)
			}
		}
		if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-12, 0)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestNewColumnsJoinTheConfig(t *testing.T) {
	precincts := three(numbers("TOTPOP", 1000, 2000, 4000), numbers("old", 0.5, 0.25, 0.75))
	rent := "Rent = TOTPOP / 4 + 500" // below the population and rising with it, as a count would be
	features := func(recipe prepare.Recipe) (names []string) {
		for _, f := range build(t, precincts, recipe).Config.Features {
			names = append(names, f.Name+"/"+f.Per)
		}
		return names
	}
	if got, want := features(deriving(rent)), []string{"old/", "Rent/"}; !slices.Equal(got, want) {
		t.Errorf("with no config: got %v, want %v", got, want)
	}
	recipe := deriving(rent, "Homes = TOTPOP / 2")
	recipe.ConfigFile = file(t, "base.toml", "[[feature]]\nname = 'Crowding'\ncolumn = 'TOTPOP'\nper = 'Homes'\n").File
	if got, want := features(recipe), []string{"Crowding/Homes", "Rent/"}; !slices.Equal(got, want) {
		t.Errorf("with a config: got %v, want %v", got, want)
	}
	recipe.Derive.Columns = []string{rent}
	_, err := prepare.Build(t.Context(), precincts, recipe)
	wantError(t, "a config that names an absent column", err, "Homes")
}

func TestPrecinctsWithoutIDsAreStillPrepared(t *testing.T) {
	precincts := three(numbers("x", 1.5, 0, 1.5))
	precincts.Columns = precincts.Columns[1:]
	result := build(t, precincts, deriving("y = 3 / x"))
	wantColumn(t, result, "y", 2, nan, 2)
	wantWarnings(t, result, "no-data record 2", "config-incomplete")
}

func TestInputsAreNeverWrittenOver(t *testing.T) {
	precincts, areas := layerFile(t, three()).File, layerFile(t, tracts([]float64{10, 50}, 0, 3, 6))
	table := layerFile(t, three(numbers("x", 5, 7, 9))).File
	recipe := interpolating(prepare.Interpolation{Source: areas, Mean: []string{"rate"}})
	recipe.Joins = []prepare.Join{{Source: prepare.Source{File: table[:len(table)-3] + "dbf"}}}
	result := build(t, read(t, precincts), recipe)
	paths := map[string]string{
		"the precincts": precincts, "a source": areas.File, "a table that is the output's .dbf": table,
	}
	if link := filepath.Join(t.TempDir(), "link"); os.Symlink(filepath.Dir(precincts), link) == nil {
		paths["the precincts by way of a link"] = filepath.Join(link, "areas.shp")
	}
	for reason, path := range paths {
		_, _, err := result.Write(path)
		wantError(t, reason, err, "one of the inputs")
	}
}

func TestOnlyAnUneditedConfigIsReplaced(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out.shp")
	usual := filepath.Join(dir, "out.toml")
	second := filepath.Join(dir, "out.2.toml")
	precincts := three(numbers("x", 1.5, 2, 4))
	for _, column := range []string{"first = x", "second = x"} {
		if got := write(t, build(t, precincts, deriving(column)), path); got != usual {
			t.Errorf("%s: wrote %s, want %s", column, got, usual)
		}
	}
	if got := write(t, build(t, precincts, deriving("second = x")), filepath.Join(dir, "out.gpkg")); got != usual {
		t.Errorf("for another format that the config fits: got %s, want %s", got, usual)
	}
	recipe := deriving("second = x", "more = x")
	recipe.ConfigFile = usual
	if got := write(t, build(t, precincts, recipe), path); got != second {
		t.Errorf("with the config as an input: wrote %s, want %s", got, second)
	}

	text, _ := os.ReadFile(usual)
	edited := string(text) + "log = true\n"
	save(t, usual, edited)
	got, warnings, err := build(t, precincts, deriving("third = x")).Write(path)
	if text, _ := os.ReadFile(usual); err != nil || got != second || string(text) != edited || len(warnings) != 1 {
		t.Errorf("after an edit: wrote %s with %v and %v, leaving\n%s", got, warnings, err, text)
	}
}
