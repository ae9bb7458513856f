package metric

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/redist/redist/fsfgw/internal/kernel"
)

func randomGraph(rng *rand.Rand, n, longest int) []Edge {
	var edges []Edge
	label := rng.Perm(n)
	for v := 1; v < n; v++ {
		for back := 1; back <= min(v, 5); back++ {
			if back == 1 || rng.IntN(4) == 0 {
				edges = append(edges, Edge{label[v], label[v-back], max(1, rng.IntN(2*longest+1)-longest)})
			}
		}
	}
	return edges
}

func TestFromGraphEqualsDijkstra(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for _, n := range []int{2, 3, 63, 64, 65, 130} {
		for _, longest := range []int{1, 3, 200} {
			edges := randomGraph(rng, n, longest)
			m, err := FromGraph(n, edges)
			if err != nil {
				t.Fatal(err)
			}
			g := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
			for _, e := range edges {
				g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(e.A), T: simple.Node(e.B), W: float64(e.Length)})
			}
			paths, largest := path.DijkstraAllPaths(g), 0.0
			for at := range n * n {
				largest = max(largest, paths.Weight(int64(at/n), int64(at%n)))
			}
			for at := range n * n {
				if got, want := m.At(at/n, at%n), paths.Weight(int64(at/n), int64(at%n))/largest; got != want {
					t.Fatalf("%d nodes, edges up to %d: entry %d is %v, want %v", n, longest, at, got, want)
				}
			}
		}
	}
}

func TestFactoredProductEqualsThePlainOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for range 30 {
		size := 1 + rng.IntN(90)
		m, err := FromGraph(size, randomGraph(rng, size, 1+rng.IntN(3)))
		if err != nil {
			t.Fatal(err)
		}
		if rng.IntN(2) == 0 {
			m = m.Select(rng.Perm(size)[:1+rng.IntN(size)])
		}
		n := m.Len()
		var panel kernel.Matrix
		panel.Reshape(2*n, 1)
		want := make([]float64, n)
		for k := range n {
			panel.Row(k)[0] = rng.NormFloat64()
			for i := range want {
				want[i] += m.At(i, k) * panel.At(k, 0)
			}
		}
		kernel.Mul(panel.Panel(0), m.Product(), panel.Panel(0))
		for i := range want {
			if got := m.Unit() * panel.At(n+i, 0); math.Abs(got-want[i]) > 1e-12 {
				t.Fatalf("row %d of %d is %v, want %v", i, n, got, want[i])
			}
		}
	}
}

func TestLevelsAreExactOrNearest(t *testing.T) {
	for _, n := range []int{10, 40} {
		data := make([]float64, n*n)
		for at := range data {
			data[at] = math.Sqrt(float64(at/n+50)) * math.Sqrt(float64(at%n+50))
		}
		m := FromDense(n, data)
		levels, slack := m.Levels(), 0.0
		if levels.Exact != (n == 10) {
			t.Errorf("%d points: exact is %v", n, levels.Exact)
		}
		if !levels.Exact {
			slack = 0.501 * (m.high - m.low) / (MaxLevels - 1)
		}
		for at, entry := range data {
			if got := levels.Values[levels.Class[at]]; math.Abs(got-entry) > slack {
				t.Fatalf("%d points: %v is in the class of %v", n, entry, got)
			}
		}
	}
}

func TestLossEqualsPow(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	for range 20_000 {
		x, q := math.Exp(5*rng.NormFloat64()), 1+4*rng.Float64()
		if got, want := Loss(-x, q), math.Pow(x, q); math.Abs(got/want-1) > 4e-16*(8+math.Abs(math.Log2(want))) {
			t.Fatalf("%v to the %v is %v, want %v", x, q, got, want)
		}
	}
	inf := math.Inf(1)
	for _, c := range [][3]float64{
		{0, 1.5, 0}, {1, 1e300, 1}, {4, 1.5, 8}, {0.5, 1e300, 0}, {2, 1e300, inf}, {inf, 3, inf}, {5e-324, 1.5, 0},
	} {
		if got := Loss(c[0], c[1]); got != c[2] {
			t.Errorf("%v to the %v is %v, want %v", c[0], c[1], got, c[2])
		}
	}
}
