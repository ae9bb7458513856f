package download

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/download/testmirror"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
)

func TestParseState(t *testing.T) {
	testgrid.Equal(t, "states", len(States()), 52)
	for text, want := range map[string]State{
		"nc": {"NC", "37", "North Carolina"}, " north  carolina ": {"NC", "37", "North Carolina"},
		"N.H.": {"NH", "33", "New Hampshire"}, "01": {"AL", "01", "Alabama"}, "MO": {"MO", "29", "Missouri"},
		"the District of Columbia": {"DC", "11", "District of Columbia"}, "PR": {"PR", "72", "Puerto Rico"},
	} {
		got, _ := ParseState(text)
		testgrid.Equal(t, text, got, want)
	}
	// A code's letters stand in its name, in their order, so a list that slipped would show.
	for _, state := range States() {
		name := strings.ToUpper(state.Name)
		if name[0] != state.Code[0] || !strings.Contains(name[1:], state.Code[1:]) {
			t.Errorf("%s has the code %s", state.Name, state.Code)
		}
	}
	for text, want := range map[string]string{"": "postal code", "GU": "postal code", "Ohoi": "did you mean Ohio"} {
		_, err := ParseState(text)
		testgrid.WantError(t, err, want)
	}
}

func TestAddresses(t *testing.T) {
	const tiger = "https://www2.census.gov/geo/tiger/"
	for name, want := range map[string]string{
		"cd113":         "TIGER2013/CD/tl_2013_us_cd113.zip",
		"cd116":         "TIGER2018/CD/tl_2018_us_cd116.zip",
		"cd117":         "TIGER2020/CD/tl_2020_us_cd116.zip",
		"CD118":         "TIGER2022/CD/tl_2022_47_cd118.zip",
		"congress-2024": "TIGER2024/CD/tl_2024_47_cd119.zip",
		"cd120":         "TIGER2026/CD/tl_2026_47_cd120.zip",
		"senate2012":    "TIGER2013/SLDU/tl_2013_47_sldu.zip",
		"sldu2022":      "TIGER2022/SLDU/tl_2022_47_sldu.zip",
		"assembly_2023": "TIGER2023/SLDL/tl_2023_47_sldl.zip",
	} {
		plan, ok := ParseEnacted(tennessee, name)
		if !ok || plan.Validate() != nil {
			t.Fatalf("%s gave %v", name, plan)
		}
		testgrid.Equal(t, name, plan.file(plan.vintages()[0]).URL, tiger+want)
	}
	for _, name := range []string{"", "cd", "plan2022", "cd118.zip", "senate22", "./cd118"} {
		if plan, ok := ParseEnacted(tennessee, name); ok {
			t.Errorf("%q was read as %v", name, plan)
		}
	}
	address := blocksURL(State{"DC", "11", "District of Columbia"})
	if !strings.HasSuffix(address, "/District_of_Columbia/dc2020.pl.zip") {
		t.Error(address)
	}
}

func TestPlansThatAStateLacks(t *testing.T) {
	for _, test := range []struct{ state, name, want string }{
		{"NE", "house2022", "name it senate2022"},
		{"DC", "house2024", "only one chamber"},
		{"NC", "cd117", "did not collect"},
		{"TN", "cd112", "(cd113) on"},
		{"TN", "congress2023", "that of 2024 as cd119"},
	} {
		state, _ := ParseState(test.state)
		plan, _ := ParseEnacted(state, test.name)
		testgrid.WantError(t, plan.Validate(), test.want)
	}
	count := func(code string, chamber Chamber) (n int) {
		state, _ := ParseState(code)
		for _, plan := range EnactedPlans(state) {
			if again, _ := ParseEnacted(state, plan.Name()); again != plan {
				t.Errorf("%v is named %s, which is %v", plan, plan.Name(), again)
			}
			if plan.Chamber == chamber {
				n++
			}
		}
		return n
	}
	testgrid.Equal(t, "plans of TN, NC, MT and WY for Congress, and NE's lower chamber",
		[]int{count("TN", Congress), count("NC", Congress), count("MT", Congress),
			count("WY", Congress), count("NE", Lower)},
		[]int{8, 7, 3, 0, 0})
}

func TestTheNewestPrecincts(t *testing.T) {
	m, c := start(t)
	content := testmirror.Zipped(t, "TN.geojson", testmirror.Precincts())
	name := func(file File, err error) string {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return file.Name
	}
	testgrid.Equal(t, "at first", name(c.Precincts(t.Context(), tennessee)), "Geojson_TN.v06.zip")

	m.Put(precinctsURL(tennessee, 8), content)
	m.Handle(testmirror.ListingURL, status(403, ""))
	m.Requests()
	testgrid.Equal(t, "cached", name(c.Precincts(t.Context(), tennessee)), "Geojson_TN.v06.zip")
	testgrid.Equal(t, "requests", m.Requests(), nil)
	testgrid.Equal(t, "without a listing", name(c.NewestPrecincts(t.Context(), tennessee)), "Geojson_TN.v08.zip")

	m.Put(precinctsURL(tennessee, 100), content)
	m.Put(testmirror.ListingURL,
		testmirror.Listing("Geojson_TN.v100.zip", "Geojson_TN.v99.zip",
			"Geojson_TN.v200.zip/../x", "Geojson_KY.v300.zip"))
	testgrid.Equal(t, "listed", name(c.NewestPrecincts(t.Context(), tennessee)), "Geojson_TN.v100.zip")
	testgrid.Equal(t, "newest cached", name(c.Precincts(t.Context(), tennessee)), "Geojson_TN.v100.zip")
}

func TestALayerMustBeWhatItClaims(t *testing.T) {
	m, c := start(t)
	for want, content := range map[string][]byte{
		"is of Connecticut": testmirror.Zipped(t, "TN.geojson", testgrid.Layer(2, 2)),
		"cannot be read":    testmirror.Zip(t, map[string]string{"TN.geojson": `{"type": "FeatureCollection", "feat`}),
		"has no *json":      testmirror.Zip(t, map[string]string{"README": "moved"}),
	} {
		m.Put(testmirror.PrecinctsURL, content)
		_, err := c.Precincts(t.Context(), tennessee)
		testgrid.WantError(t, err, want, testmirror.PrecinctsURL, "the precincts setting")
	}
	other := testmirror.Sides("CD119FP", 2)
	other.Columns[0] = geo.TextColumn("STATEFP", []string{"21", "21"})
	for want, layer := range map[string]*geo.Layer{"CD119FP": testmirror.Sides("CD118FP", 2), "another state": other} {
		m.Put(testmirror.CD119URL, testmirror.Zipped(t, "plan.shp", layer))
		_, err := c.Plan(t.Context(), Enacted{tennessee, Congress, 2024})
		testgrid.WantError(t, err, want, testmirror.CD119URL, "in place of cd119")
	}
	testgrid.Equal(t, "files on disk", onDisk(c), []string{"TN/.lock", formatFile})
}

func TestAPlanComesFromTheNextVintageOrNotAtAll(t *testing.T) {
	m, c := start(t)
	plan := Enacted{tennessee, Congress, 2026}
	_, err := c.Plan(t.Context(), plan)
	testgrid.WantError(t, err, "tl_2026_47_cd120.zip", "reach the Census Bureau late")
	if !errors.Is(err, ErrNotPublished) {
		t.Errorf("%v is not ErrNotPublished", err)
	}
	m.Handle(plan.file(2026).URL, webPage)
	m.Put(plan.file(2027).URL, testmirror.Zipped(t, "plan.shp", testmirror.Sides("CD120FP", 2)))
	for range 2 {
		m.Requests()
		if file, err := c.Plan(t.Context(), plan); err != nil || file.Vintage != 2027 || file.Column != "CD120FP" {
			t.Errorf("got %+v, %v", file, err)
		}
	}
	testgrid.Equal(t, "requests once it is cached", m.Requests(), nil)
}

func TestOnlyTheStatesPartOfANationalPlanIsKept(t *testing.T) {
	m, c := start(t)
	nation := testmirror.Sides("CD116FP", 1)
	nation.Columns[0] = geo.TextColumn("STATEFP", []string{"21", "47"})
	plan := Enacted{tennessee, Congress, 2020}
	m.Put(plan.file(2020).URL, testmirror.Zipped(t, "tl_2020_us_cd116.shp", nation))
	file, err := c.Plan(t.Context(), plan)
	if err != nil {
		t.Fatal(err)
	}
	layer, err := geo.Read(t.Context(), file.Path, geo.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	testgrid.Equal(t, "districts", layer.Column(file.Column).Texts(), []string{"02"})
	testgrid.Equal(t, "bounds", layer.Shapes[0].Bound(), nation.Shapes[1].Bound())
	testgrid.Equal(t, "files on disk", len(onDisk(c)), 4)
}

func TestCheckTriesEveryStateAndStoresNothing(t *testing.T) {
	m, c := start(t)
	m.PublishSurvey(t, testmirror.BlockGroups())
	m.Put(testmirror.CD119URL, []byte("moved"))
	var sound []string
	asked, states := map[string]int{}, map[string]bool{}
	for probe := range c.Check(t.Context(), nil, []string{"B19013"}) {
		asked[probe.URL]++
		states[probe.State] = true
		if probe.Err == nil {
			sound = append(sound, probe.URL)
		}
	}
	want := []string{testmirror.PrecinctsURL, testmirror.BlocksURL, testmirror.BlockGroupsURL, testmirror.CD118URL,
		testmirror.SummaryFileURL("B19013")}
	testgrid.Equal(t, "sound", slices.Sorted(slices.Values(sound)), slices.Sorted(slices.Values(want)))
	testgrid.Equal(t, "states, with the nation", len(states), 53)
	testgrid.Equal(t, "tries of a national file", asked[tigerURL(2013, "cd", "us", "cd113")], 1)
	testgrid.Equal(t, "files on disk", onDisk(c), nil)
}
