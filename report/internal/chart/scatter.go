package chart

import (
	"slices"

	"github.com/redist/redist/report/internal/figure"
)

// A Point is a plan on a map of plans.
type Point struct {
	At [2]float64
	// Label is blank for the many, and set for the few that stand out from them.
	Label string
	// Ring marks a point that the map was built from.
	Ring bool
}

// Scatter draws the points with both axes to one scale, and the labelled ones on top.
func Scatter(points []Point, width float64) *figure.Drawing {
	const margin = 14
	low, high := points[0].At, points[0].At
	for _, p := range points {
		for k, x := range p.At {
			low[k], high[k] = min(low[k], x), max(high[k], x)
		}
	}
	d := &figure.Drawing{Width: width, Height: 0.6 * width}
	d.Rect(0, 0, d.Width, d.Height, figure.Style{Fill: figure.Wash})
	scale := 0.0
	if span := max((high[0]-low[0])/(d.Width-2*margin), (high[1]-low[1])/(d.Height-2*margin)); span > 0 {
		scale = 1 / span
	}
	place := func(p Point) (x, y float64) {
		return d.Width/2 + scale*(p.At[0]-(low[0]+high[0])/2), d.Height/2 - scale*(p.At[1]-(low[1]+high[1])/2)
	}

	// A dot that would all but hide under another is left out, which bounds the size of the file.
	const cell = 1.5
	covered := map[[2]int]bool{}
	for _, p := range points {
		x, y := place(p)
		if at := [2]int{int(x / cell), int(y / cell)}; p.Label == "" && !covered[at] {
			covered[at] = true
			d.Circle(x, y, 2, figure.Style{Fill: figure.Faint, Stroke: figure.Wash, Width: 0.3})
		}
	}
	var taken [][3]float64 // the left, right and baseline of each label and labelled dot
	for _, p := range points {
		if x, y := place(p); p.Ring {
			d.Circle(x, y, 3.4, figure.Style{Stroke: figure.Ink, Width: 0.7})
		} else if p.Label != "" {
			taken = append(taken, [3]float64{x - 5, x + 5, StrongType.Middle(y)})
		}
	}
	for _, p := range points {
		if p.Label == "" {
			continue
		}
		x, y := place(p)
		d.Circle(x, y, 4, planDot)
		label := StrongType.Fit(p.Label, width/2-margin)
		left, length, baseline, away := x+6, StrongType.Width(label), StrongType.Middle(y), 9.0
		if x > width/2 {
			left = x - 6 - length
		}
		if y > d.Height/2 {
			away = -away
		}
		for slices.ContainsFunc(taken, func(t [3]float64) bool {
			return left < t[1] && t[0] < left+length && max(baseline-t[2], t[2]-baseline) < 8.5
		}) {
			baseline += away
		}
		if baseline != StrongType.Middle(y) {
			d.Line(figure.Style{Stroke: figure.Accent, Width: 0.4},
				figure.Pt(x, y), figure.Pt(min(max(x, left-1), left+length+1), baseline-3))
		}
		taken = append(taken, [3]float64{left, left + length, baseline})
		d.Text(left, baseline, label, StrongType)
	}
	return d
}
