package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"

	"github.com/redist/redist/report/internal/typeface"
)

// A Canvas is the part of [vg.Canvas] that drawings use, with a way to set
// text. As in gonum/plot, its y runs up.
type Canvas interface {
	SetColor(color.Color)
	SetLineWidth(vg.Length)
	SetLineDash(pattern []vg.Length, offset vg.Length)
	Fill(vg.Path)
	Stroke(vg.Path)
	// Write sets text from a point on its baseline, turned by an angle in radians.
	Write(font typeface.Font, from vg.Point, angle float64, text string)
	// Halo strokes the letters of level text, with a line of that width.
	Halo(font typeface.Font, from vg.Point, width float64, text string)
}

// Paint plays the drawing on a canvas of its own size.
func (d *Drawing) Paint(c Canvas) {
	group{at: At(0, 0), items: d.items}.paint(painter{c, At(0, 0), d.Height})
}

type painter struct {
	canvas Canvas
	at     Transform
	height float64
}

func (p painter) within(inner Transform) painter {
	x, y := p.at.Apply(inner.X, inner.Y)
	p.at = Transform{p.at.Scale * inner.Scale, x, y}
	return p
}

func (p painter) point(pt vg.Point) vg.Point {
	x, y := p.at.Apply(float64(pt.X), float64(pt.Y))
	return Pt(x, p.height-y)
}

func (g group) paint(p painter) {
	p = p.within(g.at)
	for _, it := range g.items {
		it.paint(p)
	}
}

func (o placedOutline) paint(p painter) {
	shape{o.outline.Path, o.style.over(o.at.Scale)}.paint(p.within(o.at))
}

// over returns the style that looks like s once it has been scaled.
func (s Style) over(scale float64) Style {
	s.Width /= scale
	return s
}

// dash is the length of a dash, and of the gap after it, in line widths.
const dash = 3

func (s shape) paint(p painter) {
	path := make(vg.Path, len(s.path))
	for i, part := range s.path {
		path[i] = vg.PathComp{Type: part.Type, Pos: p.point(part.Pos)}
		for _, control := range part.Control {
			path[i].Control = append(path[i].Control, p.point(control))
		}
	}
	if s.style.Fill != 0 {
		p.canvas.SetColor(s.style.Fill)
		p.canvas.Fill(path)
	}
	if s.style.Stroke != 0 {
		width := vg.Length(s.style.Width * p.at.Scale)
		var dashes []vg.Length
		if s.style.Dashed {
			dashes = []vg.Length{dash * width, dash * width}
		}
		p.canvas.SetColor(s.style.Stroke)
		p.canvas.SetLineWidth(width)
		p.canvas.SetLineDash(dashes, 0)
		p.canvas.Stroke(path)
	}
}

func (l label) paint(p painter) {
	angle := l.style.Angle * math.Pi / 180
	back := l.style.Width(l.text) * float64(l.style.Align) / 2
	from := Pt(l.x-back*math.Cos(angle), l.y+back*math.Sin(angle))
	font := l.style.Font
	font.Size *= p.at.Scale
	if l.style.Halo != 0 {
		p.canvas.SetColor(l.style.Halo)
		p.canvas.Halo(font, p.point(from), haloWidth*font.Size, l.text)
	}
	p.canvas.SetColor(l.style.Color)
	p.canvas.Write(font, p.point(from), angle, l.text)
}
