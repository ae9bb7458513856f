package chart

import (
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/typeface"
)

// A Shift is a percentage before and after, and how to write each.
type Shift struct {
	Label                 string
	Before, After         float64
	BeforeText, AfterText string
}

// Shifts draws each as a ring that leads to a dot, on an axis from 0 to top percent.
func Shifts(title string, shifts []Shift, top float64, color figure.Color, hook figure.Hook) *figure.Drawing {
	const head, rowHeight, radius, margin = 16, 25, 3, 26
	bottom := head + rowHeight*float64(len(shifts))
	d := &figure.Drawing{Width: figure.Half, Height: bottom + 11}
	titleType := figure.Type(typeface.SansBold, 9, figure.Ink)
	d.Text(0, 9, titleType.Fit(title, d.Width), titleType)
	axis := Axis{Max: top, Left: margin, Right: d.Width - margin}
	for _, tick := range axis.ticks() {
		d.Text(axis.X(tick), bottom+8, prose.Plain(tick)+"%", SmallType.Aligned(figure.Center))
	}
	d.Mark(hook, func() {
		for i, s := range shifts {
			y := head + rowHeight*float64(i) + 17
			d.Text(0, y-8, LabelType.Fit(s.Label, d.Width), LabelType)
			before, after := axis.X(s.Before), axis.X(s.After)
			d.Line(figure.Style{Stroke: figure.Rule, Width: 0.5}, figure.Pt(axis.Left, y), figure.Pt(axis.Right, y))
			d.Line(figure.Style{Stroke: color, Width: 2.5}, figure.Pt(before, y), figure.Pt(after, y))
			d.Circle(before, y, radius-0.3, figure.Style{Fill: figure.Paper, Stroke: figure.Muted, Width: 0.7})
			d.Circle(after, y, radius, figure.Style{Fill: figure.Ink})
			outward := radius + 1.0
			if s.After < s.Before {
				outward = -outward
			}
			beside(d, before, -outward, y, s.BeforeText, SmallType)
			beside(d, after, outward, y, s.AfterText, StrongType)
		}
	})
	return d
}

// beside sets text on a clear ground, to the side of x that the offset gives.
func beside(d *figure.Drawing, x, offset, y float64, text string, style figure.TextStyle) {
	width := style.Width(text) + 3
	if x += offset; offset < 0 {
		x -= width
	}
	d.Rect(x, y-1, width, 2, figure.Style{Fill: figure.Paper})
	d.Text(x+1.5, style.Middle(y), text, style)
}
