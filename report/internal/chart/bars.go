package chart

import (
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

// A Bar is a mean weight and its standard deviation.
type Bar struct {
	Label           string
	Mean, Deviation float64
}

// Bars draws each mean with a whisker one deviation to either side, cut off
// where it leaves the range of a weight, 0 to 1.
func Bars(bars []Bar, width float64) *figure.Drawing {
	const rowHeight, valueWidth = 16, 24
	labels := make([]string, len(bars))
	for i, bar := range bars {
		labels[i] = bar.Label
	}
	left := labelWidth(LabelType, labels, 0.52*width)
	axis := Axis{Max: 1, Left: left + valueWidth, Right: width - 4}
	bottom := rowHeight * float64(len(bars))
	d := &figure.Drawing{Width: width, Height: bottom + 12}
	axis.Grid(d, 0, bottom, prose.Plain)
	for i, bar := range bars {
		y := rowHeight * (float64(i) + 0.5)
		rowLabel(d, left, y, bar.Label, LabelType)
		d.Text(left, StrongType.Middle(y), prose.Fixed(bar.Mean, 2), StrongType)
		d.Rect(axis.Left, y-5, axis.X(bar.Mean)-axis.Left, 10, figure.Style{Fill: figure.Ramp(0.62)})
		low, high := axis.X(max(0, bar.Mean-bar.Deviation)), axis.X(min(1, bar.Mean+bar.Deviation))
		d.Line(InkLine, figure.Pt(low, y), figure.Pt(high, y))
		for _, end := range []float64{bar.Mean - bar.Deviation, bar.Mean + bar.Deviation} {
			if end >= 0 && end <= 1 {
				d.Line(InkLine, figure.Pt(axis.X(end), y-2.5), figure.Pt(axis.X(end), y+2.5))
			}
		}
	}
	return d
}

// A Part is one term of a sum.
type Part struct {
	Label string
	Value float64
}

// Split draws a sum of up to three parts as one bar, under a title.
func Split(title string, parts []Part, width float64) *figure.Drawing {
	const top, height = 11, 6
	colors := [...]figure.Color{figure.Ink, figure.Ramp(0.62), figure.Rule}
	d := &figure.Drawing{Width: width, Height: top + height - 3}
	d.Text(0, 7.5, StrongType.Fit(title, width), StrongType)
	var total, x float64
	for _, part := range parts {
		total += part.Value
	}
	if total <= 0 {
		return d
	}
	var swatches []figure.Swatch
	for i, part := range parts {
		if share, style := part.Value/total, (figure.Style{Fill: colors[i]}); share > 0 {
			swatches = append(swatches, figure.Swatch{Style: style, Label: part.Label + " " + prose.Portion(share)})
			d.Rect(x, top, width*share, height, style)
			x += width * share
		}
	}
	d.Legend(swatches...)
	return d
}
