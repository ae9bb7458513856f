package plans_test

import (
	"math"
	"testing"

	"github.com/redist/redist/district"
	"github.com/redist/redist/geo"
	"github.com/redist/redist/geo/testgrid"
	"github.com/redist/redist/plans"
)

func TestPartisanSigns(t *testing.T) {
	packed, spread := []float64{75, 60, 43, 48, 98}, []float64{25, 40, 57, 52, 102}
	values := func(s plans.PartisanScores) []float64 {
		declinationSign := math.Copysign(1, *s.Declination)
		return []float64{*s.EfficiencyGap, *s.MeanMedian, *s.PartisanBias, declinationSign, float64(*s.DemSeats)}
	}
	testgrid.Equal(t, "packed Democrats", values(plans.Partisan(packed, spread)), []float64{0.18, 0.06, 0.1, 1, 2})
	testgrid.Equal(t, "packed Republicans", values(plans.Partisan(spread, packed)),
		[]float64{-0.18, -0.06, -0.1, -1, 3})

	tied := plans.Partisan([]float64{5, 7, 0}, []float64{5, 3, 0})
	testgrid.Equal(t, "a tie, a win and a district without votes", tied, plans.PartisanScores{
		DemSeats: new(1), RepSeats: new(0), TiedSeats: 1, DemShare: new(0.6),
		EfficiencyGap: new(-0.05), MeanMedian: new(0.0), PartisanBias: new(0.0),
	})
	testgrid.Equal(t, "no votes", plans.Partisan([]float64{0}, []float64{0}), plans.PartisanScores{})
}

func TestScoresOfAGrid(t *testing.T) {
	layer := testgrid.Layer(4, 2,
		numbers("TOTPOP", 10, 10, 10, 10, 10, 10, 10, 30), geo.TextColumn("COUNTY", testgrid.Labels("aabc aabc")),
		numbers("VAP", 200, 200, 200, 200, 200, 200, 200, 200),
		numbers("BVAP", 150, 150, 100, 100, 60, 60, 100, 100))
	scores := gridStudy(t, layer, district.Config{}, "1122 1122", "1111 2122").Describe(plans.DefaultSettings()).Scores

	squares, strip := scores["a"], scores["b"]
	testgrid.Equal(t, "deviation", *squares.PopulationDeviation, 0.4)
	testgrid.Equal(t, "a district's deviation", *squares.Districts["1"].Deviation, -0.2)
	testgrid.Equal(t, "cut edges", []int{*squares.CutEdges, *strip.CutEdges}, []int{2, 5})
	testgrid.Equal(t, "split counties", []int{*squares.CountiesSplit, *strip.CountiesSplit}, []int{0, 3})
	testgrid.Equal(t, "contiguous", []bool{*squares.Contiguous, *strip.Contiguous}, []bool{true, false})
	testgrid.Equal(t, "exactly half is no majority", squares.MajorityMinority, map[string]int{"Black": 1})
	// A square of degrees on the equator is 0.7% wider than high, which moves these in the fifth digit.
	if got := *squares.PolsbyPopper; math.Abs(got-math.Pi/4) > 1e-4 {
		t.Errorf("Polsby-Popper of a square is %g", got)
	}
	if got := *squares.Reock; math.Abs(got-2/math.Pi) > 1e-4 {
		t.Errorf("Reock of a square is %g", got)
	}
}

func TestChangeOfAGrid(t *testing.T) {
	layer := testgrid.Layer(4, 1, numbers("TOTPOP", 30, 10, 20, 20), numbers("rate", 1.5, 5.5, 1.5, 5.5))
	study := gridStudy(t, layer, district.Config{}, "1122", "ABBB")
	entropy := func(p float64) float64 { return -p*math.Log2(p) - (1-p)*math.Log2(1-p) }
	overlaps := []plans.Overlap{
		{From: "1", To: "A", Tally: plans.Tally{Units: 1, People: 30}},
		{From: "1", To: "B", Tally: plans.Tally{Units: 1, People: 10}},
		{From: "2", To: "B", Tally: plans.Tally{Units: 2, People: 40}},
	}
	testgrid.Equal(t, "change", compare(t, study, plans.DefaultSettings()).Changes[0], plans.Change{
		A: "a", B: "b", DistrictsChanged: 2, UnitsMoved: 1, PeopleMoved: new(10.0), CoreRetention: 70.0 / 80,
		VariationOfInformation: 40.0/80*entropy(0.25) + 50.0/80*entropy(0.2),
		MovedUnits:             []plans.MovedUnit{{ID: testgrid.ID(1), From: "1", To: "B", County: "county:001"}},
		Overlaps:               overlaps,
		Places:                 []plans.PlaceChange{{Place: "county:001", Overlaps: overlaps}},
		Pairs: []plans.PairChange{{
			Match: plans.Match{A: "1", B: "A", Hamming: 1, Matched: true}, Kept: 0.75,
			Left:   []plans.Flow{{District: "B", Units: 1, People: new(10.0), Share: 0.25}},
			Shifts: map[string]plans.Shift{"rate": {Before: 2.5, After: 1.5, Size: -0.5}},
		}, {
			Match: plans.Match{A: "2", B: "B", Hamming: 1, Matched: true}, Kept: 1,
			Joined: []plans.Flow{{District: "1", Units: 1, People: new(10.0), Share: 0.2}},
			Shifts: map[string]plans.Shift{"rate": {Before: 3.5, After: 3.9, Size: 0.2}},
		}},
	})
}
