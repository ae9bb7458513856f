package fsfgw

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func cycle(order []int) []Edge {
	edges := make([]Edge, len(order))
	for k, v := range order {
		edges[k] = Edge{v, order[(k+1)%len(order)], 1}
	}
	return edges
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// point returns a space of one point with the given features.
func point(features ...float64) *Space {
	return must(NewGraphSpace(1, nil, nil, mat.NewDense(1, len(features), features)))
}

// line returns a space without structure whose points have one feature.
func line(values ...float64) *Space {
	n := len(values)
	return must(NewSpace(mat.NewDense(n, n, nil), nil, mat.NewDense(n, 1, values)))
}

func TestEqualSpacesAreAtDistanceZero(t *testing.T) {
	x := randomGraph(seeded(1), 30, 3)
	for _, y := range []*Space{x.Space, randomGraph(seeded(1), 30, 3).Space} {
		for _, m := range Methods() {
			r := must(Solve(t.Context(), Problem{X: x.Space, Y: y, Groups: []int{0, 0, 1}}, DefaultSettings(m)))
			if r.Distance != 0 || slices.Max(r.Weights) != 0 || !r.Converged() {
				t.Errorf("%s: got %+v", m, r)
			}
			checkMarginals(t, r, x.share, x.share)
		}
	}
}

func TestCycleAgainstItselfIsZero(t *testing.T) {
	rng := seeded(1)
	for n := 3; n <= 40; n++ {
		x := must(NewGraphSpace(n, cycle(upTo(n)), nil, randomFeatures(rng, n, 1)))
		otherFeatures := must(NewGraphSpace(n, cycle(upTo(n)), nil, randomFeatures(rng, n, 1)))
		renumbered := must(NewGraphSpace(n, cycle(rng.Perm(n)), nil, randomFeatures(rng, n, 1)))
		for starts, y := range []*Space{renumbered, otherFeatures} {
			r := must(Solve(t.Context(), Problem{X: x, Y: y}, Settings{Method: GW, Q: 2, Starts: starts}))
			if r.Distance != 0 {
				t.Errorf("%d nodes, starts %d: distance %v", n, starts, r.Distance)
			}
		}
	}
}

func TestPermutationIsRecovered(t *testing.T) {
	const n = 70
	x, to := newPatch(n, 0), seeded(1).Perm(n)
	y := patch{cells: x.cells, features: mat.NewDense(n, 20, nil)}
	for _, e := range x.edges {
		y.edges = append(y.edges, Edge{to[e.A], to[e.B], e.Length})
	}
	for i := range n {
		y.features.SetRow(to[i], x.features.RawRowView(i))
	}
	for _, m := range Methods() {
		for _, q := range []float64{1, 2, 2.5} {
			s := DefaultSettings(m)
			s.Q = q
			r := must(Solve(t.Context(), Problem{X: x.space(), Y: y.space(), Groups: upTo(20)}, s))
			if r.Distance != 0 || slices.Max(r.Weights) != 0 ||
				slices.ContainsFunc(r.Coupling, func(e Entry) bool { return e.J != to[e.I] }) {
				t.Errorf("%s, q = %v: distance %v, weights %v", m, q, r.Distance, r.Weights)
			}
		}
	}
}

// With too many distinct distances for a table, other powers take another route.
func TestPointCloudsWithOtherPowers(t *testing.T) {
	rng := seeded(1)
	cloud := func(n int) sample {
		places, dist := randomFeatures(rng, n, 2), mat.NewDense(n, n, nil)
		dist.Apply(func(i, k int, _ float64) float64 {
			return math.Hypot(places.At(i, 0)-places.At(k, 0), places.At(i, 1)-places.At(k, 1))
		}, dist)
		return sample{Space: must(NewSpace(dist, nil, nil)), dist: dist}
	}
	x, y := cloud(35), cloud(38)
	p := Problem{X: x.Space, Y: y.Space}
	squared := must(Solve(t.Context(), p, Settings{Method: GW, Q: 2, Starts: 1}))
	for _, q := range []float64{1, 2.000001} {
		r := must(Solve(t.Context(), p, Settings{Method: GW, Q: q, Starts: 1}))
		near(t, "distance", r.Distance, definedGW(x, y, r.Coupling, q), 1e-11)
		if q > 2 {
			near(t, "distance next to q = 2", r.Distance, squared.Distance, 1e-5)
		}
	}
}

func TestScaleOfTheStructureDoesNotMatter(t *testing.T) {
	x, y := randomMatrix(seeded(1), 12, 0), randomMatrix(seeded(2), 15, 0)
	scaled := func(by float64) float64 {
		var a, b mat.Dense
		a.Scale(by, x.dist)
		b.Scale(by, y.dist)
		p := Problem{X: must(NewSpace(&a, nil, nil)), Y: must(NewSpace(&b, nil, nil))}
		return must(Solve(t.Context(), p, DefaultSettings(GW))).Distance / by / by
	}
	near(t, "tiny", scaled(0x1p-40), scaled(1), 1e-8)
	near(t, "huge", scaled(0x1p40), scaled(1), 1e-8)
}

func TestMassesThatDifferByRounding(t *testing.T) {
	rng := seeded(1)
	for _, size := range [][2]int{{292, 2}, {5, 960}} {
		var spaces [2]*Space
		var masses [2][]float64
		for k, n := range size {
			masses[k] = slices.Repeat([]float64{1 / float64(n)}, n)
			masses[k][0] *= 1 + 1e-13
			spaces[k] = must(NewGraphSpace(n, randomEdges(rng, n), masses[k], randomFeatures(rng, n, 2)))
		}
		r := must(Solve(t.Context(), Problem{X: spaces[0], Y: spaces[1]}, DefaultSettings(FGW)))
		checkMarginals(t, r, masses[0], masses[1])
		if r.Distance <= 0 {
			t.Errorf("%v: distance %v", size, r.Distance)
		}
	}
}

func TestCostsOfWideRangeGiveTheOptimumOrAnError(t *testing.T) {
	solved := 0
	for far := 1e1; far <= 1e16; far *= 10 {
		// On a line the sorted matching is optimal.
		p := Problem{X: line(9, 0, far, 3, 6), Y: line(far, 4, 7, 1, 10), Ranges: []float64{1}}
		r, err := Solve(t.Context(), p, Settings{Method: FGW, Q: 2})
		if err == nil {
			solved++
			near(t, "distance", r.Distance, 0.8, 1e-12)
		} else if !strings.Contains(err.Error(), "rounding") {
			t.Errorf("%v: %v", far, err)
		}
	}
	if solved < 5 {
		t.Errorf("only %d were solved", solved)
	}
}

func TestRoundLimitIsReported(t *testing.T) {
	p, s := Problem{X: newPatch(40, 0).space(), Y: newPatch(37, 1).space()}, DefaultSettings(Ridge)
	if r := must(Solve(t.Context(), p, s)); !r.Converged() {
		t.Errorf("stopped for %q", r.Stop)
	}
	s.MaxRounds = 1
	if r := must(Solve(t.Context(), p, s)); r.Converged() || r.Stop != RoundLimit {
		t.Errorf("stopped for %q after one round", r.Stop)
	}
}

// Between a Gram matrix and the negative of another the objective is convex. Its
// minimum lies inside a face, which conditional gradient nears only in a zigzag.
func TestStepLimitIsReported(t *testing.T) {
	rng := seeded(1)
	gram := func(n int, sign float64) sample {
		vectors, dist := randomFeatures(rng, n, 5), new(mat.Dense)
		dist.Mul(vectors, vectors.T())
		dist.Scale(sign/2, dist)
		return sample{Space: must(NewSpace(dist, nil, randomFeatures(rng, n, 2))), dist: dist}
	}
	x, y := gram(8, 1), gram(9, -1)
	r := must(Solve(t.Context(), Problem{X: x.Space, Y: y.Space}, Settings{Method: FGW, Alpha: 0.9, Q: 2}))
	if r.Converged() || r.Stop != StepLimit {
		t.Errorf("stopped for %q", r.Stop)
	}
	near(t, "structure", r.Structure, 0.9*definedGW(x, y, r.Coupling, 2), 1e-10)
	checkMarginals(t, r, x.mass, y.mass)
}
