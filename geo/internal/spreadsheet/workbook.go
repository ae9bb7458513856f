package spreadsheet

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/redist/redist/geo/internal/record"
)

// Workbook reads the chosen sheet of an .xlsx file, or its only visible sheet
// with anything in it. Cells have their stored values, not their displayed ones.
func Workbook(ctx context.Context, data []byte, choice record.Choice, unzipLimit int64) (s *Sheet, err error) {
	defer func() {
		// Excelize indexes by numbers from the file.
		if recover() != nil {
			s, err = nil, damagedWorkbook(errors.New("its parts disagree"))
		}
	}()
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: unzipLimit}
	book, err := excelize.OpenReader(bytes.NewReader(data), options)
	if err != nil {
		return nil, damagedWorkbook(err)
	}
	defer book.Close()
	var names []string
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible && choice.Name == "" {
			continue
		}
		if top, err := readSheet(ctx, book, name, 1); err != nil || top.Len() > 0 {
			names = append(names, name)
		}
	}
	chosen, err := choice.Among("sheet", names)
	if err != nil {
		return nil, err
	}
	return readSheet(ctx, book, names[chosen], excelize.TotalRows)
}

func damagedWorkbook(cause error) error {
	return fmt.Errorf("the workbook cannot be read (%w); save it again, or as CSV", cause)
}

func readSheet(ctx context.Context, book *excelize.File, name string, limit int) (*Sheet, error) {
	rows, err := book.Rows(name)
	if err != nil {
		return nil, damagedWorkbook(err)
	}
	defer rows.Close()
	s := &Sheet{}
	for line := 1; s.Len() < limit && line <= excelize.TotalRows && ctx.Err() == nil && rows.Next(); line++ {
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, damagedWorkbook(err)
		}
		for i, cell := range cells {
			cells[i] = withoutExponent(cell)
		}
		if err := s.Add(line, cells); err != nil {
			return nil, err
		}
	}
	if err := rows.Error(); err != nil {
		return nil, damagedWorkbook(err)
	}
	return s, ctx.Err()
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
