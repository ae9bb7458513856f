package metric

import "math"

// Loss returns |difference| to the power q.
func Loss(difference, q float64) float64 {
	switch q {
	case 1:
		return math.Abs(difference)
	case 2:
		return float64(difference * difference)
	}
	return math.Pow(math.Abs(difference), q)
}

// AddLosses adds factor |x - ys[j]|^q to each dst[j].
func AddLosses(dst []float64, factor, x float64, ys []float64, q float64) {
	ys = ys[:len(dst)]
	if q == 1 {
		for j, y := range ys {
			dst[j] += float64(factor * math.Abs(x-y))
		}
		return
	}
	for j, y := range ys {
		dst[j] += float64(factor * Loss(x-y, q))
	}
}
