package stream

import (
	"bufio"
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// eachRow visits the rows of delimited text, which must be equally long. It reuses the slice.
func eachRow(ctx context.Context, open Opener, visit func(row int, cells []string) error) error {
	return withText(ctx, open, func(text *bufio.Reader) error {
		start, _ := text.Peek(4096) // A failure recurs at the first read.
		line, _, _ := bytes.Cut(start, []byte("\n"))
		reader := csv.NewReader(text)
		reader.ReuseRecord = true
		reader.Comma = slices.MaxFunc([]rune(",\t|;"), func(a, b rune) int {
			return bytes.Count(line, []byte{byte(a)}) - bytes.Count(line, []byte{byte(b)})
		})
		for row := 0; ; row++ {
			cells, err := reader.Read()
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
			for i, cell := range cells {
				cells[i] = strings.TrimSpace(cell)
				if cells[i] == "NA" { // R writes a missing value so.
					cells[i] = ""
				}
			}
			if err := visit(row, cells); err != nil {
				return err
			}
		}
	})
}

// A layout says how a matrix holds its plans.
type layout struct {
	planPerRow bool
	// header and margin are 1 if the first row, or the first column, holds names.
	header, margin int
	order          []int
	firstRow       []string
}

// edges is what is kept of a matrix to tell its layout.
type edges struct {
	rows     int
	firstRow []string
	// firstColumn is cut off where it is too long to run over units.
	firstColumn []string
}

func detectLayout(ctx context.Context, open Opener, units Units) (layout, error) {
	var e edges
	err := eachRow(ctx, open, func(row int, cells []string) error {
		e.rows++
		if row == 0 {
			e.firstRow = slices.Clone(cells)
		}
		if row <= 2*units.Count {
			e.firstColumn = append(e.firstColumn, strings.Clone(cells[0]))
		}
		return nil
	})
	if err != nil || e.rows == 0 {
		return layout{}, err
	}
	l, err := e.byIDs(units)
	if err == nil && l.order == nil {
		l, err = e.byCount(units.useOrder())
	}
	l.firstRow = e.firstRow
	return l, err
}

// byIDs looks for unit IDs along an edge. The layout has no order if there are none.
func (e edges) byIDs(units Units) (l layout, err error) {
	_, cornerIsUnit := units.Find(e.firstRow[0])
	skip := oneIf(!cornerIsUnit)
	down, across := e.firstColumn[skip:], e.firstRow[skip:]
	// R and pandas number rows and columns, which can pass for IDs that are small numbers.
	isIDs := func(cells []string) bool {
		return units.Named(cells) > units.Count/2 && (!isCounting(cells) || units.Order == nil && e.firstRow[0] != "")
	}
	switch {
	case e.rows == len(e.firstColumn) && isIDs(down):
		l = layout{header: skip, margin: 1}
		l.order, err = units.OrderOf(down)
	case isIDs(across):
		l = layout{planPerRow: true, header: 1, margin: skip}
		l.order, err = units.OrderOf(across)
	}
	return l, err
}

// isCounting reports whether the cells count up from 0 or 1.
func isCounting(cells []string) bool {
	if len(cells) == 0 {
		return false
	}
	first := oneIf(cells[0] == "1")
	for i, cell := range cells {
		if cell != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// byCount tells the layout of a matrix without IDs by which side has a place for each unit.
func (e edges) byCount(order []int) (layout, error) {
	if order == nil {
		return layout{}, errNoOrder
	}
	rows, columns, n := e.rows, len(e.firstRow), len(order)
	rowNames := e.firstRow[0] == "" && isCounting(e.firstColumn[1:])
	variables := slices.Contains(e.firstRow, "V1") || slices.Contains(e.firstRow, "X1")
	down, across := rows == n && !rowNames && !variables || rows == n+1, columns == n && !rowNames || columns == n+1
	switch {
	case down && across:
		return layout{}, fmt.Errorf("with %d rows and %d columns, either could be the %d units; "+
			"put the units' IDs in the first column", rows, columns, n)
	case down:
		margin := rows > n && (rowNames || isCounting(e.firstColumn[1:]))
		return layout{header: rows - n, margin: oneIf(margin), order: order}, nil
	case across:
		header := rowNames || variables || isCounting(e.firstRow[columns-n:])
		return layout{planPerRow: true, header: oneIf(header), margin: columns - n, order: order}, nil
	}
	return layout{}, fmt.Errorf("it has %d rows and %d columns, and neither fits the graph's %d units; "+
		"give the graph that the ensemble was drawn on", rows, columns, n)
}

func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}
