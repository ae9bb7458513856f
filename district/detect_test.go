package district

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
)

func TestOnlyMeasurementsBecomeFeatures(t *testing.T) {
	const side = 12
	random := rand.New(rand.NewPCG(1, 1))
	column := func(name string, value func(unit int) float64) *geo.Column {
		values := make([]float64, side*side)
		for unit := range values {
			values[unit] = value(unit)
		}
		return geo.NumberColumn(name, values)
	}
	noise := func(int) float64 { return 100 * random.Float64() }
	people := func(unit int) float64 { return float64(1000 + 37*(unit*unit%53)) }
	layer := testgrid.Layer(side, side,
		column("TOTPOP", people),
		column("Poverty", noise),
		column("MedianAge", func(int) float64 { return float64(25 + random.IntN(30)) }),
		column("Income", func(int) float64 { return float64(30000 + random.IntN(60000)) }),
		column("Renters", func(unit int) float64 { return float64(int(people(unit) * (0.2 + 0.2*random.Float64()))) }),
		// Known by their names:
		column("DISTRICT", noise), column("CD118FP", noise), column("COUNTYFP20", noise), column("OBJECTID", noise),
		column("ALAND20", noise), column("INTPTLAT", noise), column("Shape_Leng", noise),
		column("ZIP", noise), column("precinct_code", noise),
		// Known only by their values:
		column("SB757", func(unit int) float64 { return float64(unit / 36) }),
		column("alt", func(unit int) float64 { return float64(101 + 10*(unit%side/4)) }),
		column("shuffled", func(int) float64 { return float64(1 + random.IntN(5)) }),
		column("n", func(unit int) float64 { return float64(500 + unit) }),
		column("vtd_long", func(unit int) float64 { return float64(37001000000 + 17*unit) }),
		column("mine", noise),
	)
	state := newState(t, layer, Config{}, Options{PlanColumns: []string{"mine"}})
	testgrid.Equal(t, "features", sources(state.Features),
		[]string{"Poverty=Poverty/", "MedianAge=MedianAge/", "Income=Income/", "Renters=Renters/TOTPOP"})
	said := strings.Join(state.Choices, " ")
	for _, part := range []string{"GEOID", "TOTPOP", "Poverty, MedianAge, Income and Renters", "SB757"} {
		if !strings.Contains(said, part) {
			t.Errorf("the choices do not mention %s: %s", part, said)
		}
	}
}

func TestMeasurementsThatAreAlikeAcrossRegionsAreNotCodes(t *testing.T) {
	// Such are a tract's values, copied to its precincts.
	regional := []float64{30, 30, 30, 30, 41, 41, 41, 41}
	layer := testgrid.Layer(4, 2, numbers("MedianIncome", regional...),
		numbers("age", regional...), numbers("stage", regional...))
	testgrid.Equal(t, "features", sources(newState(t, layer, Config{}, Options{}).Features),
		[]string{"MedianIncome=MedianIncome/", "age=age/"})
}

func TestNumbersInTextColumnsAreNotPassedOverInSilence(t *testing.T) {
	text := func(name string, cells ...string) *geo.Column { return geo.TextColumn(name, cells) }
	layer := testgrid.Layer(3, 1, text("TOTPOP", "10", "20", "30"), text("rent", "1.5", "2", ""),
		text("income", "5", "see note", "7"), text("clerk", "a", "b", "3"))
	state := newState(t, layer, Config{}, Options{})
	testgrid.Equal(t, "population", state.Population, []float64{10, 20, 30})
	testgrid.Equal(t, "unit with a note", testgrid.Warned(t, state.Warnings, "not-a-number"), ids(1))
	if said := strings.Join(state.Choices, " "); !strings.Contains(said, "stores them as text: rent (") {
		t.Errorf("the choices do not name rent alone: %s", said)
	}
}

func TestPresets(t *testing.T) {
	for _, test := range []struct {
		source, columns string
		// The columns are: people, Black people, adults, Black adults, Hispanic adults, then the votes of two parties.
		election string
	}{
		{"Dave's Redistricting",
			"T_20_CENS_Total T_20_CENS_Black V_20_VAP_Total V_20_VAP_Black V_20_VAP_Hispanic " +
				"E_20_PRES_Dem E_20_PRES_Rep", "President 2020"},
		{"MGGG", "TOTPOP NH_BLACK VAP BVAP HVAP SEN18D SEN18R", "US Senate 2018"},
		{"ALARM", "pop pop_black vap vap_black vap_hisp pre_20_dem_bid pre_20_rep_tru", "President 2020"},
		{"Census PL 94-171", "P0010001 P0010004 P0030001 P0030004 P0040002 G20PREDBID G20PRERTRU", "President 2020"},
		{"Census PL 94-171", "P1_001N P1_004N P3_001N P3_004N P4_002N G22GOVDABR G22GOVRKEM", "Governor 2022"},
	} {
		t.Run(test.source, func(t *testing.T) {
			counts := [][]float64{{1000, 3000}, {100, 900}, {800, 2000}, {40, 660}, {80, 60}, {300, 900}, {300, 100}}
			layer := testgrid.Layer(2, 1)
			for i, name := range strings.Fields(test.columns) {
				layer.Columns = append(layer.Columns, numbers(name, counts[i]...))
			}
			state := newState(t, layer, Config{}, Options{})
			got := map[string]float64{}
			for _, feature := range state.Features {
				got[feature.Name] = feature.Over([]int{0, 1})
			}
			testgrid.Equal(t, "shares", got,
				map[string]float64{"Black": 0.25, "BVAP": 0.25, "HVAP": 0.05, "Under18": 0.3, "DemShare": 0.75})
			testgrid.Equal(t, "population", state.Population, counts[0])
			testgrid.Equal(t, "election", state.Config.Votes.Label, test.election)
			testgrid.Equal(t, "minorities", len(state.Minorities), 2)
			if !strings.Contains(strings.Join(state.Choices, " "), test.source) {
				t.Errorf("the choices do not name the source: %q", state.Choices)
			}
		})
	}
}

func TestChoosingAnElection(t *testing.T) {
	layer := testgrid.Layer(2, 1)
	const names = "G16PREDCLI G16PRERTRU G20PREDBID G20PRERTRU G20PRELJOR G22USSDONE G22USSDTWO G22USSRBUD"
	for i, name := range strings.Fields(names) {
		layer.Columns = append(layer.Columns, numbers(name, float64(i+1), 200))
	}
	for wanted, dem := range map[string]float64{"": 3, "pres16": 1, "G16PRE": 1, "US Senate 2022": 6 + 7} {
		state := newState(t, layer, Config{}, Options{Election: wanted})
		testgrid.Equal(t, "Democratic votes of "+wanted, state.Dem[0], dem)
		testgrid.Equal(t, "features, among which no vote count belongs", len(state.Features), 1)
	}
	_, err := NewState(t.Context(), layer, Config{}, Options{Election: "GOV20"})
	testgrid.WantError(t, err, "GOV20", "PRES20, PRES16 and SEN22")
}

func TestVotesNamedForThePartiesAlone(t *testing.T) {
	counts := newState(t, testgrid.Layer(2, 1, numbers("dem", 300, 50), numbers("rep_votes", 100, 150)),
		Config{}, Options{})
	testgrid.Equal(t, "features", sources(counts.Features), []string{"DemShare=dem/dem + rep_votes"})
	percentages := newState(t, testgrid.Layer(2, 1, numbers("dem", 75.5, 25), numbers("rep", 24.5, 75)),
		Config{}, Options{})
	testgrid.Equal(t, "percentages cannot be added up as votes", percentages.Dem, nil)
}

func TestWhereItCannotTell(t *testing.T) {
	layer := testgrid.Layer(2, 1, numbers("TOTPOP", 1, 2), numbers("TOTAL_POP", 2, 2))
	_, err := NewState(t.Context(), layer, Config{}, Options{})
	testgrid.WantError(t, err, "TOTPOP and TOTAL_POP", "the population setting")

	layer.Columns = []*geo.Column{geo.TextColumn("left", []string{"a", "b"}),
		geo.TextColumn("right", []string{"c", "d"})}
	_, err = NewState(t.Context(), layer, Config{}, Options{})
	testgrid.WantError(t, err, "left and right", "the id setting")
}

func TestChoosingFeatures(t *testing.T) {
	layer := testgrid.Layer(2, 1, numbers("VAP", 500, 800), numbers("BVAP", 200, 100),
		numbers("ALAND", 3, 4), numbers("rate", 0.5, 0.1))
	state := newState(t, layer, Config{}, Options{Features: []string{"ALAND", "bvap"}})
	testgrid.Equal(t, "features", sources(state.Features), []string{"ALAND=ALAND/", "BVAP=BVAP/VAP"})
}

func TestNorthCarolinaWithoutConfig(t *testing.T) {
	state := newState(t, read(t, testenv.Shared(t, "nc/by-precinct/plan23.shp")), Config{}, Options{})
	var want []string
	const names = "Black Hisp U18 O65 LtHS Income Unemp Eng Poverty Apt Mobile CostBurden Renters Pre80 Solo " +
		"NoVehicle Density BVAP G20Dem"
	for name := range strings.FieldsSeq(names) {
		want = append(want, name+"="+name+"/")
	}
	testgrid.Equal(t, "features", sources(state.Features), want)
	config := state.Config
	got := []string{config.ID, config.Population, config.County, config.Votes.Dem}
	if !slices.Equal(got, []string{"GEOID20", "TOTPOP", "COUNTYFP", "PRES20D"}) {
		t.Errorf("chose the columns %q", got)
	}
}
