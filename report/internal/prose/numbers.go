package prose

import (
	"math"
	"strconv"
	"strings"
)

// Fixed writes x with that many decimals, commas between thousands and a true minus sign.
func Fixed(x float64, decimals int) string {
	digits := strconv.FormatFloat(math.Abs(x), 'f', decimals, 64)
	whole, fraction, hasFraction := strings.Cut(digits, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + "," + whole[i:]
	}
	if hasFraction {
		whole += "." + fraction
	}
	if x < 0 && strings.Trim(digits, "0.") != "" {
		return "−" + whole
	}
	return whole
}

// Significant rounds x to that many significant digits.
func Significant(x float64, digits int) string {
	if x == 0 {
		return "0"
	}
	scientific := strconv.FormatFloat(x, 'e', digits-1, 64)
	rounded, _ := strconv.ParseFloat(scientific, 64)
	exponent, _ := strconv.Atoi(scientific[strings.IndexByte(scientific, 'e')+1:])
	if exponent < -6 || exponent > 14 {
		return scientific
	}
	return Fixed(rounded, max(0, digits-1-exponent))
}

// Rounded writes a head count to three digits, or two if it is small: "8,500", "539,000", "4.21 million".
func Rounded(n float64) string {
	switch {
	case n >= 999_500:
		return Significant(n/1e6, 3) + " million"
	case n >= 10_000:
		return Significant(n, 3)
	case n >= 100:
		return Significant(n, 2)
	}
	return Fixed(n, 0)
}

// Percent writes a share of one as a percentage.
func Percent(share float64, decimals int) string {
	return Fixed(100*share, decimals) + "%"
}

// Portion writes a share as a whole percentage, but never rounds a part to
// nothing or to everything.
func Portion(share float64) string {
	const exact = 1e-12
	switch {
	case share > exact && share < 0.01:
		return "under 1%"
	case share > 0.99 && share < 1-exact:
		return "over 99%"
	}
	return Percent(share, 0)
}

// Contested writes a share with one decimal, or with as many more as it takes
// to show which side of one half it is on.
func Contested(share float64) string {
	decimals := 1
	for decimals < 4 && share != 0.5 && Percent(share, decimals) == Percent(0.5, decimals) {
		decimals++
	}
	return Percent(share, decimals)
}

// Plain writes a round value with no more decimals than it has.
func Plain(value float64) string {
	for decimals := range 6 {
		if scaled := value * math.Pow10(decimals); math.Abs(scaled-math.Round(scaled)) < 1e-6 {
			return Fixed(value, decimals)
		}
	}
	return Significant(value, 2)
}
