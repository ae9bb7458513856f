package plans_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

// story compares two real plans on a state's zip from Dave's Redistricting, with a table of blocks if one is named.
func story(t *testing.T, state, a, b, blocks string) *plans.Result {
	t.Helper()
	in := plans.Inputs{
		Precincts: testenv.Shared(t, "states/Geojson_"+state+".v06.zip"),
		Features:  []string{"core"}, Election: "PRES20",
	}
	for _, name := range []string{a, b} {
		in.Plans = append(in.Plans, testenv.Shared(t, "stories/"+state+"/"+name))
	}
	if blocks != "" {
		in.Blocks = testenv.Shared(t, "blocks/"+blocks)
	}
	return compare(t, load(t, in), plans.DefaultSettings())
}

func placeChange(t *testing.T, result *plans.Result, name string) []plans.Overlap {
	t.Helper()
	for _, place := range result.State.Places {
		i := slices.IndexFunc(result.Changes[0].Places, func(c plans.PlaceChange) bool { return c.Place == place.ID })
		if place.Name == name && i >= 0 {
			return result.Changes[0].Places[i].Overlaps
		}
	}
	t.Fatalf("%s did not change", name)
	return nil
}

// The figures were counted apart, with GDAL: each precinct goes to the district with most of its area.
func TestRealCountiesAgreeWithAnIndependentCount(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		state, name, county string
		// want has the districts, then units, people, Black residents, Black adults and Democratic votes.
		want []string
	}{
		{"TN", "Tennessee", "Davidson County", []string{
			"5 5 67 334429 66174 48456 85897", "5 6 49 203750 53967 39630 59367", "5 7 43 177705 65673 50078 54439"}},
		{"SC", "South Carolina", "Charleston County", []string{
			"1 1 77 176895 17937 14351 54157", "1 6 52 124685 31273 23503 35577",
			"6 1 2 2848 1266 1059 1129", "6 6 51 103807 47478 35719 30615"}},
		{"KS", "Kansas", "Wyandotte County", []string{
			"3 2 77 112992 32257 23444 25241", "3 3 36 56253 6620 4225 11547"}},
	} {
		result := story(t, test.state, "2020.geojson", "2022.geojson", "")
		var got []string
		for _, o := range placeChange(t, result, test.county) {
			got = append(got, fmt.Sprintf("%s %s %d %.0f %.0f %.0f %.0f",
				o.From, o.To, o.Units, o.People, o.Residents["Black"], o.VotingAge["Black"], o.Dem))
		}
		testgrid.Equal(t, test.county, got, test.want)
		testgrid.Equal(t, "state", result.State.Name, test.name)
		if test.state == "TN" {
			testgrid.Equal(t, "Nashville", placeChange(t, result, "Nashville"), []plans.Overlap{{From: "5", To: "7"}})
		}
	}
}

func TestRealPlansDrawnTwiceMoveNobodyForCertain(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		state, a, b, blocks string
		certain             float64
	}{
		{"CO", "2021_Final_Approved_Congressional_Plan.zip", "CO-2021-09-ushouse-coleman-block-assignment.zip",
			"CO_2020_block_vtd.csv", 0},
		{"TN", "2022.geojson", "tl_2022_47_cd118.zip", "", 0},
		{"RI", "2020.geojson", "2022.geojson", "", 8527}, // A small change, but a real one.
	} {
		change := story(t, test.state, test.a, test.b, test.blocks).Changes[0]
		if change.UnitsMoved == 0 {
			t.Errorf("%s: no unit moved, so nothing is tested", test.state)
		}
		testgrid.Equal(t, test.state, *change.PeopleMoved-uncertainPeople(change), test.certain)
	}
}
