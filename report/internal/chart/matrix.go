package chart

import (
	"slices"

	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

// Matrix draws the distance between each two of the names, darker where it is greater.
func Matrix(names []string, distances [][]float64, width float64) *figure.Drawing {
	n := float64(len(names))
	left := labelWidth(StrongType, names, 0.28*width)
	cellWidth, top := (width-left)/n, 14.0
	longest := min(StrongType.Widest(names), 0.28*width)
	upright := longest <= cellWidth-2
	if !upright {
		across, up := slanted(longest)
		cellWidth, top = (width-left-across)/n, up
	}
	cellHeight := min(24, (figure.MaxHeight-top)/n)
	d := &figure.Drawing{Width: width, Height: top + n*cellHeight}

	var farthest float64
	for _, row := range distances {
		farthest = max(farthest, slices.Max(row))
	}
	for i, name := range names {
		x, y := left+cellWidth*(float64(i)+0.5), top+cellHeight*float64(i)
		if upright {
			d.Text(x, top-5, StrongType.Fit(name, longest), StrongType.Aligned(figure.Center))
		} else {
			slantedLabel(d, x, top, StrongType.Fit(name, longest), StrongType)
		}
		rowLabel(d, left, y+cellHeight/2, name, StrongType)
		for j, distance := range distances[i] {
			if i == j {
				continue
			}
			x, fill := left+cellWidth*float64(j), figure.Ramp(Axis{Max: farthest, Right: 1}.X(distance))
			d.Rect(x+0.5, y+0.5, cellWidth-1, cellHeight-1, figure.Style{Fill: fill})
			text, style := prose.Significant(distance, 3), LabelType.Aligned(figure.Center)
			style.Color = fill.Lettering()
			if style.Size *= min(1, (cellWidth-3)/style.Width(text)); style.Size >= 5 {
				d.Text(x+cellWidth/2, style.Middle(y+cellHeight/2), text, style)
			}
		}
	}
	return d
}
