package pdf

import (
	"slices"

	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
)

func (g *galley) document(d *doc.Document) {
	g.firstPage(d)
	opening := len(g.strips)
	for _, s := range d.Sections {
		g.rule(28, darkline)
		g.last().keep, g.last().bookmark, g.last().anchor = true, s.Title, s.ID
		g.title(5, s.Title, sectionType)
		g.blocks(s.Blocks)
	}
	// A short report is quicker to leaf through than to look up.
	const longReport = 16 * (bottom - top)
	if g.stack().Height > longReport {
		contents := galley{width: g.width}
		contents.contents(d.Sections)
		g.strips = slices.Insert(g.strips, opening, contents.strips...)
	}
	if opening < len(g.strips) {
		g.strips[opening].newPage = true
	}
}

func (g *galley) contents(sections []doc.Section) {
	g.title(22, "In this report", titleType)
	for i, s := range sections {
		line := g.add(0, 14)
		line.Text(0, 10, s.Title, plainType)
		line.Line(hairline, figure.Pt(0, line.Height), figure.Pt(g.width, line.Height))
		g.last().link, g.last().keep = s.ID, i < len(sections)-1
	}
}

func (g *galley) blocks(blocks []doc.Block) {
	for _, b := range blocks {
		switch b := b.(type) {
		case doc.Headline:
			g.title(24, b.Subject, subjectType)
			g.title(3, b.Text, sectionType)
		case doc.Heading:
			g.title(20, string(b), headingType)
		case doc.Paragraph:
			g.paragraph(string(b))
		case doc.Note:
			g.text(5, measure, string(b), smallType)
		case doc.Command:
			g.boxed(func(inner *galley) { inner.text(0, inner.width, string(b), commandType) })
		case doc.Caution:
			g.boxed(func(inner *galley) { inner.item(0, inner.width, doc.Item(b), leadType, bodyType) })
		case doc.Findings:
			space := 16.0
			for _, item := range b {
				g.item(space, measure, item, leadType, bodyType)
				space = 7
			}
		case doc.Terms:
			for _, item := range b {
				g.item(5, measure, item, strongType, plainType)
			}
		case doc.Fold:
			g.text(8, measure, b.Summary, plainType)
			for _, item := range b.Items {
				g.text(3, g.width, item.Text, smallType)
			}
		case doc.Stats:
			g.stats(b)
		case doc.Sketch:
			g.add(6, b.Drawing.Height).Place(b.Drawing, figure.At(0, 0))
		case doc.Cards:
			for _, card := range b {
				g.card(card)
			}
		case doc.Switch:
			g.options(b)
		case *doc.Figure:
			g.figure(b)
		case *doc.Table:
			g.table(b)
		}
	}
}

func (g *galley) paragraph(text string) {
	if g.compact {
		g.text(5, g.width, text, plainType)
		return
	}
	first := len(g.strips)
	g.text(8, measure, text, bodyType)
	// The words under a title introduce what follows, and stay with it.
	if first > 0 && g.strips[first-1].keep {
		g.keepFrom(first)
	}
}

// options sets every alternative. One with an anchor is a chapter, and starts a page.
func (g *galley) options(s doc.Switch) {
	for _, o := range s.Options {
		first := len(g.strips)
		g.blocks(o.Blocks)
		if o.ID != "" && len(g.strips) > first {
			start := &g.strips[first]
			start.bookmark, start.level, start.anchor = o.Label, 1, o.ID
			start.newPage = first > 0 && !g.strips[first-1].keep
		}
	}
}

// boxed sets lines on a tinted ground, one strip each so that a long box can break.
func (g *galley) boxed(fill func(inner *galley)) {
	const padding = 10
	inner := galley{width: g.width - 2*padding}
	fill(&inner)
	first := len(g.strips)
	tinted := func(space, height, overlap float64) *figure.Drawing {
		d := g.add(space, height)
		// Strips overlap, or a viewer shows seams between them.
		d.Rect(0, 0, g.width, height+overlap, figure.Style{Fill: figure.Wash})
		return d
	}
	tinted(12, padding-2, 1)
	for _, s := range inner.strips {
		tinted(0, s.Height, 1).Place(s.Drawing, figure.At(padding, 0))
	}
	g.keepFrom(first)
	tinted(0, padding-2, 0)
}

func (g *galley) stats(stats doc.Stats) {
	row := g.add(16, 0)
	g.last().keep = true
	width := (g.width+figure.Gutter)/float64(max(len(stats), 3)) - figure.Gutter
	for i, stat := range stats {
		x := float64(i) * (width + figure.Gutter)
		row.Line(darkline, figure.Pt(x, 0), figure.Pt(x+width, 0))
		number := statType
		number.Size *= min(1, width/statType.Width(stat.Lead))
		row.Text(x, 23, stat.Lead, number)
		row.Height = max(row.Height, row.Paragraph(x, 28, width, stat.Text, smallType))
	}
}

func (g *galley) card(card doc.Card) {
	side := galley{width: doc.SideWidth, compact: true}
	side.blocks(card.Side)
	indent := 0.0
	if len(card.Side) > 0 {
		indent = doc.SideWidth + figure.Gutter
	}
	body := galley{width: g.width - indent, compact: true}
	body.blocks(card.Body)

	g.rule(14, hairline)
	g.last().keep = true
	g.title(5, card.Title, titleType)
	narrow, wide := side.stack(), body.stack()
	both := g.add(4, max(narrow.Height, wide.Height))
	both.Place(narrow, figure.At(0, 0))
	both.Place(wide, figure.At(indent, 0))
}

func (g *galley) figure(f *doc.Figure) {
	head := f.Head()
	g.add(18, head.Height).Place(head, figure.At(0, 0))
	g.last().keep = true
	rows := figure.Rows(f.Panels)
	for _, row := range rows {
		g.add(8, row.Height).Place(row, figure.At(0, 0))
		// Rows of one figure must keep one scale.
		g.last().flexible = len(rows) == 1
	}
	g.note(f.Note)
}

// note sets small print that stays with what it is about.
func (g *galley) note(text string) {
	if text != "" {
		g.last().keep = true
		g.text(5, g.width, text, smallType)
	}
}
