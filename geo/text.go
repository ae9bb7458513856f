package geo

import (
	"bytes"
	"fmt"
	"slices"
	"sync"

	"github.com/redist/redist/geo/internal/charset"
	"github.com/redist/redist/geo/internal/grid"
	"github.com/redist/redist/geo/internal/numeral"
)

// readText reads JSON or delimited text.
func (r *reader) readText(src source) (*Layer, error) {
	text, guessed, err := charset.Decode(src.data, r.encoding)
	if err != nil {
		return nil, src.fail(err)
	}
	l, err := readDelimited(source{src.name, text})
	if err != nil {
		return nil, src.fail(err)
	}
	if guessed {
		l.warnGuessedEncoding(src.name)
	}
	return l, nil
}

func readDelimited(src source) (*Layer, error) {
	if bytes.IndexByte(bytes.TrimRight(src.data, "\x00"), 0) >= 0 {
		return nil, fmt.Errorf("%w; save it as a shapefile, GeoJSON, GeoPackage, CSV or .xlsx file", ErrUnknownFormat)
	}
	g, delimiter, err := grid.Delimited(bytes.TrimRight(src.data, "\x00"))
	if err != nil {
		return nil, err
	}
	// Spreadsheets part cells with commas where the decimal mark is a point, and with semicolons where it may not be.
	style := gridStyle{rowWord: "line", mark: numeral.LikelyPoint}
	switch delimiter {
	case ',':
		style.mark = numeral.Point
	case ';':
		style.mark = numeral.Unknown
	}
	return gridLayer(src.name, g, style)
}

// A gridStyle is what a format implies about its grid.
type gridStyle struct {
	rowWord string       // "line" or "row"
	ragged  bool         // rows omit their last empty cells
	mark    numeral.Mark // the decimal mark, if no column shows it
}

func gridLayer(name string, g *grid.Grid, style gridStyle) (*Layer, error) {
	layout, err := g.Layout(style.ragged)
	if err != nil {
		return nil, err
	}
	l := &Layer{Table: Table{Headerless: layout.Headerless, rows: len(layout.Rows)}}
	l.place = func(row int) string { return fmt.Sprintf("%s %d", style.rowWord, g.Line(layout.Rows[row])) }
	columns := make([]*Column, len(layout.Columns))
	habit := sync.OnceValue(func() numeral.Mark { return sharedMark(columns, style.mark) })
	for i, h := range layout.Columns {
		columns[i] = newColumn(h.Name, undeclared, l.rows, func(row int) string { return g.Cell(layout.Rows[row], h.Column) })
		columns[i].Title, columns[i].habit = h.Title, habit
	}
	l.Columns = slices.Clone(columns) // callers may change the list
	if n := len(layout.Skipped); n > 0 {
		more := ""
		if n > 1 {
			more = fmt.Sprintf(" and %d more", n-1)
		}
		l.warn("rows-skipped", "%s has titles, notes or repeated headers that were not read as data: %s %d%s.",
			name, style.rowWord, g.Line(layout.Skipped[0]), more)
	}
	return l, nil
}

// sharedMark returns the decimal mark that the table's columns of numbers show, or else the fallback.
func sharedMark(columns []*Column, fallback numeral.Mark) numeral.Mark {
	mark := numeral.Unknown
	for _, c := range columns {
		if s := c.survey(); s.Numeric {
			mark |= s.Mark
		}
	}
	if mark == numeral.Unknown {
		return fallback
	}
	return mark
}
