package spreadsheet

import (
	"archive/zip"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/redist/redist/internal/ctxio"
)

// A position is a cell's column and row, counted from 1 as a worksheet does.
type position struct{ column, row int }

// A span is a range of merged cells.
type span struct {
	name     string
	from, to position
}

// marks are what a worksheet says of its cells besides their values. Excelize
// gives them only by holding the whole sheet in memory, so they are read here.
type marks struct {
	dates         map[position]bool
	merges        []span
	hiddenRows    map[int]bool
	hiddenColumns [][2]int // ranges
	// These hold formulas whose results were never saved, or are 0 and so may be placeholders.
	unsaved, zeros []position
	computed       bool // some formula has a result other than 0
}

// sheetPart returns the entry that holds a worksheet, and whether the workbook asks to be recalculated when opened.
func sheetPart(z *zip.Reader, sheet string) (part string, stale bool, err error) {
	var book struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			Link string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
		Calculation struct {
			OnLoad string `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	err = errors.Join(
		decodePart(z, "xl/workbook.xml", func(r io.Reader) error { return newDecoder(r).Decode(&book) }),
		decodePart(z, "xl/_rels/workbook.xml.rels", func(r io.Reader) error { return newDecoder(r).Decode(&links) }))
	for _, s := range book.Sheets {
		for _, link := range links.All {
			if s.Name != sheet || link.ID != s.Link {
				continue
			}
			part = strings.ReplaceAll(link.Target, `\`, "/")
			if !path.IsAbs(part) {
				part = path.Join("/xl", part)
			}
			return part[1:], isTrue(book.Calculation.OnLoad), err
		}
	}
	return "", false, errParts
}

var errParts = errors.New("its parts disagree")

func decodePart(z *zip.Reader, name string, decode func(io.Reader) error) error {
	i := slices.IndexFunc(z.File, func(f *zip.File) bool {
		return strings.EqualFold(strings.ReplaceAll(f.Name, `\`, "/"), name)
	})
	if i < 0 {
		return errParts
	}
	part, err := z.File[i].Open()
	if err != nil {
		return err
	}
	defer part.Close()
	return decode(part)
}

// newDecoder takes any encoding as it comes, since only ASCII is looked at.
func newDecoder(r io.Reader) *xml.Decoder {
	d := xml.NewDecoder(r)
	d.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return d
}

func isTrue(text string) bool { return text == "1" || text == "true" }

// A markedCell is what has been seen of the cell that is open.
type markedCell struct {
	at               position
	kind, style      string
	formula, inValue bool
	valued, nonZero  bool
}

// scan goes through a worksheet's XML. IsDate tells by a style's number whether it shows dates.
func (m *marks) scan(ctx context.Context, r io.Reader, isDate func(style string) bool) error {
	m.dates, m.hiddenRows = make(map[position]bool), make(map[int]bool)
	var cell markedCell
	for d := newDecoder(ctxio.NewReader(ctx, r)); ; {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			m.start(token, &cell)
		case xml.CharData:
			if cell.inValue {
				cell.valued, cell.nonZero = true, string(token) != "0"
			}
		case xml.EndElement:
			cell.inValue = false
			if token.Name.Local == "c" {
				m.note(cell, isDate)
			}
		}
	}
}

func (m *marks) start(element xml.StartElement, cell *markedCell) {
	attribute := func(name string) string {
		if i := slices.IndexFunc(element.Attr, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
			return element.Attr[i].Value
		}
		return ""
	}
	number := func(name string, otherwise int) int {
		if n, err := strconv.Atoi(attribute(name)); err == nil {
			return n
		}
		return otherwise
	}
	switch element.Name.Local {
	case "row": // a row or cell that is not numbered follows the last
		cell.at = position{0, number("r", cell.at.row+1)}
		if isTrue(attribute("hidden")) {
			m.hiddenRows[cell.at.row] = true
		}
	case "c":
		at := position{cell.at.column + 1, cell.at.row}
		if named, ok := parsePosition(attribute("r")); ok {
			at.column = named.column
		}
		*cell = markedCell{at: at, kind: attribute("t"), style: attribute("s")}
	case "f":
		cell.formula = true
	case "v":
		cell.inValue = true
	case "col":
		if isTrue(attribute("hidden")) {
			m.hiddenColumns = append(m.hiddenColumns, [2]int{number("min", 0), number("max", 0)})
		}
	case "mergeCell":
		first, last, _ := strings.Cut(attribute("ref"), ":")
		from, fromOK := parsePosition(first)
		if to, toOK := parsePosition(last); fromOK && toOK {
			m.merges = append(m.merges, span{first + ":" + last, from, to})
		}
	}
}

func (m *marks) note(cell markedCell, isDate func(style string) bool) {
	switch {
	case !cell.formula:
	case cell.nonZero:
		m.computed = true
	case cell.valued:
		m.zeros = append(m.zeros, cell.at)
	case cell.kind != "str": // of which the result may be ""
		m.unsaved = append(m.unsaved, cell.at)
	}
	if cell.valued && (cell.kind == "" || cell.kind == "n") && cell.style != "" && isDate(cell.style) {
		m.dates[cell.at] = true
	}
}

func parsePosition(name string) (position, bool) {
	column, row, err := excelize.CellNameToCoordinates(name)
	return position{column, row}, err == nil
}

func (p position) String() string {
	name, _ := excelize.CoordinatesToCellName(p.column, p.row) // "" only beyond the largest sheet
	return name
}
