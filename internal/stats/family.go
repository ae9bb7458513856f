package stats

import (
	"math"
	"slices"
)

// Deviations returns each value's signed distance from the median, as a multiple
// of the distance to the 2.5% or 97.5% quantile on its own side. Both tails of a
// skewed or bounded statistic then count alike (Myllymäki and others, "Global
// envelope tests for spatial processes", 2017). NaN gives 0.
func Deviations(values []float64) []float64 {
	deviations := make([]float64, len(values))
	sorted := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	if len(sorted) == 0 {
		return deviations
	}
	slices.Sort(sorted)
	median := Quantile(sorted, 0.5)
	reach := func(tail, end float64) float64 {
		q := Quantile(sorted, tail)
		if !Differ(q, median) {
			q = Quantile(sorted, end)
		}
		return math.Abs(q - median)
	}
	below, above := reach(0.025, 0), reach(0.975, 1)
	for i, x := range values {
		switch {
		case !Differ(x, median):
		case x < median:
			deviations[i] = (x - median) / below
		default:
			deviations[i] = (x - median) / above
		}
	}
	return deviations
}

// Differ reports whether two numbers differ by more than rounding.
func Differ(x, y float64) bool {
	return math.Abs(x-y) > 1e-12*max(math.Abs(x), math.Abs(y))
}

// An extremity orders values of different statistics: by rank, as no scale is
// then needed, and then by deviation. Without the second, with more statistics
// than a twentieth of the draws, so many draws would tie for first place in
// something that nothing could be significant.
type extremity struct {
	atLeast   int // values as high, itself among them
	deviation float64
}

func (e extremity) beats(other extremity) bool {
	return e.atLeast < other.atLeast || e.atLeast == other.atLeast && e.deviation > other.deviation
}

// AdjustedP tests whether the first value of each statistic is high among the
// rest, its draws. Its p-value is the share of all rows, the first included,
// that are as extreme in any statistic (the single-step minimum of Westfall and
// Young). If the rows are exchangeable, the chance that any p-value is at most
// α is at most α, however the statistics depend on each other.
func AdjustedP(statistics [][]float64) []float64 {
	if len(statistics) == 0 {
		return nil
	}
	rows := len(statistics[0])
	worst := slices.Repeat([]extremity{{atLeast: rows + 1}}, rows)
	observed := make([]extremity, len(statistics))
	for j, values := range statistics {
		sorted := slices.Sorted(slices.Values(values))
		for i, deviation := range Deviations(values) {
			lower, _ := slices.BinarySearch(sorted, values[i])
			e := extremity{rows - lower, deviation}
			if i == 0 {
				observed[j] = e
			}
			if e.beats(worst[i]) {
				worst[i] = e
			}
		}
	}
	p := make([]float64, len(statistics))
	for j, e := range observed {
		for _, w := range worst {
			if !e.beats(w) {
				p[j]++
			}
		}
		p[j] /= float64(rows)
	}
	return p
}
