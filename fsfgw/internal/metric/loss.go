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
	return power(math.Abs(difference), q)
}

// power returns x to a power of at least 1, with a relative error near 2⁻⁵³ times
// the result's exponent. It is faster than math.Pow, and its bits, unlike those
// of math.Pow, are the same on every processor.
func power(x, q float64) float64 {
	if !(x >= 0x1p-1022 && x <= math.MaxFloat64) {
		return x * min(x, 1) // 0 for what would underflow; infinity and NaN pass through
	}
	// Write x as 2^e m with m near 1. Then ln m = 2 atanh s.
	e := int64(math.Float64bits(x)-math.Float64bits(math.Sqrt2/2)) >> 52
	m := math.Float64frombits(math.Float64bits(x) - uint64(e)<<52)
	s := (m - 1) / (m + 1)
	log2 := float64(e) + float64(2/math.Ln2*s*series(s*s, &atanhSeries))
	y := float64(q * log2)
	if y < -1022 || y > 1023 {
		return math.Ldexp(1, int(max(-2000, min(2000, 2*y))))
	}
	whole := math.Floor(y + 0.5)
	r := float64((y - whole) * (math.Ln2 / 2))
	root := series(r, &expSeries)
	return root * root * math.Float64frombits(uint64(int64(whole)+1023)<<52)
}

// Taylor coefficients of atanh(s)/s in s², and of exp.
var (
	atanhSeries = [12]float64{
		1, 1. / 3, 1. / 5, 1. / 7, 1. / 9, 1. / 11, 1. / 13, 1. / 15, 1. / 17, 1. / 19, 1. / 21, 1. / 23,
	}
	expSeries = [12]float64{
		1, 1, 1. / 2, 1. / 6, 1. / 24, 1. / 120,
		1. / 720, 1. / 5040, 1. / 40320, 1. / 362880, 1. / 3628800, 1. / 39916800,
	}
)

// series evaluates a polynomial by Estrin's scheme, whose chains are short.
func series(x float64, c *[12]float64) float64 {
	x2 := x * x
	x4 := x2 * x2
	low := c[0] + float64(c[1]*x) + float64(x2*(c[2]+float64(c[3]*x)))
	middle := c[4] + float64(c[5]*x) + float64(x2*(c[6]+float64(c[7]*x)))
	high := c[8] + float64(c[9]*x) + float64(x2*(c[10]+float64(c[11]*x)))
	return low + float64(x4*(middle+float64(x4*high)))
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
