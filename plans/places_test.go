package plans_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

func TestPlacesPeopleAndElectionsOfAGrid(t *testing.T) {
	layer := testgrid.Layer(6, 1, numbers("TOTPOP", 200, 200, 300, 100, 500, 500),
		geo.TextColumn("NAME", strings.Fields("a b c d e f")),
		geo.TextColumn("COUNTY", strings.Fields("Ash Ash Elm Elm Fir Fir")),
		numbers("NH_BLACK", 0, 0, 240, 20, 0, 0),
		numbers("VAP", 150, 150, 200, 100, 400, 400), numbers("BVAP", 0, 0, 150, 20, 0, 0),
		numbers("CVAP", 100, 100, 200, 100, 400, 400), numbers("BCVAP", 0, 0, 150, 20, 0, 0),
		numbers("PRES20D", 10, 10, 90, 10, 50, 50), numbers("PRES20R", 30, 30, 10, 10, 70, 70),
		numbers("GOV18D", 10, 10, 10, 10, 10, 10), numbers("GOV18R", 10, 10, 10, 10, 5, 5))
	result := compare(t, gridStudy(t, layer, district.Config{}, "111122", "111222"), plans.DefaultSettings())

	testgrid.Equal(t, "places", result.State.Places, []plans.Place{
		{ID: "county:Fir", Name: "Fir", Kind: plans.County, People: 1000, At: &[2]float64{0.05, 0.005}},
		{ID: "county:Ash", Name: "Ash", Kind: plans.County, People: 400, At: &[2]float64{0.01, 0.005}},
		{ID: "county:Elm", Name: "Elm", Kind: plans.County, People: 400, At: &[2]float64{0.0275, 0.005}},
	})
	testgrid.Equal(t, "credit for the user's own names", result.State.PlaceCredit, "")
	testgrid.Equal(t, "a district's places", result.Plans[1].Districts[1].Places,
		[]plans.PlacePart{{Place: "county:Fir", People: 1000, Units: 2}, {Place: "county:Elm", People: 100, Units: 1}})

	black := func(count float64) map[string]float64 { return map[string]float64{"Black": count} }
	change := result.Changes[0]
	testgrid.Equal(t, "only the county that changed", change.Places, []plans.PlaceChange{{
		Place: "county:Elm",
		Overlaps: []plans.Overlap{
			{From: "1", To: "1", Tally: plans.Tally{
				Units: 1, People: 300, Adults: 200, Dem: 90, Rep: 10, Residents: black(240), VotingAge: black(150)}},
			{From: "1", To: "2", Tally: plans.Tally{
				Units: 1, People: 100, Adults: 100, Dem: 10, Rep: 10, Residents: black(20), VotingAge: black(20)}},
		},
	}})
	testgrid.Equal(t, "moved", change.MovedUnits,
		[]plans.MovedUnit{{ID: testgrid.ID(3), From: "1", To: "2", Name: "d", County: "county:Elm"}})
	testgrid.Equal(t, "total", result.State.Total.Residents, black(260))

	testgrid.Equal(t, "elections", result.State.Elections, []plans.Election{
		{Key: "PRES20", Label: "President 2020", DemShare: 0.5, Statewide: true},
		{Key: "GOV18", Label: "Governor 2018", DemShare: 60.0 / 110, Statewide: true},
	})
	scores := result.Scores["a"]
	testgrid.Equal(t, "seats", scores.Elections, map[string]plans.ElectionScores{
		"PRES20": {DemSeats: 1, RepSeats: 1, DemShares: map[string]float64{"1": 0.6, "2": 100.0 / 240}},
		"GOV18":  {DemSeats: 1, TiedSeats: 1, DemShares: map[string]float64{"1": 0.5, "2": 20.0 / 30}},
	})
	testgrid.Equal(t, "citizens", scores.Districts["1"].CitizenShares, black(0.34))
}

func TestMovesThatSplittingExplains(t *testing.T) {
	units := testgrid.Write(t, "units.shp", precincts())
	line := func(x float64) string {
		return testgrid.Write(t, "line.shp", outlines(districts("DISTRICT", "12"), box(0, 0, x, 1), box(x, 0, 4, 1)))
	}
	table := testgrid.File(t, "table.csv", testgrid.Table("1222"))
	for _, test := range []struct {
		reason, a, b string
		want         bool
	}{
		{"a line that shifts across the middle", line(1.6), line(1.4), true},
		{"a line that shifts across most of the unit", line(1.8), line(1.2), false},
		{"most of a whole unit", line(2), line(1.4), false},
		{"all of a unit", line(2), line(1), false},
		{"a table that may go by people", line(1.6), table, true},
		{"a table that moves nearly all of it", line(1.9), table, false},
	} {
		for _, files := range [][]string{{test.a, test.b}, {test.b, test.a}} {
			study := load(t, plans.Inputs{Precincts: units, Plans: files})
			change := compare(t, study, plans.DefaultSettings()).Changes[0]
			testgrid.Equal(t, test.reason, change.MovedUnits[0].Uncertain, test.want)
			testgrid.Equal(t, test.reason+", in people", uncertainPeople(change) == 20, test.want)
		}
	}
}

func uncertainPeople(change plans.Change) (people float64) {
	for _, overlap := range change.Overlaps {
		people += overlap.Uncertain.People
	}
	return people
}

func TestPartlyDivided(t *testing.T) {
	// Each unit is a county, and each row a district. The line between them dips into the first units of the lower.
	layer := testgrid.Layer(8, 2, geo.TextColumn("COUNTY", testgrid.Labels("abcdefgh ijklmnop")))
	units := testgrid.Write(t, "units.shp", layer)
	partly := func(dips ...float64) []string {
		var lower orb.MultiPolygon
		upper := box(0, 1, 8, 2)
		for x := range 8 {
			top, left := 1.0, float64(x)
			if x < len(dips) {
				top -= dips[x]
				upper = append(upper, box(left, top, left+1, 1)...)
			}
			lower = append(lower, box(left, 0, left+1, top)...)
		}
		plan := testgrid.Write(t, "p.shp", outlines(districts("DISTRICT", "12"), lower, upper))
		study := load(t, plans.Inputs{Precincts: units, Plans: []string{plan}})
		return study.Describe(plans.DefaultSettings()).Scores["p"].PartlyDivided
	}
	testgrid.Equal(t, "lines that agree elsewhere", partly(0.4, 0.1, 0.01), []string{"county:a", "county:b"})
	testgrid.Equal(t, "lines that stray everywhere", partly(0.4, .1, .1, .1, .1, .1, .1), []string{"county:a"})
}

func TestMismatchLiesWhereTheFeatureDiffers(t *testing.T) {
	layer := testgrid.Layer(6, 1, numbers("rate", .5, .5, .5, .9, .5, .5),
		geo.TextColumn("COUNTY", testgrid.Labels("aaabcc")))
	settings := plans.DefaultSettings()
	settings.Methods = []plans.Method{plans.Simplex}
	result := compare(t, gridStudy(t, layer, district.Config{}, "111122", "111222"), settings)
	// The odd unit bears half of the score, and the units that it is coupled with the other half.
	testgrid.Equal(t, "mismatch", result.Comparisons[0].Pairs[0].Mismatches, []plans.Mismatch{{
		Feature: "rate", InMoved: 0.5,
		Places: []plans.PlaceShare{{Place: "county:a", Share: 0.5}, {Place: "county:b", Share: 0.5}},
	}})
}

func TestPartsAddUpToTheScore(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	checked := 0
	for range 20 {
		tr := newTrial(random)
		result := tr.run(t, random.Perm(tr.width*tr.height))
		for _, c := range result.Comparisons {
			for _, pair := range c.Pairs {
				for _, feature := range pair.Drivers {
					key := plans.MismatchKey{
						PlanA: c.A, PlanB: c.B, Method: c.Method, A: pair.A, B: pair.B, Feature: feature,
					}
					sum := 0.0
					for _, part := range result.Map.Mismatch[key].Parts {
						sum += part
					}
					if !(math.Abs(sum-pair.Scores[feature]) < 1e-12) {
						t.Fatalf("%v: the parts add up to %g, and the score is %g", key, sum, pair.Scores[feature])
					}
					checked++
				}
			}
		}
	}
	if checked < 100 {
		t.Errorf("only %d scores were checked", checked)
	}
}

func TestACentreAcrossTheAntimeridian(t *testing.T) {
	layer := testgrid.Layer(2, 1, numbers("TOTPOP", 100, 300))
	layer.Shapes = []orb.MultiPolygon{box(17900, 0, 18000, 100), box(-18000, 0, -17900, 100)}
	districts := gridStudy(t, layer, district.Config{}, "11").Describe(plans.DefaultSettings()).Plans[0].Districts
	testgrid.Equal(t, "centre", *districts[0].Centre, [2]float64{-179.75, 0.5})
}
