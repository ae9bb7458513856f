package spreadsheet

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// A Layout says where in a sheet the table is.
type Layout struct {
	Columns    []Heading
	Headerless bool
	Rows       []int // the rows of data
	Skipped    []int // titles above the table, notes below it, and repeats of its header
	Short      []int // the rows of data that lack their last cells
}

// A Heading names a column of the sheet.
type Heading struct {
	Name, Title string
	Column      int
}

// Layout finds the table. Rows of differing lengths are expected only if it is ragged, as a worksheet is.
func (s *Sheet) Layout(ragged bool) (Layout, error) {
	if s.Len() == 0 {
		return Layout{}, errors.New("the file is empty")
	}
	first, end := s.body()
	l := Layout{Headerless: !s.isHeader(first, end), Rows: make([]int, 0, end-first)}
	titles := -1
	if !l.Headerless && first+1 < end && s.isCensusTitles(first+1) {
		titles = first + 1
	}
	width := 0
	for row := range s.Len() {
		switch {
		case row == titles, row == first && !l.Headerless:
		case row < first, row >= end, !l.Headerless && (s.sameCells(row, first) || row == first+1 && s.isUnits(row)):
			l.Skipped = append(l.Skipped, row)
		default:
			l.Rows = append(l.Rows, row)
			width = max(width, s.extent(row))
		}
	}
	l.Columns = s.headings(l, first, titles, max(width, s.extent(first)))
	var err error
	if !ragged {
		l.Short, err = s.shortRows(l.Rows, first)
	}
	return l, err
}

// shortRows returns the rows that end before the first row does. Excel writes
// such rows where the last cells are empty, but a last line that is alone in
// being short was more likely cut off.
func (s *Sheet) shortRows(rows []int, first int) (short []int, err error) {
	for _, row := range rows {
		if s.extent(row) > s.width(first) {
			return nil, fmt.Errorf("line %d has %d cells where line %d has %d; "+
				"put quotes around any value that holds the delimiter",
				s.Line(row), s.extent(row), s.Line(first), s.width(first))
		}
		if s.width(row) < s.extent(first) {
			short = append(short, row)
		}
	}
	if last := s.Len() - 1; len(short) == 1 && short[0] == last {
		return nil, fmt.Errorf("line %d, the last, has %d of %d cells, so the file may be cut off; "+
			"complete or remove that line",
			s.Line(last), s.width(last), s.extent(first))
	}
	return short, nil
}

// headings names the columns, numbering those without a name and leaving out empty margins.
func (s *Sheet) headings(l Layout, header, titles, width int) []Heading {
	var headings []Heading
	for column := range width {
		h := Heading{Column: column}
		if !l.Headerless {
			h.Name = s.Cell(header, column)
		}
		if titles >= 0 {
			h.Title = s.Cell(titles, column)
		}
		if h.Name == "" {
			hasData := slices.ContainsFunc(l.Rows, func(row int) bool { return s.Cell(row, column) != "" })
			if !hasData && (column == 0 || !l.Headerless) {
				continue // a margin
			}
			h.Name = strconv.Itoa(len(headings) + 1)
		}
		headings = append(headings, h)
	}
	return headings
}
