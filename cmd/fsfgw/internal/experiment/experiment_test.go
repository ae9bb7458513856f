package experiment

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/redist/redist/cmd/fsfgw/internal/dataset"
	"github.com/redist/redist/cmd/fsfgw/internal/pairwise"
	"github.com/redist/redist/fsfgw"
)

func TestToyShiftsOnlyTheFirstFeaturesOfTheSecondGraph(t *testing.T) {
	o := Options{Seed: 7}
	plain, shifted := Toy{5, 2, 0}.draw(o.random(0, forGraphs)), Toy{5, 2, 3}.draw(o.random(0, forGraphs))
	for node := range toyNodes {
		plain[1].Features[5*node] += 3
		plain[1].Features[5*node+1] += 3
	}
	if diff := cmp.Diff(plain, shifted); diff != "" {
		t.Error(diff)
	}
	if other := (Toy{5, 2, 3}).draw(o.random(1, forGraphs)); cmp.Equal(other[0].Points, shifted[0].Points) {
		t.Error("two trials drew the same graph")
	}
}

func TestMeasuresOfRecoveryByHand(t *testing.T) {
	toy, weights := Toy{Features: 6, Shifted: 2}, []float64{1, 0.5, 0.75, 0.25, 0, 0}
	truePositive, falsePositive := toy.rates(weights)
	got := []float64{
		toy.separation(weights), toy.scoreRatio(weights), truePositive,
		falsePositive, toy.exact(weights), toy.exact([]float64{1, 0.6, 0.5, 0, 0, 0}),
	}
	if want := []float64{0.5, 3, 0.5, 0.25, 0, 1}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAreaUnderACurve(t *testing.T) {
	for _, test := range []struct {
		reason string
		curve  curve
		want   float64
	}{
		{"perfect", curve{[]float64{1, 0.5}, []float64{0, 0}}, 1},
		{"chance", curve{[]float64{0.5}, []float64{0.5}}, 0.5},
		{"starts far from the origin, out of order", curve{[]float64{1, 1}, []float64{0.75, 0.5}}, 0.75},
	} {
		if got := test.curve.area(); got != test.want {
			t.Errorf("%s: got %v, want %v", test.reason, got, test.want)
		}
	}
}

func TestSpreadIsThatOfASample(t *testing.T) {
	if got := summarize([]float64{1, 3, 5}); got != (Stat{3, 2}) {
		t.Errorf("got %v", got)
	}
	if got := summarize([]float64{4}); got.Mean != 4 || !math.IsNaN(got.SD) {
		t.Errorf("one value gives %v", got)
	}
}

func TestALargeShiftIsAlwaysFound(t *testing.T) {
	o := Options{Seed: 3, Trials: 4}
	r, err := Recover(t.Context(), Toy{10, 3, 8}, o)
	if err != nil {
		t.Fatal(err)
	}
	got := map[fsfgw.Method]float64{}
	for k, m := range r.Modes {
		if m.Method != fsfgw.Ridge {
			got[m.Method] = m.Separation.Mean
		}
		if m.Agreement[k].Mean != 1 {
			t.Errorf("%s disagrees with itself", m.Mode)
		}
	}
	want := map[fsfgw.Method]float64{fsfgw.GW: 0, fsfgw.FGW: 0, fsfgw.Lasso: 1, fsfgw.Simplex: 1.0 / 3, fsfgw.Group: 1}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-12)); diff != "" {
		t.Error(diff)
	}

	sweep, err := SweepDelta(t.Context(), Toy{Features: 20, Shifted: 2}, []float64{0, 8}, o)
	if err != nil {
		t.Fatal(err)
	}
	if lasso := sweep.Separation[0]; lasso[0].Mean > 0.5 || lasso[1].Mean != 1 {
		t.Errorf("Lasso's separation without and with a shift is %v", lasso)
	}
	rocs, err := SweepFraction(t.Context(), Toy{10, 3, 8}, o)
	if err != nil || rocs[0].Area.Mean != 1 {
		t.Errorf("got %+v, %v; want an area of 1 for Lasso", rocs, err)
	}
}

func TestBenchmarkOnClassesThatOnlyFeaturesTellApart(t *testing.T) {
	set := &dataset.Set{Features: []string{"class", "constant"}}
	for id := range 40 {
		x := float64(id / 30)
		set.Graphs = append(set.Graphs, dataset.Graph{
			ID: id, Class: id / 30, Nodes: 2, Edges: [][2]int{{0, 1}}, Features: []float64{x, 5, x, 5},
		})
	}
	var last [2]int
	progress := func(done, total int) { last = [2]int{done, total} }
	b, err := RunBenchmark(t.Context(), set, 20, Options{Trials: 2, Options: pairwise.Options{Progress: progress}})
	if err != nil {
		t.Fatal(err)
	}
	gw, fgw, lasso := b.Modes[0], b.Modes[1], b.Modes[2]
	got := []float64{
		b.Majority, gw.Accuracy.Mean, gw.NMI.Mean, fgw.Accuracy.Mean, fgw.F1.Mean,
		fgw.NMI.Mean, fgw.ARI.Mean, lasso.Weights[0].Mean, lasso.Weights[1].Mean,
	}
	want := []float64{0.75, 0.75, 0, 1, 1, 1, 1, 15 * 5 / 190.0, 0}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-12)); diff != "" {
		t.Error(diff)
	}
	if last != [2]int{380, 380} {
		t.Errorf("progress ended at %v", last)
	}
}
