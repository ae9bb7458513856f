package geo

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/redist/redist/geo/internal/charset"
	"github.com/redist/redist/geo/internal/jsonlayer"
	"github.com/redist/redist/geo/internal/kml"
	"github.com/redist/redist/geo/internal/numeral"
	"github.com/redist/redist/geo/internal/spreadsheet"
	"github.com/redist/redist/internal/consulted"
	"github.com/redist/redist/internal/words"
	"github.com/redist/redist/remedy"
)

// readText reads JSON, KML or delimited text.
func (r *reader) readText(ctx context.Context, src source) (*Layer, error) {
	consulted.Note(ctx, remedy.Encoding)
	text, guessed, err := charset.Decode(src.data, cmp.Or(r.encoding, charset.DeclaredInXML(src.data)))
	if err != nil {
		return nil, err
	}
	src.data = bytes.TrimRight(text, "\x00\x1a")
	head := strings.Join(strings.Fields(string(src.data[:min(len(src.data), 256)])), "")
	begins := func(prefix string) bool { return strings.HasPrefix(head, prefix) }
	var l *Layer
	switch {
	case strings.HasSuffix(extension(src.name), "json"), begins(`{"`), begins(`[["`), begins(`[{`):
		l, err = r.readJSON(ctx, src)
	case begins("<"):
		l, err = r.readKML(ctx, src)
	case bytes.IndexByte(src.data, 0) >= 0, begins("%PDF"):
		err = fmt.Errorf("%w: it holds zero bytes or other binary data; "+
			"save it as a shapefile, GeoJSON, GeoPackage, CSV or .xlsx file", ErrUnknownFormat)
	default:
		l, err = r.readDelimited(ctx, src)
	}
	if err == nil && guessed {
		l.warnGuessedEncoding(src.name)
	}
	return l, err
}

func (r *reader) readJSON(ctx context.Context, src source) (*Layer, error) {
	document, err := jsonlayer.Parse(ctx, src.data)
	if err != nil {
		return nil, err
	}
	if document.IsTable() {
		sheet, err := document.Table(ctx)
		if err != nil {
			return nil, err
		}
		return r.sheetLayer(ctx, src, sheet, sheetStyle{rowWord: "row", mark: numeral.Point})
	}
	set, err := document.Layer(ctx, r.choose(src), !r.TableOnly)
	switch {
	case errors.Is(err, jsonlayer.ErrOtherJSON):
		return nil, fmt.Errorf("%w: %w", ErrUnknownFormat, err)
	case err != nil:
		return nil, err
	case set.Neighbors != nil:
		return recordLayer(src.name, set, "node")
	}
	return recordLayer(src.name, set, "feature")
}

func (r *reader) readKML(ctx context.Context, src source) (*Layer, error) {
	set, err := kml.Decode(ctx, src.data, r.choose(src))
	switch {
	case errors.Is(err, kml.ErrOtherXML):
		return nil, fmt.Errorf("%w: it is a web page, or XML other than KML; "+
			"download the data as a shapefile, GeoJSON or CSV", ErrUnknownFormat)
	case err != nil:
		return nil, err
	case r.TableOnly:
		set.Shapes, set.NotAreas = nil, 0
	}
	return recordLayer(src.name, set, "placemark")
}

func (r *reader) readDelimited(ctx context.Context, src source) (*Layer, error) {
	sheet, delimiter, err := spreadsheet.Delimited(ctx, src.data)
	if err != nil {
		return nil, err
	}
	// Spreadsheets part cells with commas where the decimal mark is a point, and with semicolons where it may not be.
	style := sheetStyle{rowWord: "line", mark: numeral.LikelyPoint}
	switch delimiter {
	case ',':
		style.mark = numeral.Point
	case ';':
		style.mark = numeral.Unknown
	}
	return r.sheetLayer(ctx, src, sheet, style)
}

// A sheetStyle is what a format implies about its sheet.
type sheetStyle struct {
	rowWord string       // "line" or "row"
	ragged  bool         // rows omit their last empty cells
	mark    numeral.Mark // the decimal mark, if no column shows it
}

// sheetLayer makes a layer of the table in an untyped sheet.
func (r *reader) sheetLayer(
	ctx context.Context, src source, sheet *spreadsheet.Sheet, style sheetStyle,
) (*Layer, error) {
	layout, err := sheet.Layout(style.ragged)
	if err != nil {
		return nil, err
	}
	l := &Layer{Table: Table{Headerless: layout.Headerless, rows: len(layout.Rows)}}
	l.place = func(row int) string { return fmt.Sprintf("%s %d", style.rowWord, sheet.Line(layout.Rows[row])) }
	columns := make([]*Column, len(layout.Columns))
	assumedMark := sync.OnceValue(func() numeral.Mark { return sharedMark(columns, style.mark) })
	for i, h := range layout.Columns {
		columns[i] = newColumn(h.Name, undeclared, l.rows, func(row int) string {
			return sheet.Cell(layout.Rows[row], h.Column)
		})
		columns[i].Title = h.Title
		columns[i].assumedMark = assumedMark
	}
	l.Columns = slices.Clone(columns) // callers may change the list
	places := func(rows []int) string {
		var lines []string
		for _, row := range rows {
			lines = append(lines, strconv.Itoa(sheet.Line(row)))
		}
		return style.rowWord + words.Pick(len(rows), " ", "s ") + words.List(lines, 5)
	}
	if layout.Skipped != nil {
		l.warn("rows-skipped", "%s has titles, notes, totals or repeated headers, which are not read as data: %s.",
			src.name, places(layout.Skipped))
	}
	if layout.Short != nil {
		l.warn("rows-short", "%s has too few cells on %s; the last columns are read as blank there.",
			src.name, places(layout.Short))
	}
	return l, r.takeShapesFromCells(ctx, l, src, style.rowWord)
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
