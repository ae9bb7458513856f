// Package spreadsheet reads rows of untyped cells, and finds the table among them.
package spreadsheet

import (
	"errors"
	"math"
	"strings"
	"unicode"
)

// A Sheet holds rows of trimmed cells in one string, so that a cell costs four bytes more than its text.
type Sheet struct {
	text  strings.Builder
	ends  []uint32 // where each cell ends in text
	rows  []uint32 // where each row ends in ends
	lines []uint32
}

// Add appends the row that stands on a line of the file, unless it is blank.
func (s *Sheet) Add(line int, cells []string) error {
	start, filled := len(s.ends), len(s.ends)
	for _, cell := range cells {
		cell = clean(cell)
		s.text.WriteString(cell)
		s.ends = append(s.ends, uint32(s.text.Len()))
		if cell != "" {
			filled = len(s.ends)
		}
	}
	if s.text.Len() >= math.MaxInt32 || len(s.ends) >= math.MaxInt32 {
		return errors.New("the table passes the limit of 2 GB; keep only the rows and columns that you need")
	}
	if filled == start {
		s.ends = s.ends[:start]
		return nil
	}
	s.rows = append(s.rows, uint32(len(s.ends)))
	s.lines = append(s.lines, uint32(line))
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
func (s *Sheet) Len() int { return len(s.rows) }

// Line returns the line of the file on which a row begins.
func (s *Sheet) Line(row int) int { return int(s.lines[row]) }

// Cell returns a cell, or "" beyond the end of its row.
func (s *Sheet) Cell(row, column int) string {
	if column >= s.width(row) {
		return ""
	}
	i := start(s.rows, row) + column
	return s.text.String()[start(s.ends, i):s.ends[i]]
}

// start returns where item i begins, given where each item ends.
func start(ends []uint32, i int) int {
	if i == 0 {
		return 0
	}
	return int(ends[i-1])
}

// width counts a row's cells, empty or not.
func (s *Sheet) width(row int) int { return int(s.rows[row]) - start(s.rows, row) }

// extent counts a row's cells up to the last that is not empty.
func (s *Sheet) extent(row int) int {
	n := s.width(row)
	for n > 0 && s.Cell(row, n-1) == "" {
		n--
	}
	return n
}

// filled counts a row's cells that are not empty.
func (s *Sheet) filled(row int) int {
	n := 0
	for column := range s.width(row) {
		if s.Cell(row, column) != "" {
			n++
		}
	}
	return n
}
