package pdf

import (
	"slices"
	"strings"

	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/figure"
	"github.com/redist/redist/report/internal/typeface"
)

var (
	headerType = figure.Type(typeface.SansBold, 7.5, figure.Muted)
	cellType   = figure.Type(typeface.Sans, 8, figure.Ink)
)

const columnGap = 10.0

// A column can be as narrow as least, and needs no more than most.
type column struct {
	index       int
	least, most float64
	width       float64
	align       figure.Align
}

func (g *galley) table(t *doc.Table) {
	space := 12.0
	if g.compact {
		space = 6
	}
	if t.Title != "" {
		g.title(18, t.Title, titleType)
		space = 5
	}
	all := measureColumns(t)
	if t.Lead {
		for i := range all {
			all[i].least = 0.55*g.width/float64(len(all)-1) - columnGap
			all[i].most = all[i].least
		}
		all[0].most = g.width
	}
	for _, columns := range splitColumns(all, g.width) {
		shareWidth(columns, g.width)
		header := tableRow(columns, g.width, func(i int) string { return t.Header[i] }, headerType, darkline)
		g.strips = append(g.strips, strip{Drawing: header, space: space, keep: true})
		for n, cells := range t.Rows {
			row := tableRow(columns, g.width, func(i int) string { return cells[i].Text }, cellType, hairline)
			// A short table stays whole; a long one leaves no single row behind.
			keep := n < len(t.Rows)-1 && (len(t.Rows) <= 16 || n < 2 || n == len(t.Rows)-2)
			g.strips = append(g.strips, strip{Drawing: row, header: header, keep: keep, link: cells[0].Link})
		}
	}
	g.note(t.Note)
}

func measureColumns(t *doc.Table) []column {
	// A longer word is broken; a shorter cell is not.
	const longestWord, shortCell = 90, 60
	columns := make([]column, len(t.Header))
	for i, name := range t.Header {
		c := column{index: i, least: headerType.Widest(strings.Fields(name)), most: headerType.Width(name)}
		for _, row := range t.Rows {
			width := cellType.Width(row[i].Text)
			c.most = max(c.most, width)
			c.least = max(c.least, min(width, shortCell), cellType.Widest(strings.Fields(row[i].Text)))
		}
		c.least = min(c.least, longestWord)
		if t.Numeric(i) {
			c.align = figure.Right
		}
		columns[i] = c
	}
	return columns
}

// splitColumns makes several tables of one that is too wide. Each repeats the first column.
func splitColumns(columns []column, width float64) [][]column {
	parts := [][]column{{columns[0]}}
	used := columns[0].least
	for _, c := range columns[1:] {
		if used+columnGap+c.least > width {
			parts, used = append(parts, []column{columns[0]}), columns[0].least
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], c)
		used += columnGap + c.least
	}
	return parts
}

// shareWidth gives each column its least width and a fair share of the rest:
// those that want little get all that they want.
func shareWidth(columns []column, width float64) {
	spare := width + columnGap
	order := make([]*column, len(columns))
	for i := range columns {
		order[i] = &columns[i]
		spare -= columns[i].least + columnGap
	}
	slices.SortStableFunc(order, func(a, b *column) int { return int((a.most - a.least) - (b.most - b.least)) })
	for i, c := range order {
		extra := min(c.most-c.least, spare/float64(len(order)-i))
		c.width = c.least + extra
		spare -= extra
	}
	for _, c := range order {
		c.width += spare / float64(len(order))
	}
}

func tableRow(
	columns []column, width float64, text func(column int) string, style figure.TextStyle, rule figure.Style,
) *figure.Drawing {
	const padding = 2
	row := &figure.Drawing{Width: width}
	cells := make([]*figure.Drawing, len(columns))
	for i, c := range columns {
		cells[i] = &figure.Drawing{}
		cells[i].Height = padding +
			cells[i].Paragraph(c.width*float64(c.align)/2, padding, c.width, text(c.index), style.Aligned(c.align))
		row.Height = max(row.Height, cells[i].Height)
	}
	var x float64
	for i, cell := range cells {
		at := figure.At(x, 0)
		if style == headerType {
			at.Y = row.Height - cell.Height
		}
		row.Place(cell, at)
		x += columns[i].width + columnGap
	}
	row.Line(rule, figure.Pt(0, row.Height), figure.Pt(width, row.Height))
	return row
}
