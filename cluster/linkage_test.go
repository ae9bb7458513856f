package cluster_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os/exec"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"gonum.org/v1/gonum/floats"

	"github.com/redist/redist/cluster"
	"github.com/redist/redist/internal/testenv"
)

func complete(points [][]float64) cluster.Tree {
	return cluster.Complete(len(points), func(i, j int) float64 { return floats.Distance(points[i], points[j], 2) })
}

func TestPointsOnALine(t *testing.T) {
	points := [][]float64{{0}, {10}, {1}, {4}}
	for _, test := range []struct {
		reason    string
		got, want cluster.Tree
	}{
		{"complete linkage takes the farthest members", complete(points),
			cluster.Tree{{Left: 0, Right: 2, Height: 1},
				{Left: 3, Right: 4, Height: 4}, {Left: 1, Right: 5, Height: 10}}},
		{"Ward is the centroid gap times sqrt(2ab/(a+b))", cluster.Ward(points),
			cluster.Tree{{Left: 0, Right: 2, Height: 1}, {Left: 3, Right: 4, Height: 3.5 * math.Sqrt(4.0/3)},
				{Left: 1, Right: 5, Height: 25.0 / 3 * math.Sqrt(1.5)}}},
		{"one item needs no merge", cluster.Ward(points[:1]), cluster.Tree{}},
		{"nor do none", complete(nil), cluster.Tree{}},
	} {
		if diff := cmp.Diff(test.want, test.got, cmpopts.EquateApprox(1e-12, 0)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", test.reason, diff)
		}
	}
}

func TestAgreesWithSciPy(t *testing.T) {
	python := testenv.Python(t, "scipy")
	random := rand.New(rand.NewPCG(1, 2))
	points := make([][]float64, 40)
	for i := range points {
		points[i] = []float64{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}
	}
	input, err := json.Marshal(points)
	if err != nil {
		t.Fatal(err)
	}
	command := exec.Command(python, "-c", `
import json, sys
from scipy.cluster.hierarchy import linkage
x = json.load(sys.stdin)
print(json.dumps([[dict(left=int(a), right=int(b), height=h) for a, b, h, _ in linkage(x, m)] for m in ("complete", "ward")]))`)
	command.Stdin = bytes.NewReader(input)
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	var want []cluster.Tree
	if err := json.Unmarshal(output, &want); err != nil {
		t.Fatal(err)
	}
	got := []cluster.Tree{complete(points), cluster.Ward(points)}
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(1e-12, 0)); diff != "" {
		t.Errorf("(-SciPy +ours):\n%s", diff)
	}
}

func ExampleComplete() {
	miles := []float64{0, 10, 1, 4}
	tree := cluster.Complete(len(miles), func(i, j int) float64 { return math.Abs(miles[i] - miles[j]) })
	fmt.Println(tree, tree.Order())
	// Output: [{0 2 1} {3 4 4} {1 5 10}] [1 3 0 2]
}
