package placing

import (
	"testing"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

func TestRepeatedDistrictsAreSolvedOnce(t *testing.T) {
	state, err := district.NewState(t.Context(), testgrid.Layer(6, 2), district.Config{}, district.Options{})
	if err != nil {
		t.Fatal(err)
	}
	meter, err := NewMeter(state, plans.DefaultSettings())
	if err != nil {
		t.Fatal(err)
	}
	plan := func(picture string) *Plan { return Prepare(plans.NewPlan("", testgrid.Labels(picture))) }
	a, b := plan("111222 333444"), plan("112222 333444")
	for _, test := range []struct {
		reason string
		pairs  [][2]*Plan
		solves int
	}{
		{"two changed districts, met twice in one call", [][2]*Plan{{a, b}, {a, b}}, 2},
		{"the same in a later call, reversed", [][2]*Plan{{b, a}}, 2},
		{"the same under other labels", [][2]*Plan{{a, plan("443333 222111")}}, 2},
		{"two more changed", [][2]*Plan{{a, plan("112222 333344")}}, 4},
	} {
		if _, err := meter.Compare(t.Context(), test.pairs); err != nil {
			t.Fatal(err)
		}
		testgrid.Equal(t, test.reason, meter.solves, test.solves)
	}
}
