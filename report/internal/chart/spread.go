package chart

import (
	"gonum.org/v1/plot/vg"

	"github.com/redist/redist/plans"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

// The marks of a plan among draws.
var (
	drawsOuter = figure.Style{Fill: figure.Rule}
	drawsInner = figure.Style{Fill: figure.Faint}
	drawsRange = figure.Style{Stroke: figure.Faint, Width: 0.7}
	planDot    = figure.Style{Fill: figure.Accent, Stroke: figure.Paper, Width: 0.5}
)

// A Box is one number of a plan, and the same number of the draws.
type Box struct {
	plans.Placement
	Label string
	Hook  figure.Hook
}

// extent returns a range that holds all the boxes, with a margin.
func extent(boxes []Box) (low, high float64) {
	first := true
	for _, b := range boxes {
		if b.Draws() == 0 {
			continue
		}
		if first {
			low, high, first = b.Value, b.Value, false
		}
		low, high = min(low, b.Value, b.Spread.Min), max(high, b.Value, b.Spread.Max)
	}
	margin := 0.05 * (high - low)
	if margin <= 1e-12*max(high, -low) {
		margin = max(0.05*high, -0.05*low, 0.01)
	}
	if low >= 0 {
		return max(0, low-margin), high + margin
	}
	return low - margin, high + margin
}

// draw paints the box along an axis. At turns a place along the axis, and an offset across it, into a point.
func (b Box) draw(d *figure.Drawing, axis Axis, thickness float64, at func(along, across float64) (x, y float64)) {
	if b.Draws() == 0 {
		return
	}
	point := func(value, across float64) vg.Point { return figure.Pt(at(axis.X(value), across)) }
	band := func(from, to float64, style figure.Style) {
		x0, y0 := at(axis.X(from), -thickness/2)
		x1, y1 := at(axis.X(to), thickness/2)
		d.Rect(min(x0, x1), min(y0, y1), max(x0-x1, x1-x0), max(y0-y1, y1-y0), style)
	}
	s := b.Spread
	d.Mark(b.Hook, func() {
		d.Line(drawsRange, point(s.Min, 0), point(s.Max, 0))
		band(s.P05, s.P95, drawsOuter)
		band(s.P25, s.P75, drawsInner)
		d.Line(figure.Style{Stroke: figure.Muted, Width: 0.8},
			point(s.Median, -thickness/2), point(s.Median, thickness/2))
		x, y := at(axis.X(b.Value), 0)
		d.Circle(x, y, min(3.2, max(1.4, thickness/2)), planDot)
	})
}

// Boxes draws a row for each box, on one axis.
func Boxes(title string, boxes []Box, format func(float64) string, width float64) *figure.Drawing {
	const rowHeight = 13
	d, top := titled(title, width)
	labels := make([]string, len(boxes))
	for i, b := range boxes {
		labels[i] = b.Label
	}
	axis := Axis{Left: labelWidth(LabelType, labels, 0.5*width), Right: width - 16}
	axis.Min, axis.Max = extent(boxes)
	bottom := top + rowHeight*float64(len(boxes)) + 2
	d.Height = bottom + 12
	axis.Grid(d, top, bottom, format)
	for i, b := range boxes {
		y := top + 1 + rowHeight*(float64(i)+0.5)
		rowLabel(d, axis.Left, y, b.Label, LabelType)
		b.draw(d, axis, 8, func(along, across float64) (float64, float64) { return along, y + across })
	}
	return d
}

// Ranked draws a column for each district, from the lowest to the highest. If
// half is within their range, it draws a line there.
func Ranked(title string, boxes []Box, half *float64, format func(float64) string, width float64) *figure.Drawing {
	d, top := titled(title, width)
	bottom := top + 70 + width/6
	d.Height = bottom + 12
	// The axis runs upward, so its left is the foot of the chart.
	axis := Axis{Left: bottom, Right: top + 4}
	axis.Min, axis.Max = extent(boxes)

	// Labels that are stacked need half the room of those in a row.
	ticks := Axis{Min: axis.Min, Max: axis.Max, Right: 2 * (axis.Left - axis.Right)}.ticks()
	labels := make([]string, len(ticks))
	for i, tick := range ticks {
		labels[i] = format(tick)
	}
	left := labelWidth(SmallType, labels, width/4)
	for i, tick := range ticks {
		y := axis.X(tick)
		d.Line(Gridline, figure.Pt(left, y), figure.Pt(width, y))
		rowLabel(d, left, y, labels[i], SmallType)
	}
	if half != nil && axis.Min < *half && *half < axis.Max {
		d.Line(InkLine, figure.Pt(left, axis.X(*half)), figure.Pt(width, axis.X(*half)))
	}
	step := (width - left) / float64(len(boxes))
	for i, b := range boxes {
		x := left + step*(float64(i)+0.5)
		b.draw(d, axis, min(18, 0.7*step), func(along, across float64) (float64, float64) { return x + across, along })
	}
	end := func(label string, x float64, side figure.Align) {
		if step >= SmallType.Width(label) {
			x, side = min(max(x, left+step/2), width-step/2), figure.Center
		}
		d.Text(x, bottom+10, label, SmallType.Aligned(side))
	}
	end("Lowest district", left, figure.Left)
	end("Highest district", width, figure.Right)
	return d
}

// Tally draws how many draws have each whole number, and marks the plan's.
func Tally(title string, counts []int, plan int, width float64) *figure.Drawing {
	d, top := titled(title, width)
	bottom := top + 56
	d.Height = bottom + 12
	first, last, most := plan, plan, 1
	for n, count := range counts {
		if count > 0 {
			first, last, most = min(first, n), max(last, n), max(most, count)
		}
	}
	step := min(40, width/float64(last-first+1))
	every := 1 + int(SmallType.Width(prose.Plain(float64(last)))*1.3/step)
	d.Line(Gridline, figure.Pt(0, bottom), figure.Pt(step*float64(last-first+1), bottom))
	for n := first; n <= last; n++ {
		x, height := step*(float64(n-first)+0.5), 0.0
		if n < len(counts) && counts[n] > 0 {
			height = max(0.5, (bottom-top-20)*float64(counts[n])/float64(most))
			d.Rect(x-0.4*step, bottom-height, 0.8*step, height, drawsInner)
			if text := prose.Plain(float64(counts[n])); SmallType.Width(text) < step {
				d.Text(x, bottom-height-2, text, SmallType.Aligned(figure.Center))
				height += 9
			}
		}
		if n == plan {
			d.Circle(x, bottom-height-5, 3.2, planDot)
		}
		if (n-plan)%every == 0 {
			d.Text(x, bottom+10, prose.Plain(float64(n)), LabelType.Aligned(figure.Center))
		}
	}
	return d
}

// BoxLegend returns a panel that explains the marks of [Boxes] and [Ranked].
func BoxLegend(plan, draws string, width float64) *figure.Drawing {
	d := &figure.Drawing{Width: width, Height: -5}
	d.Legend(
		figure.Swatch{Style: planDot, Label: plan},
		figure.Swatch{Style: drawsInner, Label: "Middle half of the " + draws},
		figure.Swatch{Style: drawsOuter, Label: "Middle 90%; the line spans all"})
	return d
}

// titled starts a drawing, and returns where its title ends.
func titled(title string, width float64) (d *figure.Drawing, top float64) {
	d = &figure.Drawing{Width: width}
	if title == "" {
		return d, 0
	}
	d.Text(0, 8, StrongType.Fit(title, width), StrongType)
	return d, 14
}
