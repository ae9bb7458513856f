package plans_test

import (
	"slices"
	"testing"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

// In this plan district 1 has two members' worth of people, and is the only one that Democrats carry.
const twoAndOnes = "11112233 11112233 11112233 11112233"

func withVotes() *geo.Layer {
	dem := slices.Repeat([]float64{300, 300, 300, 300, 150, 150, 150, 150}, 4)
	return state(numbers("PRES20D", dem...), numbers("PRES20R", slices.Repeat([]float64{200}, 32)...))
}

func TestDistrictsWithSeveralMembers(t *testing.T) {
	units := testgrid.Write(t, "units.geojson", withVotes())
	outlines := func(name string, seats ...float64) string {
		layer := mapOf(shapesOf(twoAndOnes), districts("DISTRICT", "123"), numbers(name, seats...))
		return testgrid.Write(t, "plan.geojson", layer)
	}
	table := testgrid.File(t, "plan.csv", testgrid.Table(twoAndOnes))
	for reason, test := range map[string]struct{ plan, config string }{
		"Maptitude's column":     {outlines("MEMBERS", 2, 1, 1), ""},
		"a column in the config": {outlines("size", 2, 0, 1), "[[members]]\ncolumn = \"size\""},
		"a list in the config": {table, "[[members]]\ndistricts = { 3 = 9 }\n" +
			"[[members]]\nplan = \"plan\"\ndistricts = { 01 = 2 }"},
	} {
		t.Run(reason, func(t *testing.T) {
			config := testgrid.File(t, "c.toml", test.config)
			in := plans.Inputs{Precincts: units, Plans: []string{test.plan}, Config: config}
			result := load(t, in).Describe(plans.DefaultSettings())
			scores := result.Scores["plan"]
			testgrid.Equal(t, "warnings", kindsOf(result.Warnings), "")
			testgrid.Equal(t, "seats", []int{scores.Seats, *scores.DemSeats, scores.Elections["PRES20"].DemSeats},
				[]int{4, 2, 2})
			testgrid.Equal(t, "deviations", []float64{*scores.PopulationDeviation, *scores.Districts["1"].Deviation},
				[]float64{0, 0})
			testgrid.Equal(t, "efficiency gap", *scores.EfficiencyGap, 2*(225.0/425-0.5))
		})
	}

	for file, want := range map[string]string{
		table:                          "several-members",
		outlines("MEMBERS", 1, 1, 1):   "several-members",
		outlines("MEMBERS", 1, 3, 1):   "members-unused several-members",
		outlines("MEMBERS", 2.5, 1, 1): "members-unused several-members",
		testgrid.File(t, "plan.csv", testgrid.Table("11111122 11111122 11111122 11133333")): "unequal-districts",
	} {
		study := load(t, plans.Inputs{Precincts: units, Plans: []string{file}})
		testgrid.Equal(t, "warnings", kindsOf(study.Warnings), want)
		testgrid.Equal(t, "seats", study.Plans[0].Seats, nil)
	}
	for list, want := range map[string]string{"{ 7 = 2 }": `no district "7"`, "{ 1 = 0 }": "give 1 to"} {
		config := testgrid.File(t, "c.toml", "[[members]]\ndistricts = "+list)
		_, err := plans.Load(t.Context(), plans.Inputs{Precincts: units, Plans: []string{table}, Config: config})
		testgrid.WantError(t, err, want)
	}
}

func TestAnUncontestedRaceGivesNoScores(t *testing.T) {
	layer := testgrid.Layer(4, 1, numbers("SEN18D", 0, 0, 300, 300), numbers("SEN18R", 400, 400, 200, 200))
	result := gridStudy(t, layer, district.Config{}, "1122").Describe(plans.DefaultSettings())
	testgrid.Equal(t, "scores", result.Scores["a"].PartisanScores,
		plans.PartisanScores{DemSeats: new(1), RepSeats: new(1), DemShare: new(1.0 / 3)})
}
