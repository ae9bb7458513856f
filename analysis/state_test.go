package analysis_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/analysis"
	"github.com/redist/redist/download"
	"github.com/redist/redist/download/testmirror"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/remedy"
	"github.com/redist/redist/report"
)

// enacted publishes the made state, and compares its two enacted plans.
func enacted(t *testing.T) (*testmirror.Mirror, analysis.Comparison) {
	t.Helper()
	m := testmirror.Start(t)
	m.PublishState(t)
	r := analysis.Request{State: "tennessee", Settings: plans.DefaultSettings()}
	r.Inputs.Plans = []string{"cd118", "cd119"}
	r.Wording = func(r remedy.Remedy) string { return strings.TrimSpace("<" + string(r.Setting) + "> " + r.Value) }
	return m, analysis.Comparison{Request: r}
}

func asJSON(t *testing.T, result *plans.Result) string {
	t.Helper()
	var text bytes.Buffer
	if err := report.JSON(&text, result); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func downloaded(result *plans.Result) (names []string) {
	for _, d := range result.Downloads {
		names = append(names, d.Name)
	}
	return names
}

func warning(t *testing.T, result *plans.Result, kind string, parts ...string) {
	t.Helper()
	i := slices.IndexFunc(result.Warnings, func(w geo.Warning) bool { return w.Kind == kind })
	if i < 0 {
		t.Fatalf("no warning of the kind %s among %v", kind, result.Warnings)
	}
	testgrid.WantError(t, errors.New(result.Warnings[i].Message), parts...)
}

func TestAStateFromAColdCacheThenOfflineAndElsewhere(t *testing.T) {
	m, c := enacted(t)
	m.PublishSurvey(t, testmirror.BlockGroups())
	c.Survey, c.Output.Folder = true, filepath.Join(t.TempDir(), "report")
	result := compare(t, c)
	cold := asJSON(t, result)

	first := result.Downloads[0]
	if first.Plan != "cd118" || first.Vintage != 2022 || first.URL != testmirror.CD118URL || !first.Mirrored {
		t.Errorf("the first download is %+v", first)
	}
	for _, d := range result.Downloads {
		if !slices.Contains(result.Inputs, geo.File{Name: d.Name, SHA256: d.SHA256}) || d.Date == "" || d.Terms == "" {
			t.Errorf("%+v is incomplete, or not among the inputs", d)
		}
	}
	testgrid.Equal(t, "inputs", len(result.Inputs), len(result.Downloads))
	testgrid.Equal(t, "plans", []string{result.Plans[0].Name, result.Plans[1].Name}, []string{"cd118", "cd119"})
	page, _ := os.ReadFile(filepath.Join(c.Output.Folder, "report.html"))
	for _, want := range []string{
		testmirror.PrecinctsURL, "not to sell", first.SHA256, first.Date, "2022 for cd118 and 2024 for cd119",
	} {
		if !bytes.Contains(page, []byte(want)) {
			t.Errorf("the report lacks %q", want)
		}
	}
	_ = fs.WalkDir(os.DirFS(c.Output.Folder), ".", func(path string, _ fs.DirEntry, _ error) error {
		content, _ := os.ReadFile(filepath.Join(c.Output.Folder, path))
		if bytes.Contains(content, []byte(filepath.Base(m.Cache))) {
			t.Errorf("%s names the cache's folder", path)
		}
		return nil
	})

	m.Requests()
	moved := m.Cache + "-moved"
	if err := os.Rename(m.Cache, moved); err != nil {
		t.Fatal(err)
	}
	t.Setenv("REDIST_CACHE", moved)
	c.Output.Folder = ""
	testgrid.Equal(t, "the result from the same files", asJSON(t, compare(t, c)), cold)
	testgrid.Equal(t, "requests", m.Requests(), nil)
}

func TestNothingIsAskedForWithoutAState(t *testing.T) {
	m, c := enacted(t)
	c.State = ""
	_, err := analysis.Compare(t.Context(), c)
	testgrid.WantError(t, err, "no file cd118", "state")

	c.Inputs.Plans = []string{
		testgrid.Write(t, "old.geojson", testmirror.Sides("DISTRICT", 2)),
		testgrid.Write(t, "new.geojson", testmirror.Sides("DISTRICT", 3)),
	}
	warning(t, compare(t, c), "state-found", "lie in Tennessee", "<state> TN")
	c.Inputs.Features = []string{"core"}
	_, err = analysis.Compare(t.Context(), c)
	testgrid.WantError(t, err, "precincts", `the state setting "TN"`)

	testgrid.Equal(t, "requests", m.Requests(), nil)
	if _, err := os.Stat(m.Cache); err == nil {
		t.Error("a cache was made")
	}
}

func TestFaultsOfARequestAreFoundBeforeAnyDownload(t *testing.T) {
	for _, test := range []struct {
		want   string
		change func(*analysis.Comparison)
	}{
		{"did you mean Tennessee", func(c *analysis.Comparison) { c.State = "Tenessee" }},
		{"needs to know the state", func(c *analysis.Comparison) { c.State, c.Survey = "", true }},
		{"neither a file nor", func(c *analysis.Comparison) { c.Inputs.Plans[1] = "senat2022" }},
		{"does not exist", func(c *analysis.Comparison) { c.Inputs.Plans[1] = "absent.zip" }},
		{"only one chamber", func(c *analysis.Comparison) { c.State, c.Inputs.Plans[1] = "NE", "house2022" }},
		{"one district", func(c *analysis.Comparison) { c.State = "WY" }},
		{"none of the survey's", func(c *analysis.Comparison) { c.Survey, c.Inputs.Features = true, []string{"core"} }},
	} {
		m, c := enacted(t)
		test.change(&c)
		_, err := analysis.Compare(t.Context(), c)
		testgrid.WantError(t, err, test.want)
		testgrid.Equal(t, test.want+": requests", m.Requests(), nil)
	}
}

func TestWhatTheUserGivesOutranksTheState(t *testing.T) {
	features := func(c analysis.Comparison) []string { return compare(t, c).Features }
	m, c := enacted(t)
	own := c
	own.Inputs.Precincts = testgrid.Write(t, "own.geojson", testmirror.Precincts())
	detected := features(own)
	if slices.Contains(m.Requests(), testmirror.PrecinctsURL) {
		t.Error("precincts were fetched, though they were given")
	}

	named := c
	named.Inputs.Features = []string{"core"}
	core := features(named)
	testgrid.Equal(t, "default features", features(c), core)
	if slices.Equal(core, detected) {
		t.Errorf("the user's precincts got the core features, %v", core)
	}
	named.Inputs.Features = []string{"DemShare"}
	testgrid.Equal(t, "named features", features(named), []string{"DemShare"})

	configured := c
	configured.Inputs.Config = testgrid.File(t, "a.toml", "[[feature]]\nname = 'V_20_VAP_Black'\n")
	testgrid.Equal(t, "a config's features", features(configured), []string{"V_20_VAP_Black"})
	configured.Inputs.Config = testgrid.File(t, "b.toml", "id = 'id'\n")
	testgrid.Equal(t, "features with a config of none", features(configured), core)

	table := "GEOID20,VTD\n"
	for _, block := range testmirror.Blocks() {
		table += block.ID + "," + block.ID[:5] + block.Precinct + "\n"
	}
	own.Inputs.Blocks = testgrid.File(t, "blocks.csv", table)
	t.Chdir(t.TempDir())
	if _, err := geo.Write("cd119.geojson", testmirror.Sides("DISTRICT", 1)); err != nil {
		t.Fatal(err)
	}
	if err := os.Rename("cd119.geojson", "cd119"); err != nil {
		t.Fatal(err)
	}
	own.Inputs.District = "DISTRICT"
	testgrid.Equal(t, "downloads", downloaded(compare(t, own)), []string{"tl_2022_47_cd118.zip"})
	own.Inputs.Plans = []string{"cd119", "cd119"}
	warning(t, compare(t, own), "nothing-fetched", "<state>")
	own.State = "KY"
	_, err := analysis.Compare(t.Context(), own)
	testgrid.WantError(t, err, "own.geojson holds precincts of Tennessee", "Kentucky")
}

func TestARunGoesOnWithPrecinctsAlone(t *testing.T) {
	m, c := enacted(t)
	c.Survey = true
	m.Handle(testmirror.BlocksURL, nil)
	result := compare(t, c)
	warning(t, result, "no-blocks", testmirror.BlocksURL, "404", "<blocks>")
	warning(t, result, "no-survey", testmirror.BlockGroupsURL, "<interpolate>")
	testgrid.Equal(t, "downloads", downloaded(result),
		[]string{"tl_2022_47_cd118.zip", "tl_2024_47_cd119.zip", "Geojson_TN.v06.zip"})

	c.Survey = false
	m.Put(testmirror.BlocksURL, testmirror.Zip(t, map[string]string{
		"tngeo2020.pl": "PLST|TN\n", "tn000012020.pl": "", "tn000022020.pl": "", "tn000032020.pl": "",
	}))
	result = compare(t, c)
	warning(t, result, "no-blocks", testmirror.BlocksURL)
	if text := asJSON(t, result); strings.Contains(text, filepath.Base(m.Cache)) {
		t.Errorf("the cache's folder is named in %v", result.Warnings)
	}
}

func TestAPlanOfAnotherStateIsNamed(t *testing.T) {
	_, c := enacted(t)
	box := func(left float64) orb.MultiPolygon {
		return orb.MultiPolygon{orb.Bound{Min: orb.Point{left, 35.5}, Max: orb.Point{left + 1, 36}}.ToPolygon()}
	}
	c.Inputs.Plans[1] = testgrid.Write(t, "raleigh.geojson", testmirror.Plan("DISTRICT", box(-80), box(-79)))
	_, err := analysis.Compare(t.Context(), c)
	testgrid.WantError(t, err, "raleigh.geojson lies in North Carolina", `the state setting "NC"`)
}

func TestAPlanOlderThanItsYearIsWarnedOf(t *testing.T) {
	m, c := enacted(t)
	senate := testmirror.Sides("SLDUST", 1)
	senate.Columns = append(senate.Columns, geo.TextColumn("LSY", []string{"2018", "2018"}))
	m.Put("https://www2.census.gov/geo/tiger/TIGER2020/SLDU/tl_2020_47_sldu.zip", testmirror.Zipped(t, "a.shp", senate))
	c.Inputs.Plans[0] = "senate2020"
	warning(t, compare(t, c), "older-plan", "senate2020 has the districts of 2018")
}

func TestTheSurveyAddsFeaturesAndChangesNothingElse(t *testing.T) {
	m, c := enacted(t)
	m.PublishSurvey(t, testmirror.BlockGroups())
	plain := compare(t, c)
	c.Survey = true
	result := compare(t, c)
	testgrid.Equal(t, "first features", result.Features[:len(plain.Features)], plain.Features)
	testgrid.Equal(t, "features added", len(result.Features)-len(plain.Features), 18)
	testgrid.Equal(t, "scores", result.Scores, plain.Scores)
	// The first district has the two western block groups, whose precincts all have as many people.
	testgrid.Equal(t, "income", math.Round(result.Plans[0].Districts[0].Values["Income"]), (1000+1100)/2.0)

	c.Inputs.Features = []string{"DemShare", "hisp"}
	testgrid.Equal(t, "named features", compare(t, c).Features, []string{"DemShare", "Hisp"})
	c.Inputs.Features = []string{"POP"}
	testgrid.Equal(t, "a count", math.Round(compare(t, c).Plans[0].Districts[0].Values["POP"]), 1000+1100)
	c.Inputs.Features = nil
	c.Inputs.Config = testgrid.File(t, "own.toml", "[[feature]]\nname = 'Pay'\ncolumn = 'ACS_Income'\n")
	result = compare(t, c)
	if result.Features[0] != "Pay" || len(result.Features) != 18 {
		t.Errorf("with a config, the features are %v", result.Features)
	}
	if !slices.ContainsFunc(result.Inputs, func(f geo.File) bool { return f.Name == c.Inputs.Config }) {
		t.Errorf("the config is not among %v", result.Inputs)
	}
}

func TestTheSurveyLeavesAUsersColumnsAlone(t *testing.T) {
	m, c := enacted(t)
	m.PublishSurvey(t, testmirror.BlockGroups())
	own := testmirror.Precincts()
	own.Column("T_20_CENS_Total").Name = "POP"
	var income []float64
	for unit := range own.Len() {
		income = append(income, 5000.5+float64(unit))
	}
	own.Columns = append(own.Columns, geo.NumberColumn("Income", income))
	c.Inputs.Precincts = testgrid.Write(t, "own.geojson", own)
	plain := compare(t, c)
	c.Survey, c.Inputs.Features = true, []string{"Income", "ACS_Income", "POP", "Black", "Hisp", "U18"}
	result := compare(t, c)
	testgrid.Equal(t, "scores", result.Scores, plain.Scores)
	testgrid.Equal(t, "column of population", result.State.PopulationColumn, "POP")
	values := result.Plans[0].Districts[0].Values
	testgrid.Equal(t, "the user's income, and the survey's",
		[]float64{values["Income"], math.Round(values["ACS_Income"])},
		[]float64{plain.Plans[0].Districts[0].Values["Income"], 1050})
}

// A stage records what it is told.
type stage struct{ log *[]string }

func (s stage) Update(done, total int) {
	if done == total && !slices.Contains(*s.log, "whole") {
		*s.log = append(*s.log, "whole")
	}
}

func (s stage) Close() { *s.log = append(*s.log, "closed") }

func TestFetchReportsProgressAndGoesOnAfterAFailure(t *testing.T) {
	m, c := enacted(t)
	m.Handle(testmirror.BlocksURL, nil)
	c.Inputs.Plans = c.Inputs.Plans[:1]
	var log []string
	c.Progress = func(s analysis.Stage) analysis.Progress {
		log = append(log, string(s))
		return stage{&log}
	}
	c.OnDownload = func(event download.Event) {
		if event.Step == download.Began {
			log = append(log, fmt.Sprint(event.Name, " ", event.NewSource))
		}
	}
	files, err := analysis.Fetch(t.Context(), c.Request)
	if len(files) != 2 || !errors.Is(err, download.ErrNotPublished) {
		t.Errorf("got %v and %v", files, err)
	}
	testgrid.Equal(t, "progress", log, []string{
		"Geojson_TN.v06.zip true", "downloading", "whole", "closed",
		"tl_2022_47_cd118.zip true", "downloading", "closed",
	})
}

func TestCancellingADownloadOfBlocksStopsTheRun(t *testing.T) {
	m, c := enacted(t)
	ctx, cancel := context.WithCancel(t.Context())
	m.Handle(testmirror.BlocksURL, func(_ http.ResponseWriter, r *http.Request) {
		cancel()
		<-r.Context().Done()
	})
	if _, err := analysis.Compare(ctx, c); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestStateOfRealPlans(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "stories"), "*", "2022.geojson"))
	paths = append(paths, testenv.Shared(t, "states/HI_precincts.zip"), testenv.Shared(t, "states/CT_precincts.zip"))
	for _, path := range paths {
		want := filepath.Base(filepath.Dir(path))
		if want == "states" {
			want = filepath.Base(path)[:2]
		}
		if state, _, err := analysis.StateOf(t.Context(), path, geo.ReadOptions{}); state.Code != want {
			t.Errorf("%s lies in %v (%v)", path, state, err)
		}
	}
}

func TestShapesAcrossABorderOrAtSeaAreOfNoState(t *testing.T) {
	for _, bound := range []orb.Bound{
		{Min: orb.Point{-88, 36}, Max: orb.Point{-85, 37.2}}, {Min: orb.Point{-60, 30}, Max: orb.Point{-59, 31}},
	} {
		shape := orb.MultiPolygon{bound.ToPolygon()}
		path := testgrid.Write(t, "plan.geojson", testmirror.Plan("DISTRICT", shape, shape))
		if state, ok, err := analysis.StateOf(t.Context(), path, geo.ReadOptions{}); ok || err != nil {
			t.Errorf("%v lies in %v (%v)", bound, state, err)
		}
	}
}
