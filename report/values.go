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
	case x == math.Trunc(x) && math.Abs(x) < 1000:
		return prose.Fixed(x, 0)
	}
	return prose.Significant(x, 3+precision)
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

// both writes the two values so that rounding neither hides nor inflates the
// change: it spans at least three steps of the last digit.
func (f feature) both(s plans.Shift, precision int) (before, after string) {
	step := 1.0
	if !f.percentage() {
		step = math.Pow(10, math.Floor(math.Log10(max(math.Abs(s.Before), math.Abs(s.After))))-2)
	}
	finest := 3
	if f.percentage() || f.steady(s) {
		finest = 1
	}
	for precision < finest && f.points(math.Abs(s.After-s.Before)) < 3*step/math.Pow10(precision) {
		precision++
	}
	return f.format(s.Before, precision), f.format(s.After, precision)
}

// sentence says what happened to a district's value.
func (f feature) sentence(s plans.Shift) string {
	before, after := f.both(s, 0)
	verb, about := "rose", "about"
	if f.Estimate {
		about = "an estimated"
	}
	switch {
	case f.steady(s) && before == after:
		return fmt.Sprintf("%s stayed at %s %s.", f.label(), about, after)
	case f.steady(s):
		return fmt.Sprintf("%s barely moved, from %s %s to %s.", f.label(), about, before, after)
	case s.After < s.Before:
		verb = "fell"
	}
	return fmt.Sprintf("%s %s from %s %s to about %s.", f.label(), verb, about, before, after)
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
		text += f.format(math.Abs(change), -1)
	}
	return []doc.Cell{doc.Number(s.Before, before), doc.Number(s.After, after), doc.Number(change, text)}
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
