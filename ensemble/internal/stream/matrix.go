package stream

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
	"strings"
)

func readMatrix(ctx context.Context, open Opener, units Units, visit Visit) error {
	l, err := detectLayout(ctx, open, units)
	if err != nil || l.order == nil {
		return err
	}
	if !l.planPerRow {
		return readColumns(ctx, open, l, units.Count, visit)
	}
	return eachRow(ctx, open, func(row int, cells []string) error {
		if row < l.header {
			return nil
		}
		name := ""
		if l.margin == 1 {
			name = strings.Clone(cells[0])
		}
		return visit(name, arrange(cells[l.margin:], l.order, units.Count))
	})
}

const (
	codeSize = 2
	// blockBytes is how much of a matrix is turned on its side at once.
	blockBytes = 1 << 22
)

// readColumns visits a plan per column. No plan is whole before the last row,
// so the cells go to a temporary file, which is read back in blocks of columns.
func readColumns(ctx context.Context, open Opener, l layout, units int, visit Visit) error {
	spool, err := os.CreateTemp("", "redist-matrix-")
	if err != nil {
		return fmt.Errorf("a plan per column needs a temporary file; set TMPDIR to a folder with room: %w", err)
	}
	defer os.Remove(spool.Name())
	defer spool.Close()
	labelOfCode, err := spoolCodes(ctx, open, l, bufio.NewWriter(spool))
	if err != nil {
		return err
	}

	rows, columns := len(l.order), len(l.firstRow)-l.margin
	width := min(columns, max(1, blockBytes/codeSize/rows))
	block, labels := make([]byte, codeSize*rows*width), make([]string, rows)
	for first := 0; first < columns; first += width {
		width = min(width, columns-first)
		for row := range rows {
			offset := codeSize * (int64(row)*int64(columns) + int64(first))
			if _, err := spool.ReadAt(block[codeSize*row*width:][:codeSize*width], offset); err != nil {
				return err
			}
		}
		for column := range width {
			for row := range labels {
				labels[row] = labelOfCode[binary.LittleEndian.Uint16(block[codeSize*(row*width+column):])]
			}
			name := ""
			if l.header == 1 {
				name = l.firstRow[l.margin+first+column]
			}
			if err := visit(name, arrange(labels, l.order, units)); err != nil {
				return err
			}
		}
	}
	return nil
}

func spoolCodes(ctx context.Context, open Opener, l layout, spool *bufio.Writer) (labelOfCode []string, err error) {
	codes := map[string]uint16{}
	var encoded []byte
	err = eachRow(ctx, open, func(row int, cells []string) error {
		if row < l.header {
			return nil
		}
		encoded = encoded[:0]
		for _, cell := range cells[l.margin:] {
			code, seen := codes[cell]
			if !seen {
				if len(codes) > math.MaxUint16 {
					return errors.New("its cells have too many different values to be districts; " +
						"give a matrix of plans alone")
				}
				code, cell = uint16(len(codes)), strings.Clone(cell)
				codes[cell] = code
				labelOfCode = append(labelOfCode, cell)
			}
			encoded = binary.LittleEndian.AppendUint16(encoded, code)
		}
		_, err := spool.Write(encoded)
		return err
	})
	if err != nil {
		return nil, err
	}
	return labelOfCode, spool.Flush()
}
