package format

import (
	"cmp"
	"math"
	"strings"

	"github.com/redist/redist/findings"
	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/prose"
)

// A Feature knows how to write its values.
type Feature plans.FeatureDetail

// Title is the label less a closing "(%)" or "($)", which the values carry.
func (f Feature) Title() string {
	label := cmp.Or(f.Label, f.Name)
	switch {
	case f.IsPercentage():
		return strings.TrimSuffix(label, " (%)")
	case f.Unit == plans.Dollars:
		return strings.TrimSuffix(label, " ($)")
	}
	return label
}

// RowTitle is the title beside a value in a table.
func (f Feature) RowTitle() string {
	if f.Estimate {
		return f.Title() + " (est.)"
	}
	return f.Title()
}

// IsPercentage reports whether values are written with a percent sign.
func (f Feature) IsPercentage() bool { return f.Unit == plans.Share || f.Unit == plans.Percent }

// Points returns a percentage on the scale of 0 to 100.
func (f Feature) Points(x float64) float64 {
	if f.Unit == plans.Share {
		return 100 * x
	}
	return x
}

// Value writes a value. Precision 0 is that of a sentence, and each step adds a digit.
func (f Feature) Value(x float64, precision int) string {
	switch {
	case f.IsPercentage():
		return prose.Fixed(f.Points(x), precision) + "%"
	case f.Unit == plans.Dollars && x < 0:
		return "−$" + prose.Significant(-x, 3+precision)
	case f.Unit == plans.Dollars:
		return "$" + prose.Significant(x, 3+precision)
	}
	return prose.Significant(x, 3+precision)
}

// Exact writes a round value with the digits that it has.
func (f Feature) Exact(x float64) string {
	switch {
	case f.IsPercentage():
		return prose.Plain(f.Points(x)) + "%"
	case f.Unit == plans.Dollars:
		return "$" + prose.Plain(x)
	}
	return prose.Plain(x)
}

// Slight is [findings.Slight] for this feature.
func (f Feature) Slight(s plans.Shift) bool { return findings.Slight(plans.FeatureDetail(f), s) }

// Precision returns the least precision, from the one given, at which rounding neither hides nor inflates the change.
func (f Feature) Precision(s plans.Shift, least int) int {
	const steps, smallPercent = 1.5, 5
	change := f.Points(math.Abs(s.After - s.Before))
	size := f.Points(max(math.Abs(s.Before), math.Abs(s.After)))
	switch {
	case f.IsPercentage() && (change < steps || size < smallPercent):
		return 1
	case f.IsPercentage(), f.Slight(s):
		return least
	}
	precision, step := least, math.Pow(10, math.Floor(math.Log10(size))-2)
	for precision < 3 && change < steps*step/math.Pow10(precision) {
		precision++
	}
	return precision
}

// Both writes the two values at the [Feature.Precision] that their change needs.
func (f Feature) Both(s plans.Shift, least int) (before, after string) {
	if f.isSmallCount(s.Before) && f.isSmallCount(s.After) {
		return Whole(s.Before), Whole(s.After)
	}
	precision := f.Precision(s, least)
	return f.Value(s.Before, precision), f.Value(s.After, precision)
}

// isSmallCount reports whether a value is a small whole number with no unit, which needs no decimals.
func (f Feature) isSmallCount(x float64) bool {
	return !f.IsPercentage() && f.Unit != plans.Dollars && x == math.Trunc(x) && math.Abs(x) < 1000
}

// Cells returns the value before, the value after, and the change.
func (f Feature) Cells(s plans.Shift) []doc.Cell {
	precision := 0
	if f.IsPercentage() {
		precision = 1
	}
	before, after := f.Both(s, precision)
	change := s.After - s.Before
	text := "↑ "
	if change < 0 {
		text = "↓ "
	}
	switch {
	case f.Slight(s):
		text = "little change"
	case f.IsPercentage():
		text += prose.Fixed(math.Abs(f.Points(change)), 1) + " points"
	default:
		size := max(math.Abs(s.Before), math.Abs(s.After))
		text += f.Exact(roundLike(math.Abs(change), size, 3+f.Precision(s, 0)))
	}
	return []doc.Cell{doc.Number(s.Before, before), doc.Number(s.After, after), doc.Number(change, text)}
}

// roundLike rounds x at the place where another number has its last significant digit.
func roundLike(x, other float64, digits int) float64 {
	step := math.Pow10(int(math.Floor(math.Log10(other))) + 1 - digits)
	return math.Round(x/step) * step
}
