package report

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/chance"
	"github.com/redist/redist/district"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/geojson"
)

// A grid is a state of square precincts with 1,000 people and 100 votes in each.
// Its first feature, and the Democratic vote, rise from west to east.
type grid struct {
	side     int
	features int
	// plans gives each plan's district for a column and a row.
	plans []func(x, y int) int
	// names, label and feature, if set, replace the plain names of plans, districts and features.
	names            []string
	label, feature   func(int) string
	noPeople, noVote bool
	// precinct and county, if set, name each precinct and its county.
	precinct, county func(x, y int) string
	methods          []plans.Method
	redraws          int
}

// quarters cuts an 8 by 8 grid into four squares.
func quarters(x, y int) int { return x/4 + 2*(y/4) }

// halfTurned is quarters with the two southern districts cut the other way: each keeps half.
func halfTurned(x, y int) int {
	if y < 4 {
		return y / 2
	}
	return quarters(x, y)
}

func columnsOf(width int) func(x, y int) int { return func(x, _ int) int { return x / width } }

// twoChanged is the plainest case, small enough to check by hand.
func twoChanged() grid {
	// The far corner is swapped so that the pairing is no tie.
	after := func(x, y int) int {
		if x == 0 && y == 2 {
			return 0
		}
		return halfTurned(x, y)
	}
	return grid{side: 8, features: 5, plans: []func(x, y int) int{quarters, after}}
}

func must[T any](tb testing.TB) func(T, error) T {
	return func(value T, err error) T {
		tb.Helper()
		check(tb, err)
		return value
	}
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func (g grid) properties(x, y int) map[string]any {
	east := float64(x) / float64(g.side-1)
	properties := map[string]any{"ID": fmt.Sprintf("u%02d%02d", x, y)}
	if !g.noPeople {
		properties["POP"] = 1000
	}
	if !g.noVote {
		properties["D"], properties["R"] = 20+70*east, 80-70*east
	}
	if g.county != nil {
		properties["PRECINCT"], properties["COUNTY"] = g.precinct(x, y), g.county(x, y)
	}
	properties["F0"] = 10 + 70*east
	for f := 1; f < g.features; f++ {
		properties[fmt.Sprint("F", f)] = 50 + 20*math.Sin(float64(f*(x*x+7*y+1)))
	}
	for i, plan := range g.plans {
		properties[fmt.Sprint("P", i)] = fmt.Sprint(plan(x, y) + 1)
	}
	return properties
}

func (g grid) config() district.Config {
	config := district.Config{Version: 1, ID: "ID"}
	if !g.noPeople {
		config.Population = "POP"
	}
	if !g.noVote {
		config.Votes = district.Votes{Label: "Mayor 2020", Dem: "D", Rep: "R"}
	}
	if g.county != nil {
		config.Name, config.County, config.CountyName = "PRECINCT", "COUNTY", "COUNTY"
	}
	for f := range g.features {
		feature := district.Feature{Name: fmt.Sprint("F", f), Column: fmt.Sprint("F", f),
			Label: fmt.Sprintf("Feature %d (%%)", f), Unit: district.Percent}
		if g.feature != nil {
			feature.Name, feature.Label = g.feature(f), g.feature(f)
		}
		config.Features = append(config.Features, feature)
	}
	return config
}

// result writes the grid to files and compares its plans as the command would.
func (g grid) result(tb testing.TB) *plans.Result {
	tb.Helper()
	var units geojson.Collection[map[string]any]
	for i := range g.side * g.side {
		x, y := i%g.side, i/g.side
		corner := func(x, y int) orb.Point { return orb.Point{-90 + float64(x)/100, 35 + float64(y)/100} }
		units.Add(g.properties(x, y), orb.MultiPolygon{orb.Bound{Min: corner(x, y), Max: corner(x+1, y+1)}.ToPolygon()})
	}
	dir := tb.TempDir()
	var layer strings.Builder
	check(tb, units.Write(&layer))
	inputs := plans.Inputs{Config: filepath.Join(dir, "features.toml")}
	check(tb, os.WriteFile(inputs.Config, must[[]byte](tb)(g.config().TOML()), 0o666))
	check(tb, os.WriteFile(filepath.Join(dir, "grid.geojson"), []byte(layer.String()), 0o666))
	for i := range g.plans {
		inputs.Plans = append(inputs.Plans, filepath.Join(dir, "grid.geojson")+fmt.Sprint(":P", i))
	}
	study := must[*plans.Study](tb)(plans.Load(tb.Context(), inputs))
	for i, plan := range study.Plans {
		if plan.Name = []string{"old", "new", "third", "fourth", "fifth", "sixth", "seventh"}[i]; g.names != nil {
			plan.Name = g.names[i]
		}
		for d := range plan.Labels {
			if g.label != nil {
				plan.Labels[d] = g.label(d)
			}
		}
	}
	settings := plans.DefaultSettings()
	if settings.Starts = 1; g.methods != nil {
		settings.Methods = g.methods
	}
	result := must[*plans.Result](tb)(plans.Compare(tb.Context(), study, settings, nil))
	if g.redraws > 0 {
		result.Chance = must[*plans.Baseline](tb)(chance.Run(tb.Context(), study, settings,
			chance.Options{Draws: g.redraws}, nil))
	}
	return result
}

// summary returns the summary on one line, as a reader would quote from it.
func summary(tb testing.TB, r *plans.Result) string {
	tb.Helper()
	var text strings.Builder
	check(tb, Summary(&text, r))
	return oneLine(text.String())
}

func oneLine(s string) string { return strings.Join(strings.Fields(s), " ") }

// written returns a folder that holds the report.
func written(tb testing.TB, r *plans.Result, o Options) string {
	tb.Helper()
	dir := filepath.Join(tb.TempDir(), "report")
	check(tb, Write(tb.Context(), dir, r, o))
	return dir
}

func read(tb testing.TB, path ...string) []byte {
	tb.Helper()
	return must[[]byte](tb)(os.ReadFile(filepath.Join(path...)))
}

func decode[T any](tb testing.TB, data []byte) (value T) {
	tb.Helper()
	check(tb, json.Unmarshal(data, &value))
	return value
}

// hostile has a name of every kind that could break out of text, everywhere that a name can stand.
func hostile() grid {
	g := twoChanged()
	g.redraws = 20
	g.names = []string{`../../<script>window.hacked=1</script>`, "=cmd|' /C calc'!A0\x1b[2J\u202e"}
	g.label = func(d int) string {
		return []string{`"><img src=x onerror=window.hacked=1>`, "@SUM(A1)", `) Tj \ (`, "]]>&amp;\x00"}[d]
	}
	g.feature = func(f int) string {
		return []string{`</svg><script>window.hacked=1</script>`, "+1+cmd", "{{.}} %s %!", "-2+3", "\U0001F5F3 ../x"}[f]
	}
	return g
}

// wordy has long, accented and non-Latin names.
func wordy() grid {
	g := twoChanged()
	g.redraws = 20
	g.names = []string{"Propuesta de la Comisión Ciudadana Independiente de Redistribución, versión 2", "選挙区の改定案 Ελληνικά Карта"}
	g.label = func(d int) string {
		return []string{"Doña Ana Norte", "Kāneʻohe–Kailua", "Hillsborough County No. 42", "第四区"}[d]
	}
	g.feature = func(f int) string {
		return fmt.Sprint("Households in which no one over 14 speaks Tiếng Việt, español or English very well, survey wave ", f)
	}
	return g
}

// crowd has 150 districts against 144, and 100 features.
func crowd() grid {
	return grid{side: 24, features: 100, redraws: 3, methods: []plans.Method{"ridge"}, plans: []func(x, y int) int{
		func(x, y int) int { return x/2 + 12*(y/2) },
		func(x, y int) int { return (24*y + x) * 150 / 576 },
	}}
}

// several has four plans and three methods.
func several() grid {
	g := twoChanged()
	g.plans = append(g.plans, columnsOf(2), columnsOf(3))
	g.methods = []plans.Method{"gw", "lasso", "ridge"}
	return g
}
