package geo

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/redist/redist/geo/internal/numeral"
)

// A Column is one attribute of every row. Cells are parsed when they are asked
// for. Its methods are safe for concurrent use.
type Column struct {
	Name  string
	Title string // a human label, where the file has one

	kind        columnKind
	rows        int
	cell        func(row int) string
	survey      func() numeral.Survey // how the column as a whole writes numbers
	assumedMark func() numeral.Mark   // the decimal mark to assume where it does not show one
}

// columnKind is what a file declares a column to be.
type columnKind int

const (
	undeclared columnKind = iota
	declaredText
	declaredNumber
)

func newColumn(name string, kind columnKind, rows int, cell func(int) string) *Column {
	return &Column{
		Name: name, kind: kind, rows: rows, cell: cell,
		survey:      sync.OnceValue(func() numeral.Survey { return numeral.Examine(rows, cell) }),
		assumedMark: func() numeral.Mark { return numeral.LikelyPoint },
	}
}

// TextColumn returns a column that stores the values as text. It keeps the slice.
func TextColumn(name string, values []string) *Column {
	return newColumn(name, declaredText, len(values), func(row int) string { return strings.TrimSpace(values[row]) })
}

// NumberColumn returns a column of the values, with NaN for missing. It keeps the slice.
func NumberColumn(name string, values []float64) *Column {
	return newColumn(name, declaredNumber, len(values), func(row int) string { return formatNumber(values[row]) })
}

// formatNumber gives the shortest text that reads back as v, or "" for NaN.
func formatNumber(v float64) string {
	switch size := math.Abs(v); {
	case math.IsNaN(v):
		return ""
	case size >= 1e21 || size < 1e-9 && size > 0:
		return strconv.FormatFloat(v, 'e', -1, 64)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// Text returns a cell without its padding, or "" if it is null.
func (c *Column) Text(row int) string { return c.cell(row) }

// Texts returns every cell, as [Column.Text] does, in a new slice.
func (c *Column) Texts() []string {
	cells := make([]string, c.rows)
	for row := range cells {
		cells[row] = c.cell(row)
	}
	return cells
}

// Number returns a cell's value, or NaN if the cell is blank or holds a code
// for missing data, such as NA, -999 or the Census Bureau's -666666666.
//
// Decimal commas, thousands separators and currency signs are understood where
// the column leaves no doubt, and 12% is 0.12. Anything else, a literal NaN or
// Inf included, is an error that quotes the cell; the caller adds the place.
func (c *Column) Number(row int) (float64, error) { return c.parse(row, c.assumedMark) }

// Count is [Column.Number] for a count of people or votes, in which 1,075 is
// over a thousand unless something in the file suggests decimal commas.
func (c *Column) Count(row int) (float64, error) {
	return c.parse(row, func() numeral.Mark {
		if mark := c.assumedMark(); mark != numeral.LikelyPoint {
			return mark
		}
		return numeral.Point
	})
}

func (c *Column) parse(row int, assumedMark func() numeral.Mark) (float64, error) {
	cell := c.cell(row)
	if c.kind == declaredNumber {
		if v, ok := numeral.Plain(cell); ok {
			return v, nil
		}
	}
	return c.survey().Parse(cell, assumedMark)
}

// Numeric reports whether the file declares the column a number or, in a format
// without types, whether every cell is a number or missing. NaN, Inf and
// ambiguous numbers count as numbers, so that callers reach the error.
func (c *Column) Numeric() bool {
	return c.kind == declaredNumber || c.kind == undeclared && c.survey().Numeric
}

// DeclaredText reports whether a format with types stores the column as text.
func (c *Column) DeclaredText() bool { return c.kind == declaredText }

// shareThousands lets a column whose commas could be either mark, because all its
// values have one, follow the table's other columns where they are thousands separators.
func (t *Table) shareThousands() {
	columns := slices.Clone(t.Columns)
	separated := sync.OnceValue(func() bool {
		found := false
		for _, c := range columns {
			if c.kind == declaredNumber || !c.survey().Numeric {
				continue
			}
			if c.survey().Mark&numeral.Comma != 0 {
				return false
			}
			found = found || c.survey().Thousands || c.survey().Mark == numeral.Point
		}
		return found
	})
	for _, c := range columns {
		habit := c.assumedMark
		c.assumedMark = func() numeral.Mark {
			if mark := habit(); mark != numeral.LikelyPoint || !separated() {
				return mark
			}
			return numeral.Point
		}
	}
}
