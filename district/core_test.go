package district

import (
	"math"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
)

func TestCoreFeatures(t *testing.T) {
	core := Options{Features: []string{"core"}}
	state := newState(t, censusGrid(), Config{}, core)
	want := []string{"WVAP=WVAP/VAP", "BVAP=BVAP/VAP", "DemShare=PRES20D/PRES20D + PRES20R",
		"Turnout=PRES20D + PRES20R/VAP", "Under18=TOTPOP - VAP/TOTPOP", "Density=TOTPOP/$sq_mi"}
	testgrid.Equal(t, "features", sources(state.Features), want)

	turnout, density := state.Features[3], state.Features[5]
	testgrid.Equal(t, "800% turnout is compared as 100%", turnout.Standardized[3], turnout.Standardized[2])
	// A square is 1.1132 by 1.1057 km.
	if got := density.Over([]int{0, 1}); math.Abs(got-1300/(2*1.1132*1.1057/2.59)) > 1 {
		t.Errorf("density is %g people per square mile", got)
	}

	text, err := state.Config.TOML()
	if err != nil {
		t.Fatal(err)
	}
	config, _, err := ReadConfig(testgrid.File(t, "core.toml", string(text)))
	if err != nil {
		t.Fatal(err)
	}
	again := newState(t, censusGrid(), config, Options{})
	testgrid.Equal(t, "features read back", sources(again.Features), want)
	for i, v := range again.Features {
		testgrid.Equal(t, v.Name+" read back", v.Standardized, state.Features[i].Standardized)
		testgrid.Equal(t, v.Name+"'s noun read back", v.Noun, state.Features[i].Noun)
	}

	beside := newState(t, censusGrid(), Config{}, Options{Features: []string{"HVAP", "core", "BVAP"}})
	testgrid.Equal(t, "beside other names", sources(beside.Features)[5:], []string{"HVAP=HVAP/VAP", "BVAP=BVAP/VAP"})
	own := newState(t, censusGrid(numbers("Core", .1, .5, .2, .4)), Config{}, core)
	testgrid.Equal(t, "a column called core", sources(own.Features), []string{"Core=Core/"})

	_, err = NewState(t.Context(), testgrid.Layer(2, 1), Config{}, core)
	testgrid.WantError(t, err, "none of the core features")
	unplaced := censusGrid()
	unplaced.Shapes, unplaced.CRS, unplaced.Neighbors = nil, geo.CRS{}, [][]int{{1}, {2}, {3}, {}}
	testgrid.Equal(t, "no shapes, no density", sources(newState(t, unplaced, Config{}, core).Features), want[:5])
	_, err = NewState(t.Context(), unplaced, config, Options{})
	testgrid.WantError(t, err, "$sq_mi", "no shapes")
}

func TestMeanings(t *testing.T) {
	layer := censusGrid(numbers("pct", 20, 50, 33.3, 20), numbers("rate", .3, .1, .4, .2))
	config := Config{Features: []Feature{
		{Name: "pct"},
		{Name: "White", Column: "NH_WHITE", Per: "TOTPOP"},
		{Name: "Nonwhite", Column: "VAP - WVAP", Per: "VAP"},
		{Name: "GOP", Column: "PRES20R", Per: "PRES20D + PRES20R"},
		{Name: "rate"},
		{Name: "Labelled", Column: "rate", Label: "Hispanic residents (%)"},
		{Name: "BVAP"},
	}}
	var got []string
	for _, v := range newState(t, layer, config, Options{}).Features {
		got = append(got, v.Subject+": "+v.Noun)
	}
	testgrid.Equal(t, "meanings", got, []string{"Black: Black share of adults", "White: white share of residents",
		"White: minority share of adults", "party: Republican share of the vote", ": ",
		"Hispanic: Hispanic share of residents", ": "})
}
