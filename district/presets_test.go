package district

import (
	"testing"

	"github.com/redist/redist/geo/testgrid"
)

func TestAPresetsArithmeticIsChecked(t *testing.T) {
	for reason, counts := range map[string]map[string]float64{
		"in the DHC, P3 and P4 count everyone": {"P1_001N": 1000, "P3_001N": 1000, "P3_004N": 10, "P4_002N": 950},
		"in the DHC, P3's second cell is whites": {"P3_001N": 1000, "P3_002N": 200, "P3_003N": 700, "P3_004N": 10,
			"P3_005N": 40, "P3_006N": 10, "P3_007N": 20, "P3_008N": 20},
	} {
		t.Run(reason, func(t *testing.T) {
			layer := testgrid.Layer(2, 1)
			for name, count := range counts {
				layer.Columns = append(layer.Columns, numbers(name, count, 2*count))
			}
			state := newState(t, layer, Config{}, Options{})
			testgrid.Warned(t, state.Warnings, "preset-mismatch")
			testgrid.Equal(t, "minorities", sources(state.Minorities), nil)
		})
	}
}

func TestPrisonAdjustedPopulation(t *testing.T) {
	layer := testgrid.Layer(2, 1, numbers("T_20_CENS_Total", 900, 300), numbers("T_20_CENS_ADJ_Total", 1220, -20))
	state := newState(t, layer, Config{}, Options{})
	testgrid.Equal(t, "by default", state.Population, []float64{900, 300})
	said(t, state, `the population setting "T_20_CENS_ADJ_Total"`)

	state = newState(t, layer, Config{Population: "T_20_CENS_ADJ_Total"}, Options{})
	testgrid.Equal(t, "adjusted", state.Population, []float64{1220, 0})
	testgrid.Equal(t, "unit below 0", testgrid.Warned(t, state.Warnings, "negative-population"), ids(1))
}

func TestOnlyTheColumnAtFaultIsDoubted(t *testing.T) {
	// There are more adults than people, and the whites must include Hispanics.
	layer := testgrid.Layer(2, 1, numbers("TOTPOP", 800, 900), numbers("VAP", 1000, 1000), numbers("WVAP", 900, 800),
		numbers("BVAP", 20, 30), numbers("HVAP", 400, 300), numbers("ASIANVAP", 5, 9))
	state := newState(t, layer, Config{}, Options{})
	testgrid.Warned(t, state.Warnings, "preset-mismatch")
	testgrid.Equal(t, "features", sources(state.Features),
		[]string{"BVAP=BVAP/VAP", "HVAP=HVAP/VAP", "AsianVAP=ASIANVAP/VAP"})
}
