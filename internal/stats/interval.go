// Package stats places an observation among random draws: shares with their
// sampling error, the correlation of a chain, and tests of many statistics at once.
package stats

import (
	"math"

	"gonum.org/v1/gonum/stat"
)

// z95 is the normal quantile of a two-sided 95% interval.
const z95 = 1.959963984540054

// Share returns the mean of values from 0 to 1 with its 95% Wilson interval,
// where tau values count as one independent draw. Values strictly inside the
// range vary less than tosses of a coin, and narrow the interval accordingly.
func Share(values []float64, tau float64) (mean, low, high float64) {
	mean, variance := stat.PopMeanVariance(values, nil)
	n := max(1, float64(len(values))/tau)
	if variance > 1e-12 {
		n *= mean * (1 - mean) / variance
	}
	low, high = Wilson(mean, n)
	return mean, low, high
}

// Wilson returns the 95% score interval of a share p seen in n independent trials.
func Wilson(p, n float64) (low, high float64) {
	k := z95 * z95 / n
	centre, half := (p+k/2)/(1+k), math.Sqrt(k*p*(1-p)+k*k/4)/(1+k)
	return min(p, max(0, centre-half)), max(p, min(1, centre+half))
}

// Quantile interpolates linearly in values that are sorted.
func Quantile(sorted []float64, p float64) float64 {
	whole, part := math.Modf(p * float64(len(sorted)-1))
	i := int(whole)
	if part == 0 {
		return sorted[i]
	}
	return sorted[i] + part*(sorted[i+1]-sorted[i])
}
