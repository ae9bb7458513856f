package pdf

import (
	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
	"github.com/redist/redist/report/internal/typeface"
)

var (
	subjectType    = figure.Type(typeface.SansBold, 9.5, figure.Accent)
	headlineType   = figure.Type(typeface.SerifBold, 22, figure.Ink)
	standfirstType = figure.Type(typeface.Serif, 12, figure.Ink)
	sectionType    = figure.Type(typeface.SerifBold, 19, figure.Ink)
	headingType    = figure.Type(typeface.SerifBold, 14, figure.Ink)
	titleType      = figure.Type(typeface.SansBold, 11.5, figure.Ink)
	bodyType       = figure.Type(typeface.Serif, 11, figure.Ink)
	leadType       = figure.Type(typeface.SerifBold, 11, figure.Ink)
	plainType      = figure.Type(typeface.Sans, 8.5, figure.Ink)
	strongType     = figure.Type(typeface.SansBold, 8.5, figure.Ink)
	smallType      = figure.Type(typeface.Sans, 7.5, figure.Muted)
	statType       = figure.Type(typeface.SansBold, 19, figure.Ink)
	commandType    = figure.Type(typeface.Mono, 8, figure.Ink)

	hairline = figure.Style{Stroke: figure.Rule, Width: 0.5}
	darkline = figure.Style{Stroke: figure.Ink, Width: 0.7}
)

// measure is the longest line of running text that is easy to read.
const measure = 440.0

// A galley is a column of strips, not yet broken into pages.
type galley struct {
	width  float64
	strips []strip
	// compact is set inside a card.
	compact bool
}

func (g *galley) add(space, height float64) *figure.Drawing {
	d := &figure.Drawing{Width: g.width, Height: height}
	g.strips = append(g.strips, strip{Drawing: d, space: space})
	return d
}

func (g *galley) last() *strip { return &g.strips[len(g.strips)-1] }

// keepFrom holds the strips from the index on with whatever comes next.
func (g *galley) keepFrom(first int) {
	for i := first; i < len(g.strips); i++ {
		g.strips[i].keep = true
	}
}

// stack joins the strips in one drawing.
func (g *galley) stack() *figure.Drawing {
	d := &figure.Drawing{Width: g.width}
	for i, s := range g.strips {
		if i > 0 {
			d.Height += s.space
		}
		d.Place(s.Drawing, figure.At(0, d.Height))
		d.Height += s.Height
	}
	return d
}

func (g *galley) rule(space float64, style figure.Style) {
	g.add(space, 1).Line(style, figure.Pt(0, 0), figure.Pt(g.width, 0))
}

// text sets a paragraph in one style.
func (g *galley) text(space, width float64, text string, style figure.TextStyle) {
	g.item(space, width, doc.Item{Text: text}, style, style)
}

// title sets a paragraph that stays with what follows.
func (g *galley) title(space float64, text string, style figure.TextStyle) {
	first := len(g.strips)
	g.text(space, g.width, text, style)
	g.keepFrom(first)
}

// item sets a paragraph whose first words are in another style.
func (g *galley) item(space, width float64, item doc.Item, lead, body figure.TextStyle) {
	width = min(width, g.width)
	leading := min(1.36*body.Size, body.Size+4)
	first := len(g.strips)
	newLine := func() *figure.Drawing {
		line := g.add(space, leading)
		space = 0
		return line
	}
	var line *figure.Drawing
	var indent float64
	for _, text := range lead.Wrap(item.Lead, width) {
		line, indent = newLine(), lead.Width(text+" ")
		line.Text(0, body.Size, text, lead)
	}
	for _, text := range prose.Wrap(prose.Clean(item.Text), indent, width, body.Width) {
		if line == nil {
			line, indent = newLine(), 0
		}
		line.Text(indent, body.Size, text, body)
		line = nil
	}
	// Neither the first line nor the last stands alone on a page.
	if end := len(g.strips) - 1; end > first {
		g.strips[first].keep, g.strips[end-1].keep = true, true
	}
}
