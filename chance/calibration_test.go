package chance

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/redist/redist/example"
	"github.com/redist/redist/plans"
)

// alarms counts the reports that call any driver unusual, and any feature.
type alarms struct{ trials, drivers, features int }

// try puts a neutral redraw in the place of the second plan.
func (a *alarms) try(tb testing.TB, study *plans.Study, options Options) {
	const otherSeed = 1 << 40
	second := redrawOf(tb, study, options, otherSeed, a.trials).Plan
	neutral := &plans.Study{State: study.State, Plans: []*plans.Plan{study.Plans[0], second}}
	placed, _, err := runOf(tb, neutral, uint64(a.trials), options).testDrivers(tb.Context())
	if err != nil {
		tb.Fatal(err)
	}
	features := placed.Methods[0].Features
	unusual := slices.DeleteFunc(features, func(f plans.FeaturePlacing) bool { return f.Verdict != plans.Unusual })
	a.trials++
	a.features += min(1, len(unusual))
	if slices.ContainsFunc(unusual, func(f plans.FeaturePlacing) bool { return f.Named > 0 }) {
		a.drivers++
	}
}

func TestNeutralRedrawsAreSeldomUnusual(t *testing.T) {
	study := gridStudy(t, 6, strings.Repeat("112222", 5), strings.Repeat("1", 15)+strings.Repeat("2", 15))
	trials := 200
	if testing.Short() {
		trials = 40
	}
	var a alarms
	for range trials {
		a.try(t, study, Options{Draws: 39, Tolerance: 0.1})
	}
	t.Logf("%+v", a)
	if p := (distuv.Binomial{N: float64(trials), P: 0.05}).Survival(float64(a.features - 1)); p < 0.01 {
		t.Errorf("%d of %d neutral plans have an unusual feature: too many for a rate of 5%% (p = %g)",
			a.features, trials, p)
	}
	if a.features == 0 && !testing.Short() {
		t.Error("the test never fires, so it cannot have the level that it claims")
	}
}

func TestPlantedGerrymanderIsUnusual(t *testing.T) {
	files, err := example.New(1).Write(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	unusual := func(specs []string) (names []string) {
		study, err := plans.Load(t.Context(), plans.Inputs{Plans: specs, Config: files.Config})
		if err != nil {
			t.Fatal(err)
		}
		placed := baselineOf(t, study, plans.DefaultSettings(), Options{Draws: DefaultDraws}).Placing
		for _, f := range placed.Methods[0].Features {
			if f.Verdict == plans.Unusual && f.Named > 0 {
				names = append(names, f.Feature)
			}
		}
		return names
	}
	if got := unusual(files.Plans[:2]); !slices.Equal(got, []string{"BVAP", "DemShare"}) {
		t.Errorf("the unusual drivers of the gerrymander are %v", got)
	}
	if got := unusual(files.Plans[2:]); got != nil {
		t.Errorf("the unusual drivers of a redraw that ignores people are %v", got)
	}
}

// The figures are of 150 redraws, at a tolerance of 1%, by another program.
func TestNorthCarolinaAgreesWithAnotherSampler(t *testing.T) {
	options := Options{Draws: DefaultDraws}
	if testing.Short() {
		options.Draws = 40
	}
	placed := baselineOf(t, northCarolina(t, "plan23", "plan25"), plans.DefaultSettings(), options).Placing
	agree := func(what string, got, want float64) {
		n := float64(options.Draws)
		pooled := (got*n + want*150) / (n + 150)
		z := (got - want) / math.Sqrt(pooled*(1-pooled)*(1/n+1.0/150))
		t.Logf("%s: %.3f against %.2f, z = %.1f", what, got, want, z)
		if math.Abs(z) > 2.58 {
			t.Errorf("%s is %.3f, too far from %.2f", what, got, want)
		}
	}
	for _, f := range placed.Methods[0].Features {
		if want, ok := map[string]float64{"Eng": 0.73, "Mobile": 0.62, "Black": 0.55, "BVAP": 0.55}[f.Feature]; ok {
			agree(f.Feature, f.NamedByChance.Value, want)
		}
	}
	black := placed.MinorityShares["Black"][1]
	if math.Abs(black.Value-0.325) > 0.0005 {
		t.Errorf("the higher Black share is %v", black.Value)
	}
	agree("the higher Black share", black.Percentile.Value/100, 0.04)
	agree("the higher Democratic share", placed.DemShares[1].Percentile.Value/100, 0.01)
}

// BenchmarkCalibration makes a trial of each iteration: run it with -benchtime 200x.
func BenchmarkCalibration(b *testing.B) {
	study := northCarolina(b, "plan23", "plan25")
	var a alarms
	for b.Loop() {
		a.try(b, study, Options{Draws: DefaultDraws})
	}
	b.ReportMetric(100*float64(a.drivers)/float64(a.trials), "%-unusual-driver")
	b.ReportMetric(100*float64(a.features)/float64(a.trials), "%-unusual-feature")
}
