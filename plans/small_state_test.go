package plans_test

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

// A smallState is what testdata/small_state.py made: a grid, pictures of plans, and the values to expect.
type smallState struct {
	Width, Height    int
	People, Dem, Rep []float64
	Counties         string
	Features         [][]float64
	Groups           []int
	Compared, Others []string

	Scores  map[string]plans.Scores
	Results []plans.Result
}

func (s smallState) study(t *testing.T, pictures []string) *plans.Study {
	t.Helper()
	config := district.Config{Population: "PEOPLE", County: "COUNTY", Votes: district.Votes{Dem: "DEM", Rep: "REP"}}
	layer := testgrid.Layer(s.Width, s.Height, geo.TextColumn("COUNTY", testgrid.Labels(s.Counties)),
		geo.NumberColumn("PEOPLE", s.People), geo.NumberColumn("DEM", s.Dem), geo.NumberColumn("REP", s.Rep))
	for r, values := range s.Features {
		feature := district.Feature{Name: fmt.Sprint("f", r), Group: strconv.Itoa(s.Groups[r])}
		config.Features = append(config.Features, feature)
		layer.Columns = append(layer.Columns, geo.NumberColumn(feature.Name, values))
	}
	return gridStudy(t, layer, config, pictures...)
}

func TestASmallStateAgreesWithPOT(t *testing.T) {
	state := readExpected[smallState](t, "testdata/small_state.json")
	study := state.study(t, state.Compared)
	testgrid.Equal(t, "stored results", len(state.Results), 2)
	for _, want := range state.Results {
		got := compare(t, study, want.Settings)
		checkAgainstPOT(t, got, want)
		testgrid.Equal(t, "Lasso weights", checkLassoWeights(t, got, want), 3*6*len(state.Features))
	}
}

func TestASmallStateAgreesWithRdapysFormulas(t *testing.T) {
	state := readExpected[smallState](t, "testdata/small_state.json")
	got := state.study(t, slices.Concat(state.Compared, state.Others)).Describe(plans.DefaultSettings()).Scores
	checkScores(t, got, state.Scores)

	// North Carolina has no expected values for these.
	for name, want := range state.Scores {
		testgrid.Equal(t, name+" cut edges", *got[name].CutEdges, *want.CutEdges)
		checkDecimals(t, name+" partisan bias", got[name].PartisanBias, want.PartisanBias, 9)
		for label, scores := range want.Districts {
			checkDecimals(t, name+" Reock of "+label, got[name].Districts[label].Reock, scores.Reock, 4)
		}
	}
}
