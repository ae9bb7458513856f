package district

import (
	"math"
	"testing"

	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
)

var missing = math.NaN()

func TestStandardizing(t *testing.T) {
	e := math.E
	layer := testgrid.Layer(4, 1,
		numbers("plain", 1, 1, 3, 3), numbers("skewed", 0, e-1, e*e-1, e-1),
		numbers("part", 1, 2, 9, 12), numbers("all", 10, 20, 30, 40),
		numbers("gappy", 0, missing, 4, 2), numbers("lonely", missing, missing, 1, 3),
		numbers("flat", 0.1, 0.1, missing, 0.1))
	state := newState(t, layer, Config{Features: []Feature{
		{Name: "plain"}, {Name: "skewed", Log: true}, {Name: "share", Column: "part", Per: "all"},
		{Name: "gappy"}, {Name: "lonely"}, {Name: "flat"},
	}}, Options{})

	root2, lonely := math.Sqrt2, math.Sqrt(11.0/16)
	for i, test := range []struct {
		reason string
		want   []float64
	}{
		{"the variance is the population's", []float64{-1, -1, 1, 1}},
		{"the logarithm is of 1+x", []float64{-root2, 0, root2, 0}},
		{"per divides first", []float64{-1, -1, 1, 1}},
		{"a gap takes its neighbours' mean", []float64{-root2, 0, root2, 0}},
		{"or else the state's, never another filled value",
			[]float64{0.25 / lonely, -0.75 / lonely, -0.75 / lonely, 1.25 / lonely}},
	} {
		testgrid.Equal(t, test.reason, state.Features[i].Standardized, test.want)
	}
	testgrid.Equal(t, "features left after the constant one", len(state.Features), 5)
	testgrid.Warned(t, state.Warnings, "constant-feature")
	testgrid.Equal(t, "units filled", testgrid.Warned(t, state.Warnings, "missing-values"), ids(1))
}

func TestDistrictValues(t *testing.T) {
	layer := testgrid.Layer(3, 1,
		numbers("TOTPOP", 100, 300, 50), numbers("ADULTS", 90, 110, 0), numbers("OLD", 9, 55, 0),
		numbers("OldPct", 10, 50, missing), numbers("Income", 10000, 50000, missing))
	state := newState(t, layer, Config{Features: []Feature{
		{Name: "Old", Column: "OLD", Per: "ADULTS"}, {Name: "OldPct"},
		{Name: "Income", Label: "Income ($)"}, {Name: "TOTPOP", Log: true},
		{Name: "Young", Column: "TOTPOP - ADULTS", Per: "ADULTS + TOTPOP - ADULTS"},
	}}, Options{})
	for i, test := range []struct {
		reason    string
		want      float64
		unit      Unit
		aggregate Aggregate
	}{
		{"a share is the total over the total", 0.32, Share, Ratio},
		{"so is a ready-made percentage whose counts are in the file", 32, Percent, Ratio},
		{"anything else is weighted by the people of the units that have a value", 40000, Dollars, WeightedMean},
		{"population is summed, before any logarithm", 450, Number, Sum},
		{"columns can be added and subtracted", 250.0 / 450, Share, Ratio},
	} {
		feature := state.Features[i]
		testgrid.Equal(t, test.reason, feature.Over([]int{0, 1, 2}), test.want)
		if feature.Unit != test.unit || feature.Aggregate != test.aggregate {
			t.Errorf("%s: got %s by %s", test.reason, feature.Unit, feature.Aggregate)
		}
	}
	testgrid.Equal(t, "a district with no values", state.Features[2].Over([]int{2}), missing)
}

func TestBadUnits(t *testing.T) {
	text := func(name string, cells ...string) *geo.Column { return geo.TextColumn(name, cells) }
	x := Config{Features: []Feature{{Name: "x", Log: true}}}
	for _, test := range []struct {
		reason string
		column *geo.Column
		config Config
		want   []string
	}{
		{"NaN is no number", text("x", "1", "NaN"), x, []string{testgrid.ID(1), "column x", "NaN"}},
		{"nor is infinity", text("x", "Inf", "1"), x, []string{testgrid.ID(0), "column x"}},
		{"nor is a word", text("x", "1", "many"), x, []string{testgrid.ID(1), "many"}},
		{"squares must stay finite", numbers("x", 1, 1e200), x, []string{testgrid.ID(1), "too large"}},
		{"a logarithm needs x above -1", numbers("x", 1, -1), x, []string{testgrid.ID(1), "log = true"}},
		{"a mistyped column", numbers("Income", 1, 2), Config{Features: []Feature{{Name: "Incom"}}},
			[]string{`did you mean "Income"`}},
		{"negative people", numbers("TOTPOP", 5, -2), Config{}, []string{testgrid.ID(1), "TOTPOP", "negative"}},
		{"no people", numbers("TOTPOP", 0, 0), Config{}, []string{"TOTPOP", "the population setting"}},
		{"duplicate IDs", text("GEOID20", "7", "7"), Config{}, []string{"duplicate ID 7", "GEOID20"}},
		{"a blank ID", text("GEOID20", "7", ""), Config{}, []string{"no ID", "GEOID20"}},
		{"IDs rounded by a spreadsheet", text("GEOID20", "3.7E+10", "3.8E+10"),
			Config{}, []string{"3.7E+10", "spreadsheet"}},
	} {
		t.Run(test.reason, func(t *testing.T) {
			_, err := NewState(t.Context(), testgrid.Layer(2, 1, test.column), test.config, Options{})
			testgrid.WantError(t, err, append(test.want, "grid.shp")...)
		})
	}
}
