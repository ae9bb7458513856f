package ensemble

import (
	"testing"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

func TestTheSameSharesOfOtherTotalsAreOtherInputs(t *testing.T) {
	with := func(total float64) identity {
		layer := testgrid.Layer(2, 1, testgrid.Numbers("OLD", 10, total/2), testgrid.Numbers("ALL", 100, total))
		config := district.Config{Features: []district.Feature{{Name: "OLD", Per: "ALL"}}}
		state, err := district.NewState(t.Context(), layer, config, district.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return identify(&plans.Study{State: state}, plans.DefaultSettings(), &survey{})
	}
	testgrid.Equal(t, "difference", with(100).difference(with(400)), "other precincts or features")
}

func TestAPlanOfAnotherStateIsRefused(t *testing.T) {
	study := gridStudy(t, even)
	study.Plans[0].Assignment = study.Plans[0].Assignment[1:]
	_, err := Run(t.Context(), study, plans.DefaultSettings(), against(t, chain(8, 1)), nil)
	testgrid.WantError(t, err, "units, but the state has")
}
