package report

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/prose"
)

// A feature knows how to write its values.
type feature struct{ plans.FeatureDetail }

// label leaves out a closing "(%)" or "($)", which the values carry.
func (f feature) label() string {
	label := cmp.Or(f.Label, f.Name)
	switch {
	case f.percentage():
		return strings.TrimSuffix(label, " (%)")
	case f.Unit == plans.Dollars:
		return strings.TrimSuffix(label, " ($)")
	}
	return label
}

// rowLabel is the label beside a value in a table.
func (f feature) rowLabel() string {
	if f.Estimate {
		return f.label() + " (est.)"
	}
	return f.label()
}

func (f feature) percentage() bool { return f.Unit == plans.Share || f.Unit == plans.Percent }

// points returns a percentage on the scale of 0 to 100.
func (f feature) points(x float64) float64 {
	if f.Unit == plans.Share {
		return 100 * x
	}
	return x
}

// format writes a value. Precision 0 is that of a sentence, and each step adds a digit.
func (f feature) format(x float64, precision int) string {
	switch {
	case f.percentage():
		return prose.Fixed(f.points(x), precision) + "%"
	case f.Unit == plans.Dollars && x < 0:
		return "−$" + prose.Significant(-x, 3+precision)
	case f.Unit == plans.Dollars:
		return "$" + prose.Significant(x, 3+precision)
	}
	return prose.Significant(x, 3+precision)
}

// plainWhole reports whether a value is a small whole number with no unit, which needs no decimals.
func (f feature) plainWhole(x float64) bool {
	return !f.percentage() && f.Unit != plans.Dollars && x == math.Trunc(x) && math.Abs(x) < 1000
}

// steady reports whether a district's value barely moved. A feature can be
// named all the same, for how its values are spread over the district.
func (f feature) steady(s plans.Shift) bool {
	const slight, fewPoints, fewDeviations = 0.02, 0.1, 0.1
	change := math.Abs(s.After - s.Before)
	small := change <= slight*max(math.Abs(s.Before), math.Abs(s.After))
	switch {
	case f.percentage():
		return f.points(change) < fewPoints || small && f.points(change) < 1
	case f.Aggregate == plans.Sum:
		return small
	}
	// On a scale with no natural zero, such as years, 2% can be a great deal.
	return small && math.Abs(s.Size) < fewDeviations || change == 0
}

// precision returns the least precision, from the one given, at which rounding
// neither hides nor inflates the change.
func (f feature) precision(s plans.Shift, least int) int {
	const steps, smallPercent = 1.5, 5
	change, size := f.points(math.Abs(s.After-s.Before)), f.points(max(math.Abs(s.Before), math.Abs(s.After)))
	switch {
	case f.percentage() && (change < steps || size < smallPercent):
		return 1
	case f.percentage(), f.steady(s):
		return least
	}
	precision, step := least, math.Pow(10, math.Floor(math.Log10(size))-2)
	for precision < 3 && change < steps*step/math.Pow10(precision) {
		precision++
	}
	return precision
}

// both writes the two values at the [feature.precision] that their change needs.
func (f feature) both(s plans.Shift, least int) (before, after string) {
	precision := f.precision(s, least)
	if f.plainWhole(s.Before) && f.plainWhole(s.After) {
		return whole(s.Before), whole(s.After)
	}
	return f.format(s.Before, precision), f.format(s.After, precision)
}

// noun says what a district's value is. The average of a density or a median is
// not the district's own density or median.
func (f feature) noun() string {
	switch {
	case f.percentage():
		return "share"
	case f.Estimate:
		return "precinct average"
	case f.Aggregate == plans.Sum:
		return "total"
	}
	return "figure"
}

// sentence says, without a capital, what happened to a district's value. Its
// frame holds any label; again is set where the sentence before had the same noun.
func (f feature) sentence(s plans.Shift, again bool) string {
	subject := fmt.Sprintf("the %s for “%s”", f.noun(), f.label())
	if again {
		subject = fmt.Sprintf("for “%s” it", f.label())
	}
	before, after := f.both(s, 0)
	about := "about "
	if f.percentage() && f.precision(s, 0) > 0 {
		about = ""
	}
	first, verb := about, "rose"
	if f.Estimate {
		first, about = "an estimated ", ""
	}
	switch {
	case f.steady(s) && before == after:
		return fmt.Sprintf("%s stayed at %s%s.", subject, first, after)
	case f.steady(s):
		verb = "barely moved,"
	case s.After < s.Before:
		verb = "fell"
	}
	return fmt.Sprintf("%s %s from %s%s to %s%s.", subject, verb, first, before, about, after)
}

// cells returns the value before, the value after, and the change.
func (f feature) cells(s plans.Shift) []doc.Cell {
	precision := 0
	if f.percentage() {
		precision = 1
	}
	before, after := f.both(s, precision)
	change := s.After - s.Before
	text := "↑ "
	if change < 0 {
		text = "↓ "
	}
	switch {
	case f.steady(s):
		text = "little change"
	case f.percentage():
		text += prose.Fixed(math.Abs(f.points(change)), 1) + " points"
	default:
		text += f.exact(roundLike(math.Abs(change), max(math.Abs(s.Before), math.Abs(s.After)), 3+f.precision(s, 0)))
	}
	return []doc.Cell{doc.Number(s.Before, before), doc.Number(s.After, after), doc.Number(change, text)}
}

// roundLike rounds x at the place where another number has its last significant digit.
func roundLike(x, other float64, digits int) float64 {
	step := math.Pow10(int(math.Floor(math.Log10(other))) + 1 - digits)
	return math.Round(x/step) * step
}

// known returns the cell of a number that may be absent.
func known[N int | float64](x *N, format func(float64) string) doc.Cell {
	if x == nil {
		return doc.Unknown()
	}
	return doc.Number(float64(*x), format(float64(*x)))
}

// lookUp returns nil for a key that is absent.
func lookUp[N int | float64](values map[string]N, key string) *N {
	if x, ok := values[key]; ok {
		return &x
	}
	return nil
}

func whole(x float64) string      { return prose.Fixed(x, 0) }
func hundredths(x float64) string { return prose.Fixed(x, 2) }
func percent(x float64) string    { return prose.Percent(x, 1) }

func distanceCell(x float64) doc.Cell { return doc.Number(x, prose.Significant(x, 3)) }

// toward writes a partisan score with the party that it favours. A positive score favours Republicans.
func toward(score float64, size func(float64) string) string {
	switch text := size(math.Abs(score)); {
	case text == size(0):
		return text + ", toward neither party"
	case score > 0:
		return text + " toward Republicans"
	default:
		return text + " toward Democrats"
	}
}

func leaning(score float64) string { return toward(score, percent) }

// aboutPeople writes a head count that comes from whole precincts.
func aboutPeople(n float64) string {
	switch count := prose.Rounded(n); count {
	case "0":
		return "no people"
	case "1":
		return "about 1 person"
	default:
		return "about " + count + " people"
	}
}

// exact writes a round value with the digits that it has.
func (f feature) exact(x float64) string {
	switch {
	case f.percentage():
		return prose.Plain(f.points(x)) + "%"
	case f.Unit == plans.Dollars:
		return "$" + prose.Plain(x)
	}
	return prose.Plain(x)
}
