package plans_test

import (
	"testing"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

var numbers = testgrid.Numbers

func load(tb testing.TB, in plans.Inputs) *plans.Study {
	tb.Helper()
	study, err := plans.Load(tb.Context(), in)
	if err != nil {
		tb.Fatal(err)
	}
	return study
}

func compare(tb testing.TB, study *plans.Study, settings plans.Settings) *plans.Result {
	tb.Helper()
	result, err := plans.Compare(tb.Context(), study, settings, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

// gridStudy returns plans named a, b and so on, drawn as pictures.
func gridStudy(tb testing.TB, layer *geo.Layer, config district.Config, pictures ...string) *plans.Study {
	tb.Helper()
	state, err := district.NewState(tb.Context(), layer, config, district.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	study := &plans.Study{State: state}
	for i, picture := range pictures {
		study.Plans = append(study.Plans, plans.NewPlan(string(rune('a'+i)), testgrid.Labels(picture)))
	}
	return study
}

// picture draws a plan with a dot for each unit in no district.
func picture(plan *plans.Plan) (drawn string) {
	for _, district := range plan.Assignment {
		if district == plans.Unassigned {
			drawn += "."
		}
		drawn += plan.Label(district)
	}
	return drawn
}

var northCarolinaPlans = []string{"plan20", "plan21", "plan22ct", "plan23", "plan25"}

func northCarolina(tb testing.TB, names ...string) plans.Inputs {
	tb.Helper()
	in := plans.Inputs{Precincts: testenv.Shared(tb, "nc/precincts.shp"),
		Config: testenv.Shared(tb, "nc/features.toml")}
	for _, name := range names {
		in.Plans = append(in.Plans, testenv.Shared(tb, "nc/assignments/"+name+".csv"))
	}
	return in
}
