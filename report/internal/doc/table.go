package doc

import (
	"io"
	"math"
	"strconv"

	"github.com/redist/redist/internal/csvsafe"
	"github.com/redist/redist/report/internal/prose"
)

// A Table is rows of cells under a header.
type Table struct {
	// Name is the stem of its file, for a table in [Document.Data].
	Name        string
	Title, Note string
	Header      []string
	Rows        [][]Cell
	// Sortable is set where the rows are all of one kind.
	Sortable bool
	// Lead gives the first column about half the width and the others equal shares, so that tables line up.
	Lead bool
}

// A Cell is text, and the number that the text stands for if there is one.
type Cell struct {
	Text    string
	Value   float64
	Numeric bool
	// Link, in a row's first cell, is the ID of an [Option] or a [Section].
	Link string
}

// Text returns a cell of words.
func Text(s string) Cell { return Cell{Text: s} }

// Number returns a cell that shows text, and sorts and is saved as value.
func Number(value float64, text string) Cell { return Cell{Text: text, Value: value, Numeric: true} }

// Int returns a cell that holds a count.
func Int(n int) Cell { return Number(float64(n), prose.Fixed(float64(n), 0)) }

// Datum returns a cell of a table that is only saved.
func Datum(value float64) Cell { return Number(value, "") }

// Unknown returns the cell of a number that is not known. It is saved as an empty field.
func Unknown() Cell { return Number(math.NaN(), "–") }

// Add appends a row.
func (t *Table) Add(cells ...Cell) { t.Rows = append(t.Rows, cells) }

// Numeric reports whether a column holds numbers, and so is set flush right.
func (t *Table) Numeric(column int) bool {
	for _, row := range t.Rows {
		if row[column].Numeric {
			return true
		}
	}
	return false
}

// DropUnknown removes the columns in which no number is known.
func (t *Table) DropUnknown() {
	for column := len(t.Header) - 1; column >= 0 && len(t.Rows) > 0; column-- {
		known := false
		for _, row := range t.Rows {
			known = known || !math.IsNaN(row[column].Value)
		}
		if known {
			continue
		}
		t.Header = append(t.Header[:column], t.Header[column+1:]...)
		for i, row := range t.Rows {
			t.Rows[i] = append(row[:column], row[column+1:]...)
		}
	}
}

// CSV writes the table with its numbers in full, and with no cell that a
// spreadsheet would run as a formula.
func (t *Table) CSV(w io.Writer) error {
	records := [][]string{make([]string, len(t.Header))}
	for i, name := range t.Header {
		records[0][i] = prose.Clean(name)
	}
	for _, row := range t.Rows {
		record := make([]string, len(row))
		for i, cell := range row {
			record[i] = cell.field()
		}
		records = append(records, record)
	}
	return csvsafe.Write(w, records)
}

func (c Cell) field() string {
	switch {
	case !c.Numeric:
		return prose.Clean(c.Text)
	case math.IsNaN(c.Value):
		return ""
	case c.Value == math.Trunc(c.Value):
		return strconv.FormatFloat(c.Value, 'f', -1, 64)
	}
	return strconv.FormatFloat(c.Value, 'g', -1, 64)
}

// Texts returns a cell of words for each value.
func Texts(values ...string) []Cell {
	cells := make([]Cell, len(values))
	for i, text := range values {
		cells[i] = Text(text)
	}
	return cells
}

// AppendData adds a [Datum] to the row for each value.
func AppendData(row []Cell, values ...float64) []Cell {
	for _, x := range values {
		row = append(row, Datum(x))
	}
	return row
}

// Optional returns the cell of a number that may be absent.
func Optional[N int | float64](x *N, format func(float64) string) Cell {
	if x == nil {
		return Unknown()
	}
	return Number(float64(*x), format(float64(*x)))
}

// Lookup returns the cell of a map's entry, which may be absent.
func Lookup[N int | float64](values map[string]N, key string, format func(float64) string) Cell {
	if x, ok := values[key]; ok {
		return Optional(&x, format)
	}
	return Unknown()
}
