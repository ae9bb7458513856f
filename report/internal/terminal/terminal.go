// Package terminal writes the words and tables of a document as plain text.
package terminal

import (
	"io"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/redist/redist/report/internal/doc"
	"github.com/redist/redist/report/internal/prose"
)

// Tables may be wider than prose, which is hard to read in long lines.
const proseColumns, tableColumns = 88, 100

// Write prints the document in at most 100 columns, leaving out what is drawn.
func Write(w io.Writer, d *doc.Document) error {
	var s screen
	s.wrap("", "", d.Subject)
	s.blank()
	s.underlined(d.Headline, "=")
	s.wrap("", "", d.Standfirst)
	s.blocks(d.Opening)
	for _, section := range d.Sections {
		s.blank()
		s.underlined(section.Title, "-")
		s.blocks(section.Blocks)
	}
	_, err := io.WriteString(w, strings.TrimSpace(strings.Join(s.lines, "\n"))+"\n")
	return err
}

type screen struct{ lines []string }

func (s *screen) blocks(blocks []doc.Block) {
	for _, b := range blocks {
		s.blank()
		switch b := b.(type) {
		case doc.Heading:
			s.underlined(string(b), "-")
		case doc.Paragraph:
			s.wrap("", "", string(b))
		case doc.Note:
			s.wrap("", "", string(b))
		case doc.Caution:
			s.wrap("", "", prose.Sentences(b.Lead, b.Text))
		case doc.Findings:
			s.items(b)
		case doc.Terms:
			s.items(b)
		case *doc.Table:
			s.table(b)
		}
	}
}

func (s *screen) items(items []doc.Item) {
	for _, item := range items {
		s.wrap("* ", "  ", prose.Sentences(item.Lead, item.Text))
	}
}

func (s *screen) blank() {
	if len(s.lines) > 0 && s.lines[len(s.lines)-1] != "" {
		s.lines = append(s.lines, "")
	}
}

func (s *screen) wrap(first, rest, text string) {
	for _, line := range wrap(text, proseColumns-len(first)) {
		s.lines = append(s.lines, first+line)
		first = rest
	}
}

func (s *screen) underlined(text, rule string) {
	s.wrap("", "", text)
	s.lines = append(s.lines, strings.Repeat(rule, min(columns(prose.Clean(text)), proseColumns)))
}

func (s *screen) table(t *doc.Table) {
	const gap = "  "
	rows := [][]string{slices.Clone(t.Header)}
	for _, cells := range t.Rows {
		row := make([]string, len(cells))
		for i, cell := range cells {
			row[i] = cell.Text
		}
		rows = append(rows, row)
	}
	widths := columnWidths(rows, tableColumns-len(gap)*len(t.Header))
	s.wrap("", "", t.Title)
	for _, row := range rows {
		cells, height := make([][]string, len(row)), 1
		for i, text := range row {
			cells[i] = wrap(text, widths[i])
			height = max(height, len(cells[i]))
		}
		for n := range height {
			var line strings.Builder
			for i, cell := range cells {
				var text string
				if n < len(cell) {
					text = cell[n]
				}
				line.WriteString(gap + pad(text, widths[i], t.Numeric(i)))
			}
			s.lines = append(s.lines, strings.TrimRight(line.String(), " "))
		}
	}
	s.wrap("", "", t.Note)
}

// columnWidths narrows the widest columns until all fit the room.
func columnWidths(rows [][]string, room int) []int {
	widths := make([]int, len(rows[0]))
	for i := range widths {
		for _, row := range rows {
			widths[i] = max(widths[i], columns(prose.Clean(row[i])))
		}
		room -= widths[i]
	}
	for ; room < 0; room++ {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	return widths
}

func pad(text string, size int, flushRight bool) string {
	spaces := strings.Repeat(" ", max(0, size-columns(text)))
	if flushRight {
		return spaces + text
	}
	return text + spaces
}

func wrap(text string, limit int) []string {
	return prose.Wrap(prose.Clean(text), 0, float64(limit), func(s string) float64 { return float64(columns(s)) })
}

// columns counts the cells that s takes up on a terminal.
func columns(s string) int {
	n := 0
	for _, r := range s {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Cf):
		case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
