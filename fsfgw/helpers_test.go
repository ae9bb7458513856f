package fsfgw

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// A sample is a space together with the plain numbers that it was made from.
type sample struct {
	*Space
	dist     *mat.Dense
	share    []float64
	features *mat.Dense
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func randomFeatures(rng *rand.Rand, n, d int) *mat.Dense {
	if d == 0 {
		return nil
	}
	features := mat.NewDense(n, d, nil)
	features.Apply(func(_, _ int, _ float64) float64 { return rng.NormFloat64() }, features)
	return features
}

// randomMass returns equal masses half of the time, and else unequal ones, some 0.
func randomMass(rng *rand.Rand, n int) []float64 {
	mass := slices.Repeat([]float64{1}, n)
	if rng.IntN(2) == 0 {
		for i := 1; i < n; i++ {
			mass[i] = float64(float64(rng.IntN(6)) * rng.Float64())
		}
	}
	return mass
}

func shares(mass []float64) []float64 {
	total := 0.0
	for _, m := range mass {
		total += m
	}
	scaled := make([]float64, len(mass))
	for i, m := range mass {
		scaled[i] = m / total
	}
	return scaled
}

func randomEdges(rng *rand.Rand, n int) (edges []Edge) {
	for v := 1; v < n; v++ {
		edges = append(edges, Edge{max(0, v-1-rng.IntN(4)), v, 1})
		if rng.IntN(2) == 0 {
			edges = append(edges, Edge{v, rng.IntN(n), 1 + rng.IntN(3)})
		}
	}
	return edges
}

// floydWarshall returns the scaled lengths of shortest paths.
func floydWarshall(n int, edges []Edge) *mat.Dense {
	dist := mat.NewDense(n, n, slices.Repeat([]float64{math.Inf(1)}, n*n))
	for i := range n {
		dist.Set(i, i, 0)
	}
	for _, e := range edges {
		dist.Set(e.A, e.B, min(dist.At(e.A, e.B), float64(e.Length)))
		dist.Set(e.B, e.A, dist.At(e.A, e.B))
	}
	for k := range n {
		for i := range n {
			for j := range n {
				dist.Set(i, j, min(dist.At(i, j), dist.At(i, k)+dist.At(k, j)))
			}
		}
	}
	longest := max(1, mat.Max(dist))
	dist.Apply(func(_, _ int, v float64) float64 { return v / longest }, dist)
	return dist
}

func randomGraph(rng *rand.Rand, n, d int) sample {
	edges, mass, features := randomEdges(rng, n), randomMass(rng, n), randomFeatures(rng, n, d)
	return sample{must(NewGraphSpace(n, edges, mass, features)), floydWarshall(n, edges), shares(mass), features}
}

// randomMatrix has a structure that is no metric, so line searches stop short.
func randomMatrix(rng *rand.Rand, n, d int) sample {
	dist := mat.NewDense(n, n, nil)
	for i := range n {
		for k := range i {
			dist.Set(i, k, rng.Float64())
			dist.Set(k, i, dist.At(i, k))
		}
	}
	mass, features := randomMass(rng, n), randomFeatures(rng, n, d)
	return sample{must(NewSpace(dist, mass, features)), dist, shares(mass), features}
}

// A trial is a random problem, and settings for every method.
type trial struct {
	x, y     sample
	problem  Problem
	settings []Settings
}

func randomTrial(rng *rand.Rand) trial {
	d := rng.IntN(7)
	pick := func() sample {
		if rng.IntN(4) == 0 {
			return randomMatrix(rng, 1+rng.IntN(9), d)
		}
		return randomGraph(rng, 1+rng.IntN(14), d)
	}
	t := trial{x: pick(), y: pick()}
	t.problem = Problem{X: t.x.Space, Y: t.y.Space, Groups: make([]int, d)}
	for r := range d {
		t.problem.Groups[r] = 7 * rng.IntN(3)
	}
	for i := range rng.IntN(min(t.x.Len(), t.y.Len())) {
		t.problem.Shared = append(t.problem.Shared, [2]int{i, t.y.Len() - 1 - i})
	}
	alpha := []float64{0, 0.3, 0.5, 0.5, 0.9, 1}[rng.IntN(6)]
	q := []float64{1, 1.5, 2, 2, 2, 3}[rng.IntN(6)]
	lambda, starts := []float64{0, 0, 0.03}[rng.IntN(3)], 1+rng.IntN(3)
	for _, m := range Methods() {
		s := DefaultSettings(m)
		s.Alpha, s.Q, s.Lambda, s.Starts = alpha, q, lambda, starts
		t.settings = append(t.settings, s)
	}
	return t
}

// forTrials checks a property on the results of many random problems.
func forTrials(t *testing.T, check func(t *testing.T, c trial, results []*Result)) {
	t.Helper()
	trials := uint64(120)
	if testing.Short() {
		trials = 25
	}
	for seed := range trials {
		c := randomTrial(seeded(seed))
		results, err := SolveAll(t.Context(), c.problem, c.settings)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		check(t, c, results)
		if t.Failed() {
			t.Fatalf("failed with seed %d: %+v", seed, c.settings[1])
		}
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.15g, want %.15g", what, got, want)
	}
}
