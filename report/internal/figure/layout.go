package figure

import "github.com/redist/redist/report/internal/typeface"

// Rows sets panels side by side, as many to a row as fit the full width.
func Rows(panels []*Drawing) []*Drawing {
	var rows []*Drawing
	var x float64
	for _, panel := range panels {
		if len(rows) == 0 || x+panel.Width > Full {
			rows, x = append(rows, &Drawing{Width: Full}), 0
		}
		row := rows[len(rows)-1]
		row.Place(panel, At(x, 0))
		row.Height = max(row.Height, panel.Height)
		x += panel.Width + Gutter
	}
	return rows
}

// A Swatch is one entry of a legend.
type Swatch struct {
	Style Style
	Label string
}

// Legend runs the swatches along the foot of the drawing, which grows to hold them.
func (d *Drawing) Legend(swatches ...Swatch) {
	const box, space, lineHeight = 7, 9, 11
	style := Type(typeface.Sans, 7.5, Ink)
	x := d.Width
	d.Height += 5
	for _, s := range swatches {
		text := style.Fit(s.Label, d.Width-box-3)
		width := box + 3 + style.Width(text)
		if x+width > d.Width {
			x = 0
			d.Height += lineHeight
		}
		y := d.Height - lineHeight/2.0
		d.Rect(x, y-box/2.0, box, box, s.Style)
		d.Text(x+box+3, style.Middle(y), text, style)
		x += width + space
	}
}
