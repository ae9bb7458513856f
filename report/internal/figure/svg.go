package figure

import (
	"fmt"
	"html"
	"io"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/typeface"
)

// A Library collects the outlines that the SVGs of one file share.
type Library struct {
	ids  map[*Outline]int
	defs strings.Builder
}

// Defs returns the defs element for the SVGs written so far.
func (l *Library) Defs() string { return "<defs>" + l.defs.String() + "</defs>" }

func (l *Library) id(o *Outline) int {
	id, ok := l.ids[o]
	if !ok {
		if l.ids == nil {
			l.ids = map[*Outline]int{}
		}
		id = len(l.ids)
		l.ids[o] = id
		fmt.Fprintf(&l.defs, `<path id="o%d" d="%s"/>`, id, pathData(o.Path, 1))
	}
	return id
}

// gonum/plot's own SVG canvas has no groups to hang hooks on, and repeats every outline.
type svgWriter struct {
	strings.Builder
	library *Library
}

const rootStyle = `font-family="Arial,'Liberation Sans',Helvetica,sans-serif" stroke-linejoin="round"`

// Inline returns the drawing as an svg element for an HTML page, which must
// also hold the library's [Library.Defs].
func (d *Drawing) Inline(description string, library *Library) string {
	return fmt.Sprintf(`<svg viewBox="0 0 %s %s" role="img" aria-label="%s" %s>%s</svg>`,
		number(d.Width), number(d.Height), escape(description), rootStyle, d.elements(library))
}

// SVG writes the drawing as a file of its own.
func (d *Drawing) SVG(w io.Writer, title string) error {
	var library Library
	elements := d.elements(&library)
	_, err := fmt.Fprintf(w, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
 width="%[1]spt" height="%[2]spt" viewBox="0 0 %[1]s %[2]s" %s>
<title>%s</title>
%s
%s
</svg>
`, number(d.Width), number(d.Height), rootStyle, escape(title), library.Defs(), elements)
	return err
}

func (d *Drawing) elements(library *Library) string {
	w := svgWriter{library: library}
	for _, it := range d.items {
		it.svg(&w)
	}
	return w.String()
}

func (g group) svg(w *svgWriter) {
	w.WriteString("<g")
	w.transform(g.at)
	if g.hook.Key != "" {
		fmt.Fprintf(w, ` data-key="%s"`, escape(g.hook.Key))
	}
	w.WriteString(">")
	if len(g.hook.Tip) > 0 {
		lines := make([]string, len(g.hook.Tip))
		for i, line := range g.hook.Tip {
			lines[i] = escape(line)
		}
		fmt.Fprintf(w, "<title>%s</title>", strings.Join(lines, "\n"))
	}
	for _, it := range g.items {
		it.svg(w)
	}
	w.WriteString("</g>")
}

func (s shape) svg(w *svgWriter) {
	fmt.Fprintf(w, `<path d="%s"`, pathData(s.path, 100))
	w.style(s.style)
}

func (o placedOutline) svg(w *svgWriter) {
	// Illustrator does not read a plain href.
	fmt.Fprintf(w, `<use xlink:href="#o%d"`, w.library.id(o.outline))
	w.transform(o.at)
	w.style(o.style.over(o.at.Scale))
}

func (l label) svg(w *svgWriter) {
	x, y := number(l.x), number(l.y)
	fmt.Fprintf(w, `<text x="%s" y="%s" font-size="%s" fill="%s"`, x, y, number(l.style.Size), l.style.Color.Hex())
	if l.style.Face == typeface.SansBold {
		w.WriteString(` font-weight="bold"`)
	}
	w.WriteString([...]string{Center: ` text-anchor="middle"`, Right: ` text-anchor="end"`}[l.style.Align])
	if l.style.Halo != 0 {
		width := number(haloWidth * l.style.Size)
		fmt.Fprintf(w, ` stroke="%s" stroke-width="%s" paint-order="stroke"`, l.style.Halo.Hex(), width)
	}
	if l.style.Angle != 0 {
		fmt.Fprintf(w, ` transform="rotate(%s %s %s)"`, number(-l.style.Angle), x, y)
	}
	fmt.Fprintf(w, ">%s</text>", escape(l.text))
}

func (w *svgWriter) transform(t Transform) {
	if t != At(0, 0) {
		fmt.Fprintf(w, ` transform="matrix(%.7[1]g 0 0 %.7[1]g %s %s)"`, t.Scale, number(t.X), number(t.Y))
	}
}

// style ends a shape's element.
func (w *svgWriter) style(s Style) {
	fmt.Fprintf(w, ` fill="%s"`, s.Fill.Hex())
	if s.Stroke != 0 {
		fmt.Fprintf(w, ` stroke="%s" stroke-width="%s"`, s.Stroke.Hex(), number(s.Width))
	}
	if s.Dashed {
		fmt.Fprintf(w, ` stroke-dasharray="%s"`, number(dash*s.Width))
	}
	w.WriteString("/>")
}

// Hex writes the colour as SVG and CSS do.
func (c Color) Hex() string {
	if c == 0 {
		return "none"
	}
	return fmt.Sprintf("#%06x", uint32(c))
}

func escape(s string) string { return html.EscapeString(prose.Clean(s)) }

func number(x float64) string { return strconv.FormatFloat(math.Round(100*x)/100, 'f', -1, 64) }

// pathData writes a path in relative steps, on a grid of that many lines to the unit.
func pathData(path vg.Path, grid float64) []byte {
	var data []byte
	var pen, start vg.Point
	snap := func(p vg.Point) vg.Point {
		return Pt(math.Round(float64(p.X)*grid), math.Round(float64(p.Y)*grid))
	}
	step := func(to vg.Point) {
		to = snap(to).Sub(pen)
		for _, v := range [...]vg.Length{to.X, to.Y} {
			if v >= 0 && data[len(data)-1] <= '9' {
				data = append(data, ' ')
			}
			data = strconv.AppendFloat(data, float64(int64(v))/grid, 'f', -1, 64)
		}
	}
	curving := false
	for _, part := range path {
		switch part.Type {
		case vg.LineComp:
			if curving {
				data = append(data, 'l')
			}
		case vg.CloseComp:
			data, pen = append(data, 'z'), start
			continue
		case vg.MoveComp:
			// The pairs that follow a move are lines without saying so.
			data, start = append(data, 'm'), snap(part.Pos)
		case vg.CurveComp:
			data = append(data, 'c')
			step(part.Control[0])
			step(part.Control[1])
		}
		step(part.Pos)
		pen, curving = snap(part.Pos), part.Type == vg.CurveComp
	}
	return data
}
