// Package grid reads rows of untyped cells, and finds the table among them.
package grid

import (
	"errors"
	"math"
	"strings"
	"unicode"
)

// A Grid holds rows of trimmed cells in one string, so that a cell costs four bytes more than its text.
type Grid struct {
	text  strings.Builder
	ends  []uint32 // where each cell ends in text
	rows  []uint32 // where each row ends in ends
	lines []uint32
}

// Add appends the row that stands on a line of the file, unless it is blank.
func (g *Grid) Add(line int, cells []string) error {
	start, filled := len(g.ends), len(g.ends)
	for _, cell := range cells {
		cell = clean(cell)
		g.text.WriteString(cell)
		g.ends = append(g.ends, uint32(g.text.Len()))
		if cell != "" {
			filled = len(g.ends)
		}
	}
	if g.text.Len() >= math.MaxInt32 || len(g.ends) >= math.MaxInt32 {
		return errors.New("the table passes the limit of 2 GB; keep only the rows and columns that you need")
	}
	if filled == start {
		g.ends = g.ends[:start]
		return nil
	}
	g.rows, g.lines = append(g.rows, uint32(len(g.ends))), append(g.lines, uint32(line))
	return nil
}

// clean removes padding, visible or not, and the ="037" by which people protect codes from Excel.
func clean(cell string) string {
	cell = strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\u200e' || r == '\u200f' || r == '\x1a'
	})
	if len(cell) >= 3 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		cell = cell[2 : len(cell)-1]
	}
	return strings.ReplaceAll(cell, "\u00a0", " ")
}

// Len returns the number of rows.
func (g *Grid) Len() int { return len(g.rows) }

// Line returns the line of the file on which a row begins.
func (g *Grid) Line(row int) int { return int(g.lines[row]) }

// Cell returns a cell, or "" beyond the end of its row.
func (g *Grid) Cell(row, column int) string {
	if column >= g.width(row) {
		return ""
	}
	i := start(g.rows, row) + column
	return g.text.String()[start(g.ends, i):g.ends[i]]
}

func start(ends []uint32, i int) int {
	if i == 0 {
		return 0
	}
	return int(ends[i-1])
}

// width counts a row's cells, empty or not.
func (g *Grid) width(row int) int { return int(g.rows[row]) - start(g.rows, row) }

// extent counts a row's cells up to the last that is not empty.
func (g *Grid) extent(row int) int {
	n := g.width(row)
	for n > 0 && g.Cell(row, n-1) == "" {
		n--
	}
	return n
}

// filled counts a row's cells that are not empty.
func (g *Grid) filled(row int) int {
	n := 0
	for column := range g.width(row) {
		if g.Cell(row, column) != "" {
			n++
		}
	}
	return n
}
