package pairwise

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/redist/redist/cmd/fsfgw/internal/dataset"
	"github.com/redist/redist/fsfgw"
)

func compare(t *testing.T, method fsfgw.Method, o Options, features int, graphs ...dataset.Graph) Matrix {
	t.Helper()
	set := &dataset.Set{Features: dataset.Numbered(features), Graphs: graphs}
	matrices, err := Compare(t.Context(), set, []fsfgw.Settings{fsfgw.DefaultSettings(method)}, o)
	if err != nil {
		t.Fatal(err)
	}
	return matrices[0]
}

func TestPiecesAreOneHopFartherThanAnyPath(t *testing.T) {
	got := structureInPieces(dataset.Graph{Nodes: 4, Edges: [][2]int{{0, 1}, {2, 1}}})
	want := mat.NewDense(4, 4, []float64{0, 1, 2, 3, 1, 0, 1, 3, 2, 1, 0, 3, 3, 3, 3, 0})
	want.Scale(1.0/3, want)
	if !mat.EqualApprox(got, want, 1e-15) {
		t.Errorf("got\n%v", mat.Formatted(got))
	}
}

// Against a single node, GW is the mean square of the other structure.
func TestOddGraphsAgainstASingleNode(t *testing.T) {
	for _, test := range []struct {
		reason string
		graph  dataset.Graph
		want   float64
	}{
		{"a single node", dataset.Graph{Nodes: 1}, 0},
		{"no edges", dataset.Graph{Nodes: 3}, 6.0 / 9},
		{"an edge listed both ways", dataset.Graph{Nodes: 2, Edges: [][2]int{{0, 1}, {1, 0}}}, 0.5},
		{"a path", dataset.Graph{Nodes: 3, Edges: [][2]int{{0, 1}, {1, 2}}}, 3.0 / 9},
		{"an edge and a lone node", dataset.Graph{Nodes: 3, Edges: [][2]int{{0, 1}}}, 4.5 / 9},
	} {
		got := compare(t, fsfgw.GW, Options{}, 0, dataset.Graph{Nodes: 1}, test.graph).Distances.At(1, 0)
		if math.Abs(got-test.want) > 1e-14 {
			t.Errorf("%s: got %v, want %v", test.reason, got, test.want)
		}
	}
}

func nodes(features ...[]float64) (graphs []dataset.Graph) {
	for _, f := range features {
		graphs = append(graphs, dataset.Graph{Nodes: 1, Features: f})
	}
	return graphs
}

func TestScaling(t *testing.T) {
	graphs := nodes([]float64{0}, []float64{0.5})
	for unscaled, want := range map[bool]float64{false: 0.5, true: 0.125} {
		if got := compare(t, fsfgw.FGW, Options{Unscaled: unscaled}, 1, graphs...).Distances.At(0, 1); got != want {
			t.Errorf("unscaled %v: got %v, want %v", unscaled, got, want)
		}
	}
}

func TestAConstantFeatureHasNoWeight(t *testing.T) {
	// Two of the three pairs differ, and only on the second feature.
	graphs := nodes([]float64{7, 0}, []float64{7, 1}, []float64{7, 1})
	for _, method := range []fsfgw.Method{fsfgw.Lasso, fsfgw.Ridge, fsfgw.Simplex} {
		m := compare(t, method, Options{}, 2, graphs...)
		if !slices.Equal(m.MeanWeights, []float64{0, 2.0 / 3}) || !slices.Equal(m.Rounds, []int{1, 2}) {
			t.Errorf("%s: weights %v, solves by rounds %v", method, m.MeanWeights, m.Rounds)
		}
	}
}

func TestSetsThatCannotBeCompared(t *testing.T) {
	for want, graphs := range map[string][]dataset.Graph{
		"has 1 graph to compare":       {{Nodes: 1}},
		"graph 9 has 7000 nodes":       {{ID: 9, Nodes: 7000}, {Nodes: 1}},
		"whole (20,000 graphs); take ": slices.Repeat([]dataset.Graph{{Nodes: 1}}, 20000),
		"whole (20 graphs); take ":     slices.Repeat([]dataset.Graph{{Nodes: 5000}}, 20),
	} {
		_, err := Compare(t.Context(), &dataset.Set{Graphs: graphs},
			[]fsfgw.Settings{fsfgw.DefaultSettings(fsfgw.GW)}, Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
