package chart

import (
	"math"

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

// Shifts draws each as an arrow, on an axis from 0 to top percent.
func Shifts(title string, shifts []Shift, top float64, color figure.Color, hook figure.Hook) *figure.Drawing {
	const head, rowHeight, margin = 16, 26, 26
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
			arrow(d, before, after, y, color)
			outward := math.Copysign(2, s.After-s.Before)
			beside(d, before, -outward, y, s.BeforeText, SmallType)
			beside(d, after, outward, y, s.AfterText, StrongType)
		}
	})
	return d
}

// arrow is never longer than its shift: one too short for a head is a dot.
func arrow(d *figure.Drawing, from, to, y float64, color figure.Color) {
	const head = 6
	if math.Abs(to-from) < head/2 {
		d.Circle((from+to)/2, y, 2, figure.Style{Fill: color})
		return
	}
	neck := to - math.Copysign(min(head, math.Abs(to-from)), to-from)
	d.Line(figure.Style{Fill: color},
		figure.Pt(from, y-1.6), figure.Pt(neck, y-1.6), figure.Pt(neck, y-4), figure.Pt(to, y),
		figure.Pt(neck, y+4), figure.Pt(neck, y+1.6), figure.Pt(from, y+1.6))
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
