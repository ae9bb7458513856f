package chance

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/placing"
	"github.com/redist/redist/plans"
)

// gridStudy returns plans, given as pictures, on a grid with 100 people in each
// square, counties of two by two, and six features that vary smoothly and at random.
// A space at the end of the first picture makes an island of the last square.
func gridStudy(tb testing.TB, width int, pictures ...string) *plans.Study {
	tb.Helper()
	units := len(testgrid.Labels(pictures[0]))
	rng := rand.New(rand.NewPCG(1, 1))
	column := func(name string, value func(x, y float64) float64) *geo.Column {
		values := make([]float64, units)
		for u := range values {
			values[u] = value(float64(u%width), float64(u/width))
		}
		return geo.NumberColumn(name, values)
	}
	config := district.Config{ID: "GEOID", Population: "POP", County: "COUNTY"}
	config.Votes = district.Votes{Dem: "DEM", Rep: "REP"}
	columns := []*geo.Column{
		column("POP", func(_, _ float64) float64 { return 100 }),
		column("COUNTY", func(x, y float64) float64 { return float64(int(x)/2 + 100*(int(y)/2)) }),
		column("DEM", func(x, _ float64) float64 { return 20 + 10*x }),
		column("REP", func(_, _ float64) float64 { return 37 }),
		column("LARGE", func(x, _ float64) float64 { return min(100, 12*x) }),
		column("SMALL", func(x, _ float64) float64 { return min(39, 8*x) }),
	}
	config.Minorities = []district.Feature{
		{Name: "Large", Column: "LARGE", Per: "POP"}, {Name: "Small", Column: "SMALL", Per: "POP"},
	}
	for f := range 6 {
		name, across, down := fmt.Sprint("F", f), rng.NormFloat64(), rng.NormFloat64()
		value := func(x, y float64) float64 { return across*x + down*y + 2*rng.NormFloat64() }
		columns = append(columns, column(name, value))
		feature := district.Feature{Name: name, Column: name, Group: fmt.Sprint("G", f%2)}
		config.Features = append(config.Features, feature)
	}
	layer := testgrid.Layer(width, units/width, columns...)
	if strings.HasSuffix(pictures[0], " ") {
		left, top := float64(width+1), float64(units/width)
		layer.Shapes[units-1] = testgrid.Box(left, top-1, left+1, top)
	}
	state, err := district.NewState(tb.Context(), layer, config, district.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	study := &plans.Study{State: state}
	for i, picture := range pictures {
		study.Plans = append(study.Plans, plans.NewPlan(fmt.Sprint("plan", i), testgrid.Labels(picture)))
	}
	return study
}

func northCarolina(tb testing.TB, first, second string) *plans.Study {
	tb.Helper()
	path := func(plan string) string { return testenv.Shared(tb, "nc/assignments/"+plan+".csv") }
	study, err := plans.Load(tb.Context(), plans.Inputs{
		Plans:     []string{path(first), path(second)},
		Precincts: testenv.Shared(tb, "nc/precincts.shp"),
		Config:    testenv.Shared(tb, "nc/features.toml"),
	})
	if err != nil {
		tb.Fatal(err)
	}
	return study
}

func baselineOf(tb testing.TB, study *plans.Study, settings plans.Settings, options Options) *plans.Baseline {
	tb.Helper()
	baseline, err := Run(tb.Context(), study, settings, options, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return baseline
}

func redrawOf(tb testing.TB, study *plans.Study, options Options, seed uint64, number int) *placing.Plan {
	tb.Helper()
	r, err := newRedrawer(study, options)
	if err != nil {
		tb.Fatal(err)
	}
	plan, err := r.draw(tb.Context(), options.KeepCounties, seed, number)
	if err != nil {
		tb.Fatal(err)
	}
	return plan
}
