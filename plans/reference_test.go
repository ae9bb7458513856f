package plans_test

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/internal/testenv"
	"github.com/redist/redist/plans"
)

func expected[T any](t *testing.T, name string) (value T) {
	t.Helper()
	data, err := os.ReadFile(testenv.Shared(t, "nc/expected/"+name))
	if err == nil {
		err = json.Unmarshal(data, &value)
	}
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func TestNorthCarolina(t *testing.T) {
	t.Parallel()
	settings := plans.DefaultSettings()
	settings.Methods, settings.Starts = fsfgw.Methods(), 1
	got := compare(t, load(t, northCarolina(t, northCarolinaPlans...)), settings)
	t.Run("agrees with POT", func(t *testing.T) { checkAgainstPOT(t, got, expected[plans.Result](t, "comparisons.json")) })
	t.Run("has the paper's findings", func(t *testing.T) { checkFindings(t, got) })
	t.Run("agrees with rdapy", func(t *testing.T) { checkScores(t, got.Scores, expected[map[string]plans.Scores](t, "scores.json")) })
	t.Run("describes the change of 2025", func(t *testing.T) {
		change := got.Changes[len(got.Changes)-1]
		black := change.Pairs[0].Shifts["BVAP"]
		testgrid.Equal(t, "districts, thousands moved, and Black share before and after",
			[]float64{float64(change.DistrictsChanged), math.Round(*change.PeopleMoved / 1000), math.Round(10*black.Before) / 10, math.Round(10*black.After) / 10},
			[]float64{2, 539, 40.5, 32.5})
	})
}

func matches(c plans.Comparison) (list []plans.Match) {
	for _, pair := range c.Pairs {
		list = append(list, pair.Match)
	}
	return list
}

func checkAgainstPOT(t *testing.T, got *plans.Result, want plans.Result) {
	if len(got.Comparisons) != len(want.Comparisons) {
		t.Fatalf("%d comparisons, want %d", len(got.Comparisons), len(want.Comparisons))
	}
	var ourGW, theirGW, weights, equalWeights, worst float64
	for i, theirs := range want.Comparisons {
		ours := got.Comparisons[i]
		testgrid.Equal(t, "pairs of "+theirs.A+" and "+theirs.B, matches(ours), matches(theirs))
		if theirs.Method == fsfgw.GW {
			ourGW, theirGW = ourGW+ours.Distance, theirGW+theirs.Distance
			continue
		}
		if worst = max(worst, math.Abs(ours.Distance/theirs.Distance-1)); worst > 0.001 {
			t.Fatalf("%s, %s and %s: distance %g, want %g", theirs.Method, theirs.A, theirs.B, ours.Distance, theirs.Distance)
		}
		for p := 0; theirs.Method == fsfgw.Lasso && p < len(theirs.Pairs); p++ {
			for name, weight := range theirs.Pairs[p].Weights {
				if weights++; ours.Pairs[p].Weights[name] == weight {
					equalWeights++
				}
			}
		}
	}
	t.Logf("distances within %.5f%%, %.0f of %.0f Lasso weights equal, GW total %+.2f%%", 100*worst, equalWeights, weights, 100*(ourGW/theirGW-1))
	if !(equalWeights >= 0.99*weights && weights > 0 && ourGW <= 1.04*theirGW) {
		t.Error("want 99% of Lasso weights equal, and a GW total at most 4% above")
	}
}

func checkFindings(t *testing.T, got *plans.Result) {
	for _, clustering := range got.Clustering[1:] {
		first, last := clustering.Merges[0], clustering.Merges[len(clustering.Merges)-1]
		testgrid.Equal(t, "first merge under "+string(clustering.Method), slices.Concat(first.Left, first.Right), []string{"plan23", "plan25"})
		sides := [][]string{last.Left, last.Right}
		slices.SortFunc(sides, slices.Compare)
		testgrid.Equal(t, "clusters under "+string(clustering.Method), sides, [][]string{{"plan20", "plan22ct"}, {"plan21", "plan23", "plan25"}})
	}
	for _, c := range got.Comparisons {
		if c.A != "plan23" || c.Method == fsfgw.GW || c.Method == fsfgw.FGW {
			continue
		}
		var weighted []string
		for _, pair := range c.Pairs {
			if !slices.ContainsFunc(got.Features, func(name string) bool { return pair.Weights[name] > 0 }) {
				continue
			}
			weighted = append(weighted, pair.A)
			if c.Method == fsfgw.Lasso && (!slices.Contains(pair.Drivers, "Black") || !slices.Contains(pair.Drivers, "BVAP")) {
				t.Errorf("district %s: Lasso names %q, want Black and BVAP among them", pair.A, pair.Drivers)
			}
		}
		testgrid.Equal(t, "districts with weight under "+string(c.Method), weighted, []string{"1", "3"})
	}
}

func checkScores(t *testing.T, got, want map[string]plans.Scores) {
	near := func(what string, got, want *float64, digits int) {
		if !(math.Abs(*got-*want) <= 0.51*math.Pow10(-digits)) {
			t.Errorf("%s is %g, want %g", what, *got, *want)
		}
	}
	testgrid.Equal(t, "plans", len(got), len(want))
	for name, theirs := range want {
		ours := got[name]
		testgrid.Equal(t, name+" seats and split counties", []*int{ours.DemSeats, ours.CountiesSplit}, []*int{theirs.DemSeats, theirs.CountiesSplit})
		near(name+" efficiency gap", ours.EfficiencyGap, theirs.EfficiencyGap, 9)
		near(name+" mean-median", ours.MeanMedian, theirs.MeanMedian, 9)
		near(name+" declination", ours.Declination, theirs.Declination, 9)
		near(name+" deviation", ours.PopulationDeviation, theirs.PopulationDeviation, 9)
		for label, district := range theirs.Districts {
			near(name+" population of "+label, ours.Districts[label].Population, district.Population, 0)
			near(name+" vote in "+label, ours.Districts[label].DemShare, district.DemShare, 6)
			near(name+" Polsby-Popper of "+label, ours.Districts[label].PolsbyPopper, district.PolsbyPopper, 4)
		}
	}
}

func outlineFiles(tb testing.TB) []string {
	var paths []string
	for _, name := range []string{"plan20.shp", "plan21.shp", "plan22ct.shp", "plan23.geojson", "plan25.topojson"} {
		paths = append(paths, testenv.Shared(tb, "nc/districts/"+name))
	}
	return paths
}

func TestOutlinesGiveThePublishedAssignments(t *testing.T) {
	t.Parallel()
	in := northCarolina(t, northCarolinaPlans...)
	in.Plans = append(in.Plans, outlineFiles(t)...)
	study := load(t, in)
	for i, name := range northCarolinaPlans {
		table, outlines, wrong := study.Plans[i], study.Plans[i+len(northCarolinaPlans)], 0
		for unit, district := range table.Assignment {
			if table.Label(district) != outlines.Label(outlines.Assignment[unit]) {
				wrong++
			}
		}
		if t.Logf("%s: %d precincts differ", name, wrong); wrong > 3 {
			t.Errorf("%s: want at most 3", name)
		}
	}
}

func TestStatesNeedNoFlags(t *testing.T) {
	t.Parallel()
	for file, seats := range map[string][]int{"CT_precincts.zip": {5, 36, 151}, "HI_precincts.zip": {2, 25, 51}} {
		path := testenv.Shared(t, "states/"+file)
		result := compare(t, load(t, plans.Inputs{Plans: []string{path + ":CD", path + ":SEND", path + ":HDIST"}}), plans.DefaultSettings())
		for i, name := range []string{"CD", "SEND", "HDIST"} {
			testgrid.Equal(t, file+" "+name, len(result.Scores[name].Districts), seats[i])
		}
		for _, feature := range result.FeatureDetails {
			testgrid.Equal(t, file+" "+feature.Name, feature.Unit, plans.Share)
		}
		if drivers := result.Comparisons[2].Drivers; len(drivers) == 0 || len(result.Comparisons[2].Pairs) != seats[2] {
			t.Errorf("%s: %d pairs and drivers %v for the two chambers", file, len(result.Comparisons[2].Pairs), drivers)
		}
	}
}

func BenchmarkAssignOutlines(b *testing.B) {
	for i, path := range outlineFiles(b) {
		b.Run(northCarolinaPlans[i], func(b *testing.B) {
			in := northCarolina(b)
			in.Plans = []string{path}
			for b.Loop() {
				load(b, in)
			}
		})
	}
}

func BenchmarkSolve(b *testing.B) {
	study := load(b, northCarolina(b, northCarolinaPlans...))
	for _, method := range []plans.Method{fsfgw.Lasso, fsfgw.GW} {
		b.Run(string(method), func(b *testing.B) {
			settings := plans.DefaultSettings()
			settings.Methods, settings.Starts, settings.Threads = []plans.Method{method}, 1, 1
			for b.Loop() {
				compare(b, study, settings)
			}
		})
	}
}
