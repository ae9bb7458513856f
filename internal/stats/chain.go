package stats

import (
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/stat"
)

// CorrelationTime returns how many steps of a series are worth one independent
// draw, at least 1, by the initial positive sequence of Geyer, "Practical Markov
// chain Monte Carlo" (1992). A series that never varies gives no answer.
func CorrelationTime(series []float64) (tau float64, ok bool) {
	if len(series) < 2 || !Differ(slices.Min(series), slices.Max(series)) {
		return 0, false
	}
	covariance := autocovariance(series)
	tau = -1
	for lag := 0; lag+1 < len(covariance); lag += 2 {
		pair := covariance[lag] + covariance[lag+1]
		if pair <= 0 {
			break
		}
		tau += 2 * pair / covariance[0]
	}
	return max(1, tau), true
}

// autocovariance returns the covariance at each lag, up to a common factor.
func autocovariance(series []float64) []float64 {
	// Padding to twice the length keeps the transform from wrapping around.
	padded := make([]float64, 2<<bits.Len(uint(len(series)-1)))
	mean := stat.Mean(series, nil)
	for i, x := range series {
		padded[i] = x - mean
	}
	fft := fourier.NewFFT(len(padded))
	spectrum := fft.Coefficients(nil, padded)
	for i, c := range spectrum {
		spectrum[i] = complex(real(c)*real(c)+imag(c)*imag(c), 0)
	}
	return fft.Sequence(padded, spectrum)[:len(series)]
}
