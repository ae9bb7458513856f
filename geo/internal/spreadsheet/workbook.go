package spreadsheet

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/redist/redist/geo/internal/record"
)

// A Workbook is an open .xlsx file.
type Workbook struct {
	book       *excelize.File
	parts      *zip.Reader
	from1904   bool
	dateStyles map[string]bool
}

// Quirks are what a worksheet's reader may not see, or may see otherwise, in Excel.
type Quirks struct {
	Merged        []string // the ranges whose value was copied down
	Uncomputed    []string // the cells whose formulas have no saved result
	HiddenRows    int      // of those that hold something
	HiddenColumns int
}

// contain turns a panic into an error, since Excelize indexes by numbers from the file.
func contain(err *error) {
	if recover() != nil {
		*err = damagedWorkbook(errParts)
	}
}

func damagedWorkbook(cause error) error {
	return fmt.Errorf("the workbook cannot be read (%w); save it again, or as CSV", cause)
}

// OpenWorkbook opens a workbook, which the caller must close.
func OpenWorkbook(data []byte, unzipLimit int64) (w *Workbook, err error) {
	defer contain(&err)
	w = &Workbook{dateStyles: make(map[string]bool)}
	w.parts, err = zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damagedWorkbook(err)
	}
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: unzipLimit}
	if w.book, err = excelize.OpenReader(bytes.NewReader(data), options); err != nil {
		return nil, damagedWorkbook(err)
	}
	if properties, err := w.book.GetWorkbookProps(); err == nil && properties.Date1904 != nil {
		w.from1904 = *properties.Date1904
	}
	return w, nil
}

// Close removes the temporary files of a large workbook.
func (w *Workbook) Close() error { return w.book.Close() }

// Names returns the names of the sheets that hold anything.
func (w *Workbook) Names(ctx context.Context, hiddenToo bool) (names []string, err error) {
	defer contain(&err)
	for _, name := range w.book.GetSheetList() {
		if visible, _ := w.book.GetSheetVisible(name); !visible && !hiddenToo {
			continue
		}
		errFilled := errors.New("the sheet holds something")
		err := w.eachRow(ctx, name, func(_ int, cells []string) error {
			if slices.ContainsFunc(cells, func(cell string) bool { return clean(cell) != "" }) {
				return errFilled
			}
			return nil
		})
		if err != nil { // a sheet that cannot be read gives its error if it is chosen
			names = append(names, name)
		}
	}
	return names, ctx.Err()
}

func (w *Workbook) eachRow(ctx context.Context, name string, take func(row int, cells []string) error) error {
	rows, err := w.book.Rows(name)
	if err != nil {
		return damagedWorkbook(err)
	}
	defer rows.Close()
	for row := 1; row <= excelize.TotalRows && ctx.Err() == nil && rows.Next(); row++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return damagedWorkbook(err)
		}
		if err := take(row, cells); err != nil {
			return err
		}
	}
	if err := rows.Error(); err != nil {
		return damagedWorkbook(err)
	}
	return ctx.Err()
}

// Sheet reads a worksheet. Cells have their stored values, not their displayed
// ones, but dates are spelled out and merged cells are filled.
func (w *Workbook) Sheet(ctx context.Context, name string) (s *Sheet, quirks Quirks, err error) {
	defer contain(&err)
	var m marks
	part, stale, err := sheetPart(w.parts, name)
	if err == nil {
		err = decodePart(w.parts, part, func(r io.Reader) error { return m.scan(ctx, r, w.showsDates) })
	}
	if err != nil {
		return nil, quirks, damagedWorkbook(err)
	}
	b := sheetBuilder{sheet: &Sheet{}, filler: newFiller(m.merges), merges: m.merges}
	err = w.eachRow(ctx, name, func(row int, cells []string) error {
		for i, cell := range cells {
			cells[i] = withoutExponent(clean(cell))
			if m.dates[position{i + 1, row}] {
				cells[i] = w.date(cell)
			}
		}
		if m.hiddenRows[row] && count(cells, "") < len(cells) {
			quirks.HiddenRows++
		}
		return b.add(row, cells)
	})
	if err == nil {
		err = b.flush()
	}
	quirks.Merged = b.filler.filled
	for column := 1; column <= b.filler.width; column++ {
		if slices.ContainsFunc(m.hiddenColumns, func(r [2]int) bool { return r[0] <= column && column <= r[1] }) {
			quirks.HiddenColumns++
		}
	}
	// Libraries that compute nothing write 0 for every result, and leave the rest to Excel.
	if stale && !m.computed {
		m.unsaved = append(m.unsaved, m.zeros...)
	}
	// A title or a total is not read, so its formulas do not matter.
	first, end := b.sheet.body()
	for _, at := range m.unsaved {
		isAbove := first > 0 && at.row <= b.sheet.Line(first-1)
		isBelow := end < b.sheet.Len() && at.row >= b.sheet.Line(end)
		if !isAbove && !isBelow {
			quirks.Uncomputed = append(quirks.Uncomputed, at.String())
		}
	}
	return b.sheet, quirks, err
}

// A sheetBuilder holds each row back until the next shows whether the two are one header.
type sheetBuilder struct {
	sheet   *Sheet
	filler  *filler
	merges  []span
	held    []string
	heldRow int
}

func (b *sheetBuilder) add(row int, cells []string) error {
	const deepestHeader = 10
	filledBefore := len(b.filler.filled)
	whole := b.filler.fill(row, slices.Clone(cells))
	if b.sheet.Len() < deepestHeader && row <= 10*deepestHeader {
		if header, ok := joinHeaders(b.held, cells, b.heldRow, b.merges); ok {
			b.held, whole = nil, header
			b.filler.filled = b.filler.filled[:filledBefore]
		}
	}
	err := b.flush()
	b.held, b.heldRow = whole, row
	return err
}

func (b *sheetBuilder) flush() error { return b.sheet.Add(b.heldRow, b.held) }

// notDateCodes matches what may hold letters in a number's format: text, escapes, colours and locales, and "General".
var notDateCodes = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[[^]]*]|general|e[-+]`)

// showsDates reports whether a style, given by its number, is for dates or times.
func (w *Workbook) showsDates(number string) bool {
	shows, known := w.dateStyles[number]
	if known {
		return shows
	}
	index, _ := strconv.Atoi(number) // 0, the default, if it is no number
	if style, err := w.book.GetStyle(index); err == nil && style.CustomNumFmt != nil {
		shows = strings.ContainsAny(notDateCodes.ReplaceAllString(*style.CustomNumFmt, ""), "ymdhsYMDHS")
	} else if err == nil {
		// The built-in formats of ECMA-376, part 1, 18.8.30.
		id := style.NumFmt
		shows = id >= 14 && id <= 22 || id >= 27 && id <= 36 || id >= 45 && id <= 47 || id >= 50 && id <= 58
	}
	w.dateStyles[number] = shows
	return shows
}

// date spells out a count of days. A number that Excel could not show as a date, such as an ID, stays.
func (w *Workbook) date(cell string) string {
	const lastDay = 2958465 // of the year 9999
	days, err := strconv.ParseFloat(cell, 64)
	if err != nil || !(days >= 0 && days <= lastDay) {
		return withoutExponent(cell)
	}
	t, _ := excelize.ExcelDateToTime(days, w.from1904) // fails only below 0
	if t = t.Round(time.Second); days < 1 {
		return t.Format(time.TimeOnly)
	}
	return record.Date(t)
}

// withoutExponent spells out 3.7001000001E10, as Google Sheets stores a whole ID.
// It leaves 3.7E+10, which is how Excel displays one whose digits may be lost.
func withoutExponent(cell string) string {
	if len(cell) < 5 || cell[1] != '.' || !strings.Contains(cell, "E") || strings.ContainsAny(cell, "+-") {
		return cell
	}
	if v, err := strconv.ParseFloat(cell, 64); err == nil && v < 1e15 {
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	return cell
}
