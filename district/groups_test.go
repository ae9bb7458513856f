package district

import (
	"math"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
)

// censusGrid has MGGG's column names. Of its adults, 30% are Black and 2% Hispanic.
func censusGrid(more ...*geo.Column) *geo.Layer {
	return testgrid.Layer(4, 1, append([]*geo.Column{
		numbers("TOTPOP", 600, 700, 900, 1000), numbers("NH_WHITE", 400, 300, 500, 700),
		numbers("NH_BLACK", 150, 350, 300, 200), numbers("VAP", 500, 500, 750, 750),
		numbers("WVAP", 350, 200, 450, 550), numbers("BVAP", 100, 250, 250, 150), numbers("HVAP", 5, 10, 15, 20),
		numbers("PRES20D", 100, 200, 300, 3000), numbers("PRES20R", 200, 150, 450, 3000),
	}, more...)...)
}

func TestGroups(t *testing.T) {
	layer := censusGrid(numbers("CVAP", 400, 400, 600, 600), numbers("BCVAP", 100, 200, 200, 200),
		texts("HCVAP", "1,2,few,4"), numbers("X", 1, 2, 3, 4), numbers("GAPS", 1, 2, math.NaN(), 4))
	all := []int{0, 1, 2, 3}
	state := newState(t, layer, Config{}, Options{Features: []string{"BVAP"}})
	minorities, black, hispanic := state.Groups[0], state.Groups[1], state.Groups[2]
	testgrid.Equal(t, "adults", state.Adults, []float64{500, 500, 750, 750})
	testgrid.Equal(t, "minority residents", minorities.Residents, []float64{200, 400, 400, 300})
	testgrid.Equal(t, "Black adults", black.VotingAge, []float64{100, 250, 250, 150})
	testgrid.Equal(t, "Black citizens", black.Citizens.Over(all), 0.35)
	testgrid.Equal(t, "what is absent or unreadable", hispanic.Residents == nil && hispanic.Citizens == nil, true)

	state = newState(t, layer, Config{Population: "VAP"}, Options{Features: []string{"BVAP"}})
	testgrid.Equal(t, "residents who are no part of the population", state.Groups[1].Residents, nil)

	config := Config{
		Features:   []Feature{{Name: "X"}},
		Minorities: []Feature{{Name: "Sami", Column: "HVAP", Per: "VAP"}, {Name: "GAPS", Per: "VAP"}},
		Residents:  []Feature{{Name: "Sami", Column: "X"}},
		Citizens:   []Feature{{Name: "Sami", Column: "X", Per: "CVAP"}},
	}
	groups := newState(t, layer, config, Options{}).Groups
	testgrid.Equal(t, "residents by config", groups[0].Residents, []float64{1, 2, 3, 4})
	testgrid.Equal(t, "citizens by config", groups[0].Citizens.Over(all), 0.005)
	testgrid.Equal(t, "a count with gaps", groups[1].VotingAge, nil)

	for want, wrong := range map[string]Config{
		"which is no minority":         {Citizens: []Feature{{Name: "Blak", Column: "BCVAP", Per: "CVAP"}}},
		"has no total":                 {Citizens: []Feature{{Name: "Black", Column: "BCVAP"}}},
		"remove per":                   {Residents: []Feature{{Name: "Black", Column: "X", Per: "VAP"}}},
		"not a part of the population": {Residents: []Feature{{Name: "Black", Column: "PRES20D"}}},
		"has the cap -1":               {Features: []Feature{{Name: "X", Cap: -1}}},
	} {
		_, err := NewState(t.Context(), layer, wrong, Options{Features: []string{"BVAP"}})
		testgrid.WantError(t, err, want)
	}
}
