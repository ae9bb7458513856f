// Package figure draws the outcomes of the experiments.
package figure

import (
	"image/color"
	"io"
	"sync"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/redist/redist/cmd/fsfgw/internal/output"
)

const (
	margin       vg.Length = 8
	legendHeight vg.Length = 20
	pngDPI                 = 120
)

// A Figure is a grid of panels under one legend.
type Figure struct {
	name          string
	width, height vg.Length // of each panel
	legend        []key
	panels        [][]*plot.Plot
}

// A key is an entry of the legend.
type key struct {
	label string
	mark  draw.GlyphStyle
}

// undatedPDFs makes the same figure give the same bytes. The PDF canvas leaves no way but these globals.
var undatedPDFs = sync.OnceFunc(func() {
	fpdf.SetDefaultCatalogSort(true)
	fpdf.SetDefaultCreationDate(time.Unix(0, 0).UTC())
	fpdf.SetDefaultModificationDate(time.Unix(0, 0).UTC())
})

// Files returns the figure as SVG, PDF and PNG.
func (f Figure) Files() []output.File {
	undatedPDFs()
	width, height := f.width*vg.Length(len(f.panels[0])), f.height*vg.Length(len(f.panels))
	if len(f.legend) > 0 {
		height += legendHeight
	}
	file := func(extension string, canvas vg.CanvasWriterTo) output.File {
		return output.File{Name: f.name + extension, Write: func(w io.Writer) error {
			f.draw(draw.New(canvas))
			_, err := canvas.WriteTo(w)
			return err
		}}
	}
	return []output.File{
		file(".svg", vgsvg.New(width, height)),
		file(".pdf", vgpdf.New(width, height)),
		file(".png", vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pngDPI))}),
	}
}

func (f Figure) draw(c draw.Canvas) {
	c.SetColor(color.White)
	c.Fill(c.Path())
	if len(f.legend) > 0 {
		f.drawLegend(c)
		c = draw.Crop(c, 0, 0, 0, -legendHeight)
	}
	tiles := draw.Tiles{
		Rows: len(f.panels), Cols: len(f.panels[0]), PadX: 2 * margin, PadY: 2 * margin,
		PadTop: margin, PadBottom: margin, PadLeft: margin, PadRight: margin,
	}
	for row, canvases := range plot.Align(f.panels, tiles, c) {
		for column, canvas := range canvases {
			f.panels[row][column].Draw(canvas)
		}
	}
}

func (f Figure) drawLegend(c draw.Canvas) {
	style := textStyle(10)
	style.YAlign = text.YCenter
	width := -2 * margin
	for _, k := range f.legend {
		width += style.Width(k.label) + 3*margin
	}
	at := vg.Point{X: c.Center().X - width/2, Y: c.Max.Y - legendHeight*0.6}
	for _, k := range f.legend {
		c.DrawGlyph(k.mark, at)
		c.FillText(style, at.Add(vg.Point{X: margin}), k.label)
		at.X += style.Width(k.label) + 3*margin
	}
}

func textStyle(size vg.Length) text.Style {
	sans := font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
	return text.Style{Color: color.Black, Font: sans, Handler: plot.DefaultTextHandler}
}
