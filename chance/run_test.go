package chance

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/redist/redist/fsfgw"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

const (
	columns = "112233 112233 112233 112233"
	turned  = "111133 111133 222233 222233"
	blocks  = "111122 111122 333322 333322"
)

func TestGroups(t *testing.T) {
	for _, c := range []struct {
		reason        string
		width         int
		first, second string
		want          []plans.RedrawnGroup
	}{
		{"an unchanged district is held", 6, columns, turned,
			[]plans.RedrawnGroup{{Districts: []string{"1", "2"}, Units: 16, Tolerance: 0.01}}},
		{"a new number is no change", 6, columns, "333311 333311 222211 222211",
			[]plans.RedrawnGroup{{Districts: []string{"2", "3"}, Units: 16, Tolerance: 0.01}}},
		{"two groups apart", 5, "12345 12345", "11344 22355", []plans.RedrawnGroup{
			{Districts: []string{"1", "2"}, Units: 4, Tolerance: 0.01},
			{Districts: []string{"4", "5"}, Units: 4, Tolerance: 0.01},
		}},
		{"the second plan sets the number of districts", 6, "111222 111222 111222 111222", columns,
			[]plans.RedrawnGroup{{Districts: []string{"1", "2", "3"}, Units: 24, Tolerance: 0.01, Steps: 120}}},
		{"the tolerance widens to admit the second plan", 6, columns, "111133 111133 112233 222233",
			[]plans.RedrawnGroup{{Districts: []string{"1", "2"}, Units: 16, Tolerance: 0.25, Deviation: 0.25}}},
		{"a piece cut off by a held district is linked", 6, "112232 112233 112133", "111132 122233 122233",
			[]plans.RedrawnGroup{
				{Districts: []string{"1", "2"}, Units: 13, Tolerance: 0.077, Deviation: 1.0 / 13, Links: 1},
			}},
		{"a link to an island is counted", 4, "1122 1122 ", "1111 2222",
			[]plans.RedrawnGroup{{Districts: []string{"1", "2"}, Units: 8, Tolerance: 0.01, Crossings: 1}}},
		{"unassigned units stay out", 4, "1122 1122 1122", "111. 1122 .222",
			[]plans.RedrawnGroup{{Districts: []string{"1", "2"}, Units: 10, Tolerance: 0.01}}},
	} {
		t.Run(c.reason, func(t *testing.T) {
			study := gridStudy(t, c.width, c.first, c.second)
			baseline := baselineOf(t, study, plans.DefaultSettings(), Options{Draws: 3})
			testgrid.Equal(t, "groups", baseline.Groups, c.want)
			testgrid.Equal(t, "skipped", baseline.Skipped, "")

			second, redraw := study.Plans[1], redrawOf(t, study, Options{}, 1, 0)
			for u, d := range second.Assignment {
				groupOf := func(d int) int {
					return slices.IndexFunc(c.want, func(g plans.RedrawnGroup) bool {
						return slices.Contains(g.Districts, second.Label(d))
					})
				}
				if to := redraw.Assignment[u]; groupOf(to) != groupOf(d) || groupOf(d) < 0 && to != d {
					t.Errorf("unit %d went from district %q to %q", u, second.Label(d), second.Label(to))
				}
			}
		})
	}
}

func TestSaysWhyThereIsNoRedraw(t *testing.T) {
	for _, c := range []struct {
		first, second string
		tolerance     float64
		people        []float64
		want          string
	}{
		{"112 112", "221 221", 0, nil, "no district changed"},
		{"112 112", "112 1.2", 0, nil, "no two changed districts touch"},
		{"112 112 112", "111 122 122", 0.01, nil, "a bounded search could not reliably redraw districts 1 and 2"},
		{"112 112", "111 112", 0, nil, "differ in population by up to 66.7%"},
		{"112 112", "111 222", 0.05, []float64{1, 1, 90, 1, 1, 1}, "unit 09001000002 has 90 people"},
		{"112 112", "111 222", 0, make([]float64, 6), "nobody lives in"},
	} {
		study := gridStudy(t, 3, c.first, c.second)
		if c.people != nil {
			study.State.Population = c.people
		}
		baseline := baselineOf(t, study, plans.DefaultSettings(), Options{Draws: 20, Tolerance: c.tolerance})
		if !strings.Contains(baseline.Skipped, c.want) || baseline.Placing != nil {
			t.Errorf("%s to %s: skipped for %q, want %q", c.first, c.second, baseline.Skipped, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	unpeopled, countyless := gridStudy(t, 6, columns, turned), gridStudy(t, 6, columns, turned)
	unpeopled.State.Population, countyless.State.Counties = nil, nil
	testgrid.WantError(t, Check(unpeopled, Options{Draws: 1}), "population")
	testgrid.WantError(t, Check(countyless, Options{Draws: 1, KeepCounties: true}), "county")
	testgrid.WantError(t, Check(countyless, Options{}), "at least 1")
	testgrid.WantError(t, Check(countyless, Options{Draws: 1, Tolerance: math.NaN()}), "tolerance")
	testgrid.WantError(t, Check(gridStudy(t, 6, columns), Options{Draws: 1}), "exactly two plans")

	ctx, cancel := context.WithCancel(t.Context())
	_, err := Run(ctx, countyless, plans.DefaultSettings(), Options{Draws: 1000}, func(int, int) { cancel() })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}

func TestResultDependsOnTheSeedAlone(t *testing.T) {
	study, settings, options := gridStudy(t, 6, columns, blocks), plans.DefaultSettings(), Options{Draws: 45}
	settings.Threads = 1
	want := baselineOf(t, study, settings, options)
	settings.Threads = 3
	if got := baselineOf(t, study, settings, options); !reflect.DeepEqual(got, want) {
		t.Error("three threads give another result than one")
	}
	relabelled := gridStudy(t, 6, columns, strings.NewReplacer("1", "3", "3", "1").Replace(blocks))
	testgrid.Equal(t, "with other labels", baselineOf(t, relabelled, settings, options).Placing, want.Placing)
	settings.Seed++
	if got := baselineOf(t, study, settings, options); reflect.DeepEqual(got, want) {
		t.Error("another seed gives the same result")
	}

	data, err := json.Marshal(want)
	var back *plans.Baseline
	if err := errors.Join(err, json.Unmarshal(data, &back)); err != nil {
		t.Fatal(err)
	}
	testgrid.Equal(t, "read back from JSON", back, want)
}

// Each redraw is handed to plans.Compare as if it were a real plan.
func TestRedrawsAreComparedLikeTheSecondPlan(t *testing.T) {
	const draws = 25
	study, settings := gridStudy(t, 6, columns, blocks), plans.DefaultSettings()
	settings.Methods = fsfgw.Methods()
	placed := baselineOf(t, study, settings, Options{Draws: draws}).Placing
	compare := func(second *plans.Plan) *plans.Result {
		pair := &plans.Study{State: study.State, Plans: []*plans.Plan{study.Plans[0], second}}
		result, err := plans.Compare(t.Context(), pair, settings, nil)
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
	results := make([]*plans.Result, draws)
	for i := range results {
		results[i] = compare(redrawOf(t, study, Options{}, settings.Seed, i).Plan)
	}
	observed := compare(study.Plans[1])
	check := func(what string, got plans.Placement, number func(*plans.Result) float64) {
		var values []float64
		below := 0
		for _, result := range results {
			if values = append(values, number(result)); number(result) < number(observed)-1e-9 {
				below++
			}
		}
		slices.Sort(values)
		testgrid.Equal(t, what, []float64{got.Value, float64(got.Below), got.Spread.Median},
			[]float64{number(observed), float64(below), values[draws/2]})
	}
	check("people moved", *placed.PeopleMoved, func(r *plans.Result) float64 { return *r.Changes[0].PeopleMoved })
	check("seats", *placed.DemSeats, func(r *plans.Result) float64 {
		return float64(*r.Scores[r.Plans[1].Name].DemSeats)
	})
	for m, method := range placed.Methods {
		check(string(method.Method), method.Distance, func(r *plans.Result) float64 {
			return r.Comparisons[m].Distance
		})
		if (method.Features != nil) != method.Method.Selects() {
			t.Errorf("%s has %d features placed", method.Method, len(method.Features))
		}
		for _, f := range method.Features {
			check(f.Feature, f.Score, func(r *plans.Result) (sum float64) {
				for _, pair := range r.Comparisons[m].Pairs {
					sum += pair.Scores[f.Feature]
				}
				return sum
			})
		}
	}
}

func TestKeepCounties(t *testing.T) {
	study := gridStudy(t, 6, columns, blocks)
	splits := func(options Options) (count int) {
		for number := range 20 {
			plan, first := redrawOf(t, study, options, 1, number), map[string]int{}
			for u, county := range study.State.Counties {
				if d, seen := first[county]; !seen {
					first[county] = plan.Assignment[u]
				} else if d != plan.Assignment[u] {
					count++
				}
			}
		}
		return count
	}
	if kept, free := splits(Options{KeepCounties: true}), splits(Options{}); kept != 0 || free == 0 {
		t.Errorf("%d squares leave their county when counties are kept, and %d when not", kept, free)
	}
}

func TestSensitivityAgreesWithCompare(t *testing.T) {
	study := gridStudy(t, 6, columns, blocks)
	pairsUnder := func(settings plans.Settings) []plans.Pair {
		result, err := plans.Compare(t.Context(), study, settings, nil)
		if err != nil {
			t.Fatal(err)
		}
		return result.Comparisons[0].Pairs
	}
	settings := plans.DefaultSettings()
	base, got := pairsUnder(settings), baselineOf(t, study, settings, Options{Draws: 1}).Sensitivity
	if len(got.Grid) != 12 || len(got.Drivers) == 0 {
		t.Fatalf("got %+v", got)
	}
	for i, point := range got.Grid {
		settings.Methods, settings.Alpha, settings.Fraction = []plans.Method{point.Method}, point.Alpha, point.Fraction
		varied := pairsUnder(settings)
		for _, driver := range got.Drivers {
			kept := 0
			for p, pair := range varied {
				if slices.Contains(pair.Drivers, driver.Feature) && slices.Contains(base[p].Drivers, driver.Feature) {
					kept++
				}
			}
			testgrid.Equal(t, driver.Feature, driver.Kept[i], kept)
		}
	}
	settings.Methods = []plans.Method{fsfgw.FGW}
	if s := baselineOf(t, study, settings, Options{Draws: 1}).Sensitivity; s != nil {
		t.Errorf("FGW has no drivers, but got %+v", s)
	}
}
