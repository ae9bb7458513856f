// Package figure records a drawing once, as gonum/plot paths and text, and
// plays it back as SVG, as PNG or on any canvas.
//
// Lengths are in points, and y runs down from the top left corner.
package figure

import (
	"gonum.org/v1/plot/vg"

	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/typeface"
)

// Panels are drawn to one of two widths: the text block of a page, or half of it.
const (
	Full   = 504.0
	Gutter = 16.0
	Half   = (Full - Gutter) / 2
	// MaxHeight is the height of the tallest panel that fits a page under its title.
	MaxHeight = 620.0
)

// A Drawing is a list of things to paint, from the back to the front.
type Drawing struct {
	Width, Height float64
	// Narrow, if set, takes its place on a phone, where it would otherwise scroll sideways.
	Narrow *Drawing
	items  []item
}

// Responsive draws a panel at the full width, and again for a phone.
func Responsive(draw func(width float64) *Drawing) *Drawing {
	d := draw(Full)
	d.Narrow = draw(Half)
	return d
}

// An item is a shape, a label, a group or a backdrop.
type item interface {
	paint(p painter)
	svg(w *svgWriter)
}

// A Style says how to paint a shape.
type Style struct {
	Fill, Stroke Color
	Width        float64
	Dashed       bool
}

// An Align places text against its anchor.
type Align int

// Text starts, is centred or ends at its anchor.
const (
	Left Align = iota
	Center
	Right
)

// A TextStyle says how to set text.
type TextStyle struct {
	typeface.Font
	Color Color
	Align Align
	// Angle turns the text anticlockwise about its anchor, in degrees.
	Angle float64
	// Halo, if set, rims the letters of level text, so that they can be read over lines.
	Halo Color
}

// haloWidth is the width of the stroke that makes a halo, in ems.
const haloWidth = 0.26

// Type returns the style of text in a face, size and colour.
func Type(face typeface.Face, size float64, color Color) TextStyle {
	return TextStyle{Font: typeface.Font{Face: face, Size: size}, Color: color}
}

// Aligned returns the style with another alignment.
func (t TextStyle) Aligned(a Align) TextStyle {
	t.Align = a
	return t
}

// Middle returns the baseline that centres a line of text on y.
func (t TextStyle) Middle(y float64) float64 { return y + 0.35*t.Size }

// A Transform scales a point and then moves it.
type Transform struct{ Scale, X, Y float64 }

// Apply returns where the point lands.
func (t Transform) Apply(x, y float64) (float64, float64) {
	return t.X + t.Scale*x, t.Y + t.Scale*y
}

// An Outline is a path that many drawings use, such as a district's border. An
// SVG stores it once, rounded to whole numbers.
type Outline struct{ Path vg.Path }

// A Hook makes part of a drawing answer to the pointer and the keyboard.
type Hook struct {
	// Key ties together the parts, in any drawing, that light up as one.
	Key string
	// Tip holds the lines to show, a title first.
	Tip []string
}

type shape struct {
	path  vg.Path
	style Style
}

type placedOutline struct {
	outline *Outline
	at      Transform
	style   Style
}

type label struct {
	x, y  float64
	text  string
	style TextStyle
}

type group struct {
	at    Transform
	hook  Hook
	items []item
}

// Pt returns a point of a path.
func Pt(x, y float64) vg.Point { return vg.Point{X: vg.Length(x), Y: vg.Length(y)} }

// Rect draws a rectangle from its top left corner.
func (d *Drawing) Rect(x, y, width, height float64, s Style) {
	d.items = append(d.items, shape{vg.Rectangle{Min: Pt(x, y), Max: Pt(x+width, y+height)}.Path(), s})
}

// A backdrop is white paper, which only an SVG lacks.
type backdrop struct{ shape }

func (backdrop) paint(painter) {}

// Backdrop makes the drawing opaque. It must be the first thing drawn.
func (d *Drawing) Backdrop() {
	whole := vg.Rectangle{Max: Pt(d.Width, d.Height)}.Path()
	d.items = append(d.items, backdrop{shape{whole, Style{Fill: Paper}}})
}

// Line draws straight segments through the points.
func (d *Drawing) Line(s Style, from vg.Point, through ...vg.Point) {
	var path vg.Path
	path.Move(from)
	for _, p := range through {
		path.Line(p)
	}
	d.items = append(d.items, shape{path, s})
}

// Ribbon draws a band of one thickness that leaves one point and reaches another level. Both are on its top edge.
func (d *Drawing) Ribbon(from, to vg.Point, thickness float64, s Style) {
	var path vg.Path
	curve := func(from, to vg.Point) {
		middle := (from.X + to.X) / 2
		path.CubeTo(vg.Point{X: middle, Y: from.Y}, vg.Point{X: middle, Y: to.Y}, to)
	}
	down := Pt(0, thickness)
	path.Move(from)
	curve(from, to)
	path.Line(to.Add(down))
	curve(to.Add(down), from.Add(down))
	path.Close()
	d.items = append(d.items, shape{path, s})
}

// Circle draws a circle about its centre.
func (d *Drawing) Circle(x, y, radius float64, s Style) {
	// Control points this far along the tangents make a cubic curve hug a quarter circle.
	const k = 0.5523
	var path vg.Path
	path.Move(Pt(x+radius, y))
	dx, dy := radius, 0.0
	for range 4 {
		path.CubeTo(Pt(x+dx-k*dy, y+dy+k*dx), Pt(x-dy+k*dx, y+dx+k*dy), Pt(x-dy, y+dx))
		dx, dy = -dy, dx
	}
	path.Close()
	d.items = append(d.items, shape{path, s})
}

// Outline draws a shared path. The style's width is not scaled with it.
func (d *Drawing) Outline(o *Outline, at Transform, s Style) {
	if len(o.Path) > 0 {
		d.items = append(d.items, placedOutline{o, at, s})
	}
}

// Text sets one line on the baseline y.
func (d *Drawing) Text(x, y float64, text string, s TextStyle) {
	if text != "" {
		d.items = append(d.items, label{x, y, prose.Clean(text), s})
	}
}

// Paragraph sets wrapped text below y, and returns the y below it.
func (d *Drawing) Paragraph(x, y, width float64, text string, s TextStyle) float64 {
	for _, line := range s.Wrap(text, width) {
		d.Text(x, y+s.Size, line, s)
		y += 1.3 * s.Size
	}
	return y
}

// Place draws another drawing inside this one.
func (d *Drawing) Place(inner *Drawing, at Transform) {
	d.items = append(d.items, group{at: at, items: inner.items})
}

// At returns the transform that only moves.
func At(x, y float64) Transform { return Transform{Scale: 1, X: x, Y: y} }

// Mark attaches a hook to all that draw adds to d.
func (d *Drawing) Mark(h Hook, draw func()) {
	outer := d.items
	d.items = nil
	draw()
	d.items = append(outer, group{at: At(0, 0), hook: h, items: d.items})
}
