package chart

import (
	"cmp"
	"math"
	"slices"

	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/typeface"
)

// A VoteRow holds the districts of one plan.
type VoteRow struct {
	Plan, Seats string
	Districts   []Vote
}

// A Vote is a district's Democratic share of the two-party vote.
type Vote struct {
	Label string
	Share float64
	Hook  figure.Hook
}

// Votes draws each district as a dot at its share, in a row for its plan.
func Votes(rows []VoteRow, width float64) []*figure.Drawing {
	axis, most := Axis{Min: 0.4, Max: 0.6, Left: 10, Right: width - 10}, 0
	for _, row := range rows {
		most = max(most, len(row.Districts))
		for _, v := range row.Districts {
			axis.Min, axis.Max = min(axis.Min, math.Floor(v.Share*10)/10), max(axis.Max, math.Ceil(v.Share*10)/10)
		}
	}
	radius := min(max(width/float64(2*most), 2), 6)
	panels := make([]*figure.Drawing, len(rows))
	for i, row := range rows {
		panels[i] = row.draw(axis, radius, width)
	}
	return panels
}

func (row VoteRow) draw(axis Axis, radius, width float64) *figure.Drawing {
	const top = 14
	votes := slices.Clone(row.Districts)
	slices.SortStableFunc(votes, func(a, b Vote) int { return cmp.Compare(a.Share, b.Share) })
	// Each dot takes the lowest level on which it touches no other.
	var ends []float64
	levels := make([]int, len(votes))
	for i, v := range votes {
		x := axis.X(v.Share)
		if levels[i] = slices.IndexFunc(ends, func(end float64) bool { return x-radius >= end }); levels[i] < 0 {
			levels[i], ends = len(ends), append(ends, 0)
		}
		ends[levels[i]] = x + radius
	}
	step := min(2*radius+0.5, 200/float64(len(ends)))
	bottom := top + step*float64(len(ends)) + 3
	d := &figure.Drawing{Width: width, Height: bottom + 11}

	name := StrongType.Fit(row.Plan, width-LabelType.Width(row.Seats)-labelGap)
	d.Text(0, 8, name, StrongType)
	d.Text(StrongType.Width(name)+labelGap, 8, row.Seats, LabelType)
	d.Line(Gridline, figure.Pt(axis.Left, bottom), figure.Pt(axis.Right, bottom))
	for tenth := math.Round(10 * axis.Min); tenth <= math.Round(10*axis.Max); tenth++ {
		x, line := axis.X(tenth/10), Gridline
		if tenth == 5 {
			line = InkLine
		}
		d.Line(line, figure.Pt(x, top), figure.Pt(x, bottom+2))
		d.Text(x, bottom+10, prose.Plain(10*tenth)+"%", SmallType.Aligned(figure.Center))
	}
	number := figure.Type(typeface.SansBold, 6.5, figure.Paper).Aligned(figure.Center)
	for i, v := range votes {
		x, y := axis.X(v.Share), bottom-2-radius-step*float64(levels[i])
		color := [...]figure.Color{figure.Republican, figure.Muted, figure.Democratic}[1+cmp.Compare(v.Share, 0.5)]
		d.Mark(v.Hook, func() {
			d.Circle(x, y, radius, figure.Style{Fill: color})
			if radius >= 5 && number.Width(v.Label) <= 2*radius-1 {
				d.Text(x, number.Middle(y), v.Label, number)
			}
		})
	}
	return d
}
