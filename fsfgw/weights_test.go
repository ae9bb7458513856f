package fsfgw

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func TestMethodsByHand(t *testing.T) {
	// The scores are 0, 0.04, 0.16, 0.36 and 1, whose 0.8 quantile is 0.488.
	p := Problem{
		X:      point(0, 0, 0, 0, 0),
		Y:      point(0, 2, 4, 6, 10),
		Ranges: []float64{10, 10, 10, 10, 10},
		Groups: []int{9, 9, 4, 4, 9},
	}
	for _, c := range []struct {
		why      string
		settings Settings
		weights  []float64
		distance float64
	}{
		{"GW ignores features, whatever alpha", Settings{Method: GW, Alpha: 0.5}, []float64{0, 0, 0, 0, 0}, 0},
		{"FGW sums the scores", Settings{Method: FGW, Alpha: 0.5}, []float64{0, 0, 0, 0, 0}, 0.78},
		{"Lasso pays lambda for the top score", Settings{Method: Lasso, Alpha: 0.5, Fraction: 0.2},
			[]float64{0, 0, 0, 0, 1}, 0.28 + 0.244},
		{"a score equal to the quantile is kept", Settings{Method: Lasso, Alpha: 0.5, Fraction: 0.25},
			[]float64{0, 0, 0, 0, 1}, 0.28 + 0.18},
		{"Ridge is proportional up to 1", Settings{Method: Ridge, Lambda: 0.4},
			[]float64{0, 0.1, 0.4, 0.9, 1}, 0.168 + 0.396},
		{"Simplex drops the top score", Settings{Method: Simplex, Lambda: 7}, []float64{0, 0, 0, 0, 1}, 0.56},
		{"Group compares and pays means", Settings{Method: Group}, []float64{1, 1, 0, 0, 1}, 0.26},
		{"at alpha 1 lambda is 0 and nothing is gained",
			Settings{Method: Ridge, Alpha: 1, Fraction: 0.1}, []float64{0, 0, 0, 0, 0}, 0},
	} {
		t.Run(c.why, func(t *testing.T) {
			c.settings.Q = 2
			r := must(Solve(t.Context(), p, c.settings))
			near(t, "distance", r.Distance, c.distance, 1e-14)
			for k, want := range c.weights {
				near(t, "weight", r.Weights[k], want, 1e-14)
			}
			if !r.Converged() {
				t.Errorf("stopped for %q", r.Stop)
			}
		})
	}
}

func TestLambdaCalibratedToZero(t *testing.T) {
	p := Problem{X: point(0, 0, 0, 0, 0), Y: point(0, 0, 0, 0, 3)}
	for _, m := range []Method{Lasso, Ridge} {
		r := must(Solve(t.Context(), p, Settings{Method: m, Alpha: 0.5, Q: 2, Fraction: 0.5}))
		if r.Lambda != 0 || r.Distance != 0 || !slices.Equal(r.Weights, []float64{0, 0, 0, 0, 1}) {
			t.Errorf("%s: got %+v", m, r)
		}
	}
}

func TestRoundingDoesNotBreakTies(t *testing.T) {
	// Each feature is constant within a space, so each scores 1 but for rounding.
	rng := seeded(1)
	constant := func(n int) *Space {
		features := mat.NewDense(n, 30, slices.Repeat(randomFeatures(rng, 1, 30).RawRowView(0), n))
		return must(NewGraphSpace(n, cycle(upTo(n)), nil, features))
	}
	p := Problem{X: constant(7), Y: constant(11)}
	if r := must(Solve(t.Context(), p, DefaultSettings(Lasso))); slices.Max(r.Weights) != 0 {
		t.Errorf("Lasso names some of equal features: %v", r.Weights)
	}
	p = Problem{X: point(0, 0), Y: point(0.3, math.Nextafter(0.3, 1)), Ranges: []float64{1, 1}}
	if r := must(Solve(t.Context(), p, DefaultSettings(Simplex))); r.Weights[0] != 1 {
		t.Errorf("Simplex does not name the first of equal features: %v", r.Weights)
	}
}

func TestZeroScoresGetNoWeight(t *testing.T) {
	constant := func(n int) *Space {
		return must(NewGraphSpace(n, cycle(upTo(n)), nil, mat.NewDense(n, 2, slices.Repeat([]float64{3, -1}, n))))
	}
	for _, m := range Methods() {
		r := must(Solve(t.Context(), Problem{X: constant(5), Y: constant(8), Groups: []int{0, 1}}, DefaultSettings(m)))
		if slices.Max(r.Weights) != 0 || r.Distance <= 0 || r.Distance != r.Structure {
			t.Errorf("%s: got %+v", m, r)
		}
	}
}
