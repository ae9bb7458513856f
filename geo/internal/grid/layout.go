package grid

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/redist/redist/geo/internal/numeral"
)

// A Layout says where in a grid the table is.
type Layout struct {
	Columns    []Heading
	Headerless bool
	Rows       []int // the rows of data
	Skipped    []int // titles above the table, notes below it, and repeats of its header
}

// A Heading names a column of the grid.
type Heading struct {
	Name, Title string
	Column      int
}

// Layout finds the table. Where it is not ragged, as a worksheet's rows are,
// every row must have a cell for each named column.
func (g *Grid) Layout(ragged bool) (Layout, error) {
	if g.Len() == 0 {
		return Layout{}, errors.New("the file is empty")
	}
	first, end := g.body()
	l := Layout{Headerless: !g.isHeader(first, end), Rows: make([]int, 0, end-first)}
	data, titles := first, -1
	if !l.Headerless {
		data++
		if data < end && g.isCensusTitles(data) {
			titles = data
			data++
		}
	}
	width := 0
	for row := range g.Len() {
		switch {
		case row < first || row >= end || row >= data && !l.Headerless && g.sameCells(row, first):
			l.Skipped = append(l.Skipped, row)
		case row >= data:
			if err := g.checkWidth(row, first, ragged); err != nil {
				return Layout{}, err
			}
			l.Rows = append(l.Rows, row)
			width = max(width, g.extent(row))
		}
	}
	l.Columns = g.headings(l, first, titles, max(width, g.extent(first)))
	return l, nil
}

func (g *Grid) checkWidth(row, first int, ragged bool) error {
	switch {
	case ragged:
	case g.extent(row) > g.width(first):
		return fmt.Errorf("line %d has %d cells where line %d has %d; put quotes around any value that holds the delimiter",
			g.Line(row), g.extent(row), g.Line(first), g.width(first))
	case g.width(row) < g.extent(first) && row == g.Len()-1:
		return fmt.Errorf("line %d, the last, has %d of %d cells, so the file may be cut off; complete or remove that line",
			g.Line(row), g.width(row), g.extent(first))
	case g.width(row)+1 < g.extent(first):
		return fmt.Errorf("line %d has %d cells where line %d has %d; complete or remove that line",
			g.Line(row), g.width(row), g.Line(first), g.extent(first))
	}
	return nil
}

func (g *Grid) headings(l Layout, header, titles, width int) []Heading {
	var headings []Heading
	for column := range width {
		h := Heading{Column: column}
		if !l.Headerless {
			h.Name = g.Cell(header, column)
		}
		if titles >= 0 {
			h.Title = g.Cell(titles, column)
		}
		if h.Name == "" {
			if !slices.ContainsFunc(l.Rows, func(row int) bool { return g.Cell(row, column) != "" }) && (column == 0 || !l.Headerless) {
				continue // a margin
			}
			h.Name = strconv.Itoa(len(headings) + 1)
		}
		headings = append(headings, h)
	}
	return headings
}

// body returns the rows that remain without titles above and notes below.
func (g *Grid) body() (first, end int) {
	counts := make(map[int]int)
	usual := 0
	for row := range min(g.Len(), sampleRows) {
		n := g.filled(row)
		if counts[n]++; counts[n] > counts[usual] || counts[n] == counts[usual] && n > usual {
			usual = n
		}
	}
	end = g.Len()
	for first < end-1 && (g.isNote(first, usual) || g.isCaption(first, usual)) {
		first++
	}
	for end > first+1 && g.isNote(end-1, usual) {
		end--
	}
	return first, end
}

// isNote recognizes a comment, or a lone cell that is no unit's ID, in a table of several columns.
func (g *Grid) isNote(row, usual int) bool {
	lead := g.Cell(row, 0)
	if strings.HasPrefix(lead, "# ") || strings.HasPrefix(lead, "#") && g.filled(row) < usual {
		return true
	}
	if usual < 2 || g.filled(row) > 1 {
		return false
	}
	text := g.Cell(row, g.extent(row)-1)
	if row == 0 {
		return !isCode(text) && (g.Len() < 2 || g.extent(0) == 1 || g.isHeader(1, g.Len()))
	}
	return !isCode(text) && (strings.ContainsAny(text, " :") || row+1 < g.Len() && g.isHeader(row+1, g.Len()))
}

// isCaption recognizes a title of a few cells, such as "Exported:,3 May", by the header under it.
func (g *Grid) isCaption(row, usual int) bool {
	const mostTitles = 10
	if row >= mostTitles || g.filled(row) >= usual && !strings.HasSuffix(g.Cell(row, 0), ":") {
		return false
	}
	for below := row + 1; below < min(row+mostTitles, g.Len()-1); below++ {
		if g.filled(below) >= usual {
			return g.looksLikeNames(below) && g.isHeader(below, g.Len()) && !g.isCensusTitles(below)
		}
	}
	return false
}

// isCode recognizes numbers and IDs such as 3700100012W or 1A: text that begins with a digit and has no spaces.
func isCode(cell string) bool {
	return numeral.Is(cell) || cell != "" && cell[0] >= '0' && cell[0] <= '9' && !strings.ContainsAny(cell, " _")
}

func (g *Grid) looksLikeNames(row int) bool {
	for column := range g.width(row) {
		if isCode(g.Cell(row, column)) {
			return false
		}
	}
	return true
}

// isHeader reports whether a row names the columns of the rows under it. It
// does if it has no code in it, or has a word above a column of codes, as in
// "GEOID,2020,2022", while no long ID of its own shows it to be data.
func (g *Grid) isHeader(row, end int) bool {
	if g.looksLikeNames(row) {
		return true
	}
	const shortestID = 7
	named := false
	for column := range g.width(row) {
		cell := g.Cell(row, column)
		if isCode(cell) {
			if len(cell) >= shortestID && row+1 < end && len(g.Cell(row+1, column)) == len(cell) {
				return false
			}
			continue
		}
		codes := row+1 < end && !noDistrict(cell) && (cell != "" || column == 0)
		for below := row + 1; codes && below < min(end, row+sampleRows); below++ {
			codes = isCode(g.Cell(below, column))
		}
		named = named || codes
	}
	return named
}

// noDistrict recognizes the words that stand for a missing value among codes.
func noDistrict(cell string) bool {
	switch strings.ToUpper(cell) {
	case "ZZ", "ZZZ", "NA", "N/A", "NULL":
		return true
	}
	return false
}

// isCensusTitles recognizes the second header row of a table from data.census.gov.
func (g *Grid) isCensusTitles(row int) bool {
	for column := range g.width(row) {
		cell := g.Cell(row, column)
		if strings.Contains(cell, "!!") || strings.EqualFold(cell, "Geographic Area Name") || strings.EqualFold(cell, "Geography") {
			return g.looksLikeNames(row)
		}
	}
	return false
}

func (g *Grid) sameCells(a, b int) bool {
	for column := range max(g.width(a), g.width(b)) {
		if g.Cell(a, column) != g.Cell(b, column) {
			return false
		}
	}
	return true
}
