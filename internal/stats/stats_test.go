package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestWilson(t *testing.T) {
	// From Newcombe's worked examples of the score method (1998).
	for _, c := range []struct{ hits, n, low, high float64 }{
		{81, 263, 0.2553, 0.3662},
		{0, 20, 0, 0.1611},
		{1, 29, 0.0061, 0.1718},
	} {
		if low, high := Wilson(c.hits/c.n, c.n); math.Abs(low-c.low) > 1e-4 || math.Abs(high-c.high) > 1e-4 {
			t.Errorf("%v of %v: got %.4f to %.4f, want %v to %v", c.hits, c.n, low, high, c.low, c.high)
		}
	}
}

func autoregressive(rng *rand.Rand, n int, rho float64) []float64 {
	series := []float64{rng.NormFloat64()}
	for i := range n - 1 {
		series = append(series, rho*series[i]+math.Sqrt(1-rho*rho)*rng.NormFloat64())
	}
	return series
}

func TestCorrelationTime(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, rho := range []float64{0, 0.5, 0.9} {
		want := (1 + rho) / (1 - rho)
		if got, _ := CorrelationTime(autoregressive(rng, 50_000, rho)); math.Abs(got/want-1) > 0.15 {
			t.Errorf("correlation %v: got %.2f, want %.2f", rho, got, want)
		}
	}
	if _, ok := CorrelationTime([]float64{3, 3, 3}); ok {
		t.Error("a constant series has a correlation time")
	}
}

func TestIntervalsCover(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for _, rho := range []float64{0, 0.8} {
		covered := 0
		for range 400 {
			series := autoregressive(rng, 500, rho)
			tau, _ := CorrelationTime(series)
			for i, x := range series {
				series[i] = (1 + math.Copysign(1, x)) / 2
			}
			if _, low, high := Share(series, tau); low <= 0.5 && 0.5 <= high {
				covered++
			}
		}
		if covered < 368 {
			t.Errorf("correlation %v: %d of 400 intervals cover the truth", rho, covered)
		}
	}
}

// mixedStatistics are normal, skewed, discrete and constant, all tied to one common factor.
func mixedStatistics(rng *rand.Rand, count, rows int) [][]float64 {
	common := autoregressive(rng, rows, 0)
	statistics := make([][]float64, count)
	for j := range statistics {
		shape := []func(float64) float64{
			func(x float64) float64 { return x }, math.Exp, math.Round, func(float64) float64 { return 7 },
		}[j%4]
		for _, c := range common {
			statistics[j] = append(statistics[j], shape(0.6*c+0.8*rng.NormFloat64()))
		}
	}
	return statistics
}

// Letting each row in turn be the observation gives the error rate exactly.
func TestAdjustedPHoldsItsLevel(t *testing.T) {
	statistics := mixedStatistics(rand.New(rand.NewPCG(3, 1)), 60, 200)
	rejected := 0
	for range 200 {
		if slices.Min(AdjustedP(statistics)) <= 0.05 {
			rejected++
		}
		for j, values := range statistics {
			statistics[j] = append(values[1:], values[0])
		}
	}
	if rejected != 10 {
		t.Errorf("%d of 200 exchangeable rows are rejected at the 5%% level, want 10", rejected)
	}
}

func TestAdjustedPHasPowerWithMoreStatisticsThanDraws(t *testing.T) {
	statistics := mixedStatistics(rand.New(rand.NewPCG(4, 1)), 400, 201)
	statistics[0][0] = 10
	p := AdjustedP(statistics)
	if p[0] > 0.05 || p[0] < 1.0/201 {
		t.Errorf("ten standard deviations out: p = %v", p[0])
	}
	if p[3] != 1 {
		t.Errorf("a constant: p = %v", p[3])
	}
}

func TestDeviations(t *testing.T) {
	for _, c := range []struct {
		reason       string
		values, want []float64
	}{
		{"rounding is no spread", []float64{0.3, 0.30000000000000004, 0.3}, []float64{0, 0, 0}},
		{"unknown values", []float64{math.NaN(), math.NaN()}, []float64{0, 0}},
		{"one value differs from many", append(make([]float64, 99), 5), append(make([]float64, 99), 1)},
	} {
		if got := Deviations(c.values); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v", c.reason, got)
		}
	}
}
