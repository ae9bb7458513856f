package doc

import (
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/typeface"
)

// A Figure is a titled picture. It is also saved in files of its own.
type Figure struct {
	// Name is the stem of its files: lower-case letters, digits and hyphens.
	Name string
	// Title says what it shows, Caption how to read it, and Note what to beware of.
	Title, Caption, Note string
	// Panels are [figure.Full] or [figure.Half] wide, and at most [figure.MaxHeight] tall.
	Panels []*figure.Drawing
	// Locators stand beside it in a browser, to light up with it.
	Locators []*figure.Drawing
	// Data holds the numbers behind it, saved under the figure's name.
	Data *Table
}

// A Sketch is a small drawing inside a card.
type Sketch struct {
	// Description stands in for it where it cannot be seen.
	Description string
	Drawing     *figure.Drawing
}

// Head draws the title and caption.
func (f *Figure) Head() *figure.Drawing {
	d := &figure.Drawing{Width: figure.Full}
	y := d.Paragraph(0, 0, d.Width, f.Title, figure.Type(typeface.SansBold, 11.5, figure.Ink))
	d.Height = d.Paragraph(0, y+1, d.Width, f.Caption, figure.Type(typeface.Sans, 8.5, figure.Muted))
	return d
}

// Sheet draws the figure to stand alone, with its words and the credit.
func (f *Figure) Sheet(credit string) *figure.Drawing {
	const margin, gap = 18, 10
	content := f.Head()
	for _, row := range figure.Rows(f.Panels) {
		content.Place(row, figure.At(0, content.Height+gap))
		content.Height += gap + row.Height
	}
	small := figure.Type(typeface.Sans, 7.5, figure.Muted)
	y := content.Paragraph(0, content.Height+gap, content.Width, f.Note, small)
	y = content.Paragraph(0, y, content.Width, credit, small)

	sheet := &figure.Drawing{Width: content.Width + 2*margin, Height: y + 2*margin}
	sheet.Backdrop()
	sheet.Place(content, figure.At(margin, margin))
	return sheet
}
