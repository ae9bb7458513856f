package pdf

import (
	"strings"

	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/prose"
)

// firstPage sets the opening as a page that can stand alone, with its findings in
// two columns. One that is a little too long is made smaller, and a far longer one runs on.
func (g *galley) firstPage(d *doc.Document) {
	const smallest = 0.78
	page := galley{width: g.width}
	page.title(0, d.Subject, subjectType)
	page.headline(d.Headline)
	page.text(8, g.width, d.Standfirst, standfirstType)
	for _, b := range d.Opening {
		switch b := b.(type) {
		case doc.Findings:
			page.columns(b)
		case doc.Note:
			page.rule(10, hairline)
			page.text(4, g.width, string(b), smallType)
		default:
			page.blocks([]doc.Block{b})
		}
	}
	whole := page.stack()
	scale := (bottom - top - 1) / whole.Height
	if scale >= 1 || scale < smallest {
		g.strips = append(g.strips, page.strips...)
		return
	}
	g.add(0, scale*whole.Height).Place(whole, figure.Transform{X: (1 - scale) * g.width / 2, Scale: scale})
}

// columns sets the items in two columns that are as nearly even as whole items allow.
func (g *galley) columns(items doc.Findings) {
	column := func(items doc.Findings) *figure.Drawing {
		c := galley{width: figure.Half}
		for _, item := range items {
			c.item(6, c.width, item, strongType, plainType)
		}
		return c.stack()
	}
	first, second := column(items), column(nil)
	for n := len(items) - 1; n > 0; n-- {
		a, b := column(items[:n]), column(items[n:])
		if max(a.Height, b.Height) < max(first.Height, second.Height) {
			first, second = a, b
		}
	}
	row := g.add(8, max(first.Height, second.Height))
	row.Place(first, figure.At(0, 0))
	row.Place(second, figure.At(figure.Half+figure.Gutter, 0))
}

// headline starts each clause on a line of its own, if that takes no more lines, and leaves no word alone on one.
func (g *galley) headline(text string) {
	const step = 12
	lines := func(text string, width float64) int {
		return len(prose.Wrap(prose.Clean(text), 0, width, headlineType.Width))
	}
	clauses := strings.SplitAfterN(text, ";", 2)
	if len(clauses) == 2 && lines(clauses[0], g.width)+lines(clauses[1], g.width) > lines(text, g.width) {
		clauses = []string{text}
	}
	space := 6.0
	for _, clause := range clauses {
		width, least := g.width, lines(clause, g.width)
		for least > 1 && width > figure.Half && lines(clause, width-step) == least {
			width -= step
		}
		g.text(space, width, clause, headlineType)
		space = 0
	}
}
