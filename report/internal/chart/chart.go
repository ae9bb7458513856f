// Package chart draws the report's charts. Each labels its marks directly where
// it can, and shortens a name that would run into another.
package chart

import (
	"math"

	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/typeface"
)

// The type and lines that charts share.
var (
	LabelType  = figure.Type(typeface.Sans, 8, figure.Ink)
	StrongType = figure.Type(typeface.SansBold, 8, figure.Ink)
	SmallType  = figure.Type(typeface.Sans, 7, figure.Muted)

	Gridline = figure.Style{Stroke: figure.Rule, Width: 0.4}
	InkLine  = figure.Style{Stroke: figure.Ink, Width: 0.9}
)

// labelGap separates a row's label from its marks.
const labelGap = 6.0

// An Axis lays the values from Min to Max out from Left to Right.
type Axis struct{ Min, Max, Left, Right float64 }

// X returns where a value lies.
func (a Axis) X(value float64) float64 {
	if a.Max <= a.Min {
		return a.Left
	}
	return a.Left + (value-a.Min)/(a.Max-a.Min)*(a.Right-a.Left)
}

// Grid draws a line from top to bottom at each round value, and labels it below.
func (a Axis) Grid(d *figure.Drawing, top, bottom float64, format func(value float64) string) {
	for _, tick := range a.ticks() {
		x := a.X(tick)
		d.Line(Gridline, figure.Pt(x, top), figure.Pt(x, bottom))
		d.Text(x, bottom+9, format(tick), SmallType.Aligned(figure.Center))
	}
}

// ticks returns the multiples of the smallest round step that leaves room for labels.
func (a Axis) ticks() []float64 {
	const room, slack = 34, 1e-9
	least := (a.Max - a.Min) * max(room/(a.Right-a.Left), 1.0/8)
	if !(least > 0) {
		return nil
	}
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{2, 2.5, 2} {
		if step < least {
			step *= factor
		}
	}
	var ticks []float64
	for n := math.Ceil(a.Min/step - slack); n <= a.Max/step+slack; n++ {
		ticks = append(ticks, n*step)
	}
	return ticks
}

// labelWidth returns the room to leave for a column of labels, the gap included.
func labelWidth(style figure.TextStyle, labels []string, limit float64) float64 {
	return min(style.Widest(labels), limit) + labelGap
}

// rowLabel sets a label that ends just before x, centred on y.
func rowLabel(d *figure.Drawing, x, y float64, label string, style figure.TextStyle) {
	d.Text(x-labelGap, style.Middle(y), style.Fit(label, x-labelGap), style.Aligned(figure.Right))
}

// slant is the angle of labels that are too long to stand over their columns.
const slant = 50.0

// slanted returns how far right and how far up a slanted label of that length reaches.
func slanted(length float64) (across, up float64) {
	sin, cos := math.Sincos(slant * math.Pi / 180)
	return length * cos, length*sin + 8
}

func slantedLabel(d *figure.Drawing, x, y float64, label string, style figure.TextStyle) {
	style.Angle = slant
	d.Text(x+1, y-3, label, style)
}
